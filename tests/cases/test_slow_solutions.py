"""Each right but wasteful solution passes small cases, and a full-size one defeats it."""

import subprocess

import pytest
from helpers import SOLUTIONS, needs

from red_envelopes._cases.fixed_cases import FIXED
from red_envelopes._cases.stress_cases import stress_cases
from red_envelopes._stress.running.conditions import judging_conditions
from red_envelopes._stress.running.runner import Limits, Program
from red_envelopes._stress.running.trial import try_input

# In one group, so that the program is built once.
pytestmark = [needs("g++"), pytest.mark.slow, pytest.mark.xdist_group("slow")]
DEFEATS = {
    "scan-all": "full-short",
    "rescan": "full-expiring",
    "claim-rightwards": "all-identical",
    "claim-leftwards": "all-identical",
    "multiset-count": "twins-close-in-turn",
    "scan-the-tie": "twins-close-in-turn",
    "step-busy": "jumps-into-empty-time",
    "step-empty": "jumps-into-empty-time",
    "step-past-memo": "jumps-into-empty-time",
    "step-past-memo-recursively": "every-other-one-jumps",
    "zero-is-unset": "largest-answer-whole-budget",
    "memo-in-a-map": "largest-answer-whole-budget",
    "prune-taking-first": "full-short",
    "prune-disturbing-first": "full-short",
}
MEMORY = 256 * 2**20


@pytest.fixture(scope="module")
def slow(tmp_path_factory):
    program = tmp_path_factory.mktemp("slow") / "slow"
    subprocess.run(["g++", "-O2", "-o", program, SOLUTIONS / "slow.cpp"], check=True)
    return program


@pytest.mark.parametrize("name", DEFEATS)
def test_right_and_too_slow(slow, name):
    with judging_conditions(MEMORY, is_confined=False):
        patient = Program([slow, name], Limits(60, MEMORY))
        small = stress_cases(1)[0][:40]
        assert {try_input(patient, case.fetch()).verdict for case in small} == {"AC"}
        # They take many times the contest's limit; a short one keeps the test quick.
        text = FIXED[DEFEATS[name]].fetch()
        assert try_input(Program([slow, name], Limits(0.5, MEMORY)), text).verdict in ("TLE", "MLE")
