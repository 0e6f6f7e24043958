import pytest
from helpers import SAMPLE, SAMPLES, library

from red_envelopes import Problem, explain, parse, replay
from red_envelopes._cases.shapes import SHAPES, generate
from red_envelopes._display.scene import close_up, overview

Figure = library("matplotlib.figure").Figure
picture = library("red_envelopes._display.picture").picture
TOP = 10**18
PROBLEMS = {
    "no envelopes": Problem(5, 0, []),
    "nothing taken": Problem(30, 99, [(x, x, x, x) for x in range(1, 31)]),
    "no budget": generate(SHAPES["short"], 200, 0, 200).problem(),
    "many": generate(SHAPES["mixed"], 5000, 50, 5000).problem(),
    "far apart": Problem(TOP, 1, [(1, 1, 2, TOP - 9), (TOP, TOP, TOP, 1)]),
    "huge and level": Problem(TOP, 10**6, [(1, TOP, TOP, TOP)]),
}


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
@pytest.mark.slow
def test_extremes_draw_without_warnings(problem):
    best = explain(problem)
    assert f"Alice holds Bob to {best.coins:,};" in picture(problem, best, None, "svg").decode()


def test_own_plan_is_drawn_beside_the_best():
    problem = parse(SAMPLE)
    drawing = picture(problem, explain(problem), replay(problem, [1]), "svg").decode()
    assert "your plan: 14 with 1 disturbance" in drawing
    assert "best plan: 11 with 2 disturbances" in drawing


@pytest.mark.parametrize(("sample", "has_tails"), [(1, True), (2, False)])
def test_the_legends_name_what_is_drawn_and_cover_nothing(monkeypatch, sample, has_tails):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    problem = parse(SAMPLES[sample][0])
    picture(problem, best := explain(problem), None, "png")
    (figure,) = figures
    figure.draw_without_rendering()
    timeline, curve = figure.axes
    keys = [text.get_text() for text in figure.legends[0].get_texts()]
    assert ("closed, up to its d" in keys) == has_tails
    assert "Bob is busy" in keys
    busy = [(left, right) for (left, _), (right, _) in timeline.collections[-1].get_segments()]
    assert busy == [(each.time - 0.5, each.busy_until) for each in best.collected]
    assert not curve.get_legend().get_window_extent().overlaps(curve.get_window_extent())


def test_a_small_scene_is_whole_and_to_scale():
    problem = parse(SAMPLE)
    scene = overview(12, problem.envelopes, explain(problem))
    assert list(scene.envelopes) == [1, 4, 3, 2, 5, 6]
    assert scene.taken_at == {1: 1, 5: 6}
    assert [scene.span(*run) for run in scene.disturbed] == [(10, 12)]
    assert scene.ticks() == {moment - 0.5: str(moment) for moment in range(1, 13)}


def test_single_moments_stay_visible_on_a_vast_timeline():
    problem = PROBLEMS["far apart"]
    scene = overview(TOP, problem.envelopes, explain(problem))
    assert scene.span(1, 1) == (0, 1)
    assert scene.span(TOP, TOP) == (3, 4)
    assert scene.width == 4


def test_the_close_up_shows_what_alice_denies_him():
    problem = Problem(500, 1, [(x, x, x, 9 if x == 300 else 1) for x in range(1, 501)])
    scene = close_up(problem.envelopes, explain(problem))
    assert set(scene.envelopes) - set(scene.taken_at) == {300}
