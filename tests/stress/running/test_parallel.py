"""Work side by side, with results in order."""

import threading
import time

from helpers import eventually

from red_envelopes._stress.running.first_failure import repeated
from red_envelopes._stress.running.parallel import PROCESSORS, a_processor, in_order, is_cancelled
from red_envelopes._stress.running.runner import Run
from red_envelopes._stress.running.trial import Trial


def test_the_parallel_map_keeps_the_order_and_takes_few_items_ahead():
    items = iter(range(100))
    results = in_order(lambda item: -item, items, at_once=3)
    assert [next(results) for _ in range(5)] == [0, -1, -2, -3, -4]
    results.close()
    assert next(items) <= 5 + 2


def test_programs_share_the_processors_and_a_limit_is_confirmed_alone():
    running, counts = [], {b"slow": [], b"other": []}

    def judge(text):
        with a_processor():
            running.append(text)
            time.sleep(0.005)
            counts[text].append(len(running))
            running.remove(text)
        return Trial(text, 0, Run(b"", "", 0), "TLE")

    def work(number):
        return (
            judge(b"other")
            if number % 5
            else repeated(judge, Trial(b"slow", 0, Run(b"", "", 0), "TLE"))
        )

    assert len([*in_order(work, range(50), at_once=4 * PROCESSORS)]) == 50
    assert counts[b"slow"] == [1] * 10
    assert max(counts[b"other"]) <= PROCESSORS


def test_closing_a_map_cancels_the_maps_inside_it():
    begun, seen = threading.Event(), []

    def inner(_):
        begun.set()
        seen.append(eventually(is_cancelled))

    works = [begun.wait, lambda: [*in_order(inner, [0], at_once=1)]]
    results = in_order(lambda work: work(), works, at_once=2)
    next(results)
    results.close()
    assert seen == [True]
