"""The timeline above the curve. Every distinction is made by shape as well as by colour."""

from __future__ import annotations

from io import BytesIO

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from .._problem import Problem
from .._results import Explanation, Playthrough
from . import counted
from .scene import MOST_LABELLED, Scene, close_up, overview

_TAKEN, _LEFT, _ALICE, _ALICE_FILL = "#b2182b", "#b4b4b4", "#2166ac", "#e3eef8"
_TAIL = (0, (1.5, 1.2))


def picture(problem: Problem, best: Explanation, own: Playthrough | None, kind: str) -> bytes:
    """The contents of a file of this kind: png, svg or pdf."""
    play, envelopes = own or best, problem.envelopes
    scenes = [overview(problem.horizon, envelopes, play)]
    if len(envelopes) > MOST_LABELLED:
        scenes.append(close_up(envelopes, play))
    heights = [0.9 + 0.24 * min(len(s.envelopes), MOST_LABELLED) for s in scenes] + [2.2]
    if len(scenes) > 1:
        heights[0] = 3
    figure = Figure(figsize=(10, sum(heights) + 1.6), dpi=110, layout="constrained")
    *timelines, below = figure.subplots(len(heights), height_ratios=heights)
    for axes, scene in zip(timelines, scenes):
        _draw_timeline(axes, scene)
    if len(scenes) > 1:
        timelines[0].set_title(_share("The whole timeline", scenes[0], problem), loc="left")
        near = "the first disturbance" if play.disturbances else "the start"
        timelines[1].set_title(_share(f"Close-up near {near}", scenes[1], problem), loc="left")
    _draw_curve(below, best, own)

    subject = "With your plan Bob gets" if own else "Alice holds Bob to"
    figure.suptitle(f"{subject} {play.coins:,}; undisturbed he gets {best.curve[0]:,}")
    _add_legend(figure, scenes)
    contents = BytesIO()
    figure.savefig(contents, format=kind)
    return contents.getvalue()


def _share(title: str, scene: Scene, problem: Problem) -> str:
    return f"{title}: {len(scene.envelopes):,} of {len(problem.envelopes):,} envelopes"


def _draw_timeline(axes: Axes, scene: Scene) -> None:
    labelled = len(scene.envelopes) <= MOST_LABELLED
    row_of = {number: row for row, number in enumerate(scene.envelopes)}
    margin = 0.7 + len(row_of) / 40
    top, bottom = -margin, max(len(row_of) - 1, 0) + margin

    spans = [scene.span(*run) for run in scene.disturbed]
    axes.broken_barh(
        [(left, right - left) for left, right in spans],
        (top, bottom - top),
        facecolor=_ALICE_FILL,
        edgecolor=_ALICE if labelled else _ALICE_FILL,
        hatch="//" if labelled else None,
        linewidth=0.5,
    )
    middles = [sum(span) / 2 for span in spans]
    axes.plot(middles, [top] * len(spans), "v", color=_ALICE, clip_on=False, in_layout=False)

    for taken, colour, weight in ((False, _LEFT, 5.0), (True, _TAKEN, 10.0)):
        group = {row_of[n]: e for n, e in scene.envelopes.items() if (n in scene.taken_at) == taken}
        windows = [scene.span(each.opens, each.closes) for each in group.values()]
        tails = [scene.span(each.closes + 1, each.busy_until) for each in group.values()]
        scale = 1 if labelled else 0.2 if taken else 0.15
        drawn = [(windows, 1, "solid"), (tails, 0.3, _TAIL)]
        for bars, share, dashes in drawn[:1] if taken else drawn:  # Bob's busy time is its tail
            lefts, rights = [bar[0] for bar in bars], [bar[1] for bar in bars]
            lines = axes.hlines(list(group), lefts, rights, colour, lw=weight * scale * share)
            lines.set(linestyle=dashes, capstyle="butt" if labelled else "projecting")

    times = [sum(scene.span(time, time)) / 2 for time in scene.taken_at.values()]
    rows = [row_of[n] for n in scene.taken_at]
    ends = [
        scene.span(time, scene.envelopes[n].busy_until)[1] for n, time in scene.taken_at.items()
    ]
    axes.hlines(rows, times, ends, "black", lw=2 if labelled else 0.4)
    axes.plot(ends if labelled else [], rows if labelled else [], "k|", ms=12, mew=2)
    size = 7 if labelled else 5 if len(times) < 100 else 2
    fill, edge = ("white", "black") if len(times) < 100 else (_TAKEN, _TAKEN)
    axes.plot(times, rows, "o", ms=size, mfc=fill, mec=edge)

    axes.set(xlim=(0, scene.width), ylim=(bottom, top))
    ticks = scene.ticks()
    axes.set_xticks(list(ticks), list(ticks.values()), fontsize=9)
    axes.set_xlabel("moment" if scene.to_scale else "moment (uneventful spans are shortened)")
    axes.set_ylabel("envelope: coins" if labelled else "envelopes, in order of opening")
    names = [f"#{n}: {each.coins:,}" for n, each in scene.envelopes.items()] if labelled else []
    axes.set_yticks(range(len(names)), names, fontsize=9)
    for number, label in zip(scene.envelopes, axes.get_yticklabels()):
        label.set_fontweight("bold" if number in scene.taken_at else "normal")


def _draw_curve(axes: Axes, best: Explanation, own: Playthrough | None) -> None:
    curve, budget = best.curve, len(best.curve) - 1
    base = best.coins if best.coins > 10**15 else 0  # keeps small steps visible in a float
    few = budget <= 30
    steps = [j for j in range(budget + 1) if few or j in (0, budget) or curve[j] < curve[j - 1]]
    heights = [float(curve[j] - base) for j in steps]
    axes.step(steps, heights, "k.-" if few else "k-", where="post")
    for play, marker, colour, name in ((best, "*", _TAKEN, "best"), (own, "X", _ALICE, "your")):
        if play:
            used = len(play.disturbances)
            label = f"{name} plan: {play.coins:,} with {counted(used, 'disturbance')}"
            axes.plot(used, float(play.coins - base), marker, color=colour, ms=12, label=label)
    axes.legend(fontsize=9, loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False)
    axes.margins(y=0.15)
    if curve[0] == curve[-1] == (own or best).coins:
        axes.set_ylim(heights[0] - 1, heights[0] + 1)
    pad = max(0.3, budget / 30)
    axes.set(xlim=(-pad, budget + pad), xlabel="Alice's budget", ylabel="fewest coins")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
    axes.xaxis.set_major_formatter("{x:.0f}")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda height, _: f"{base + round(height):,}"))
    axes.grid(alpha=0.3)


def _add_legend(figure: Figure, scenes: list[Scene]) -> None:
    """It names only what is drawn."""
    envelopes = [(e, n in scene.taken_at) for scene in scenes for n, e in scene.envelopes.items()]
    keys: dict[str, Artist] = {}
    if not all(is_taken for _, is_taken in envelopes):
        keys["open, not taken"] = Line2D([], [], color=_LEFT, lw=5, solid_capstyle="butt")
    if any(is_taken for _, is_taken in envelopes):
        keys["open, taken"] = Line2D([], [], color=_TAKEN, lw=10, solid_capstyle="butt")
        keys["Bob takes it"] = Line2D([], [], marker="o", mfc="white", mec="black", ls="")
        keys["Bob is busy"] = Line2D([], [], color="black", lw=2)
    if any(each.closes < each.busy_until for each, is_taken in envelopes if not is_taken):
        keys["closed, up to its d"] = Line2D([], [], color=_LEFT, lw=1.5, ls=_TAIL)
    if any(scene.disturbed for scene in scenes):
        keys["Alice disturbs \u25bc"] = Patch(facecolor=_ALICE_FILL, edgecolor=_ALICE, hatch="///")
    if keys:
        figure.legend(keys.values(), keys, loc="outside lower center", ncols=6, frameon=False)
