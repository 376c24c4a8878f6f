"""The baroreflex as a drawing: arteries and heart on the right, medulla and cord on the left."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Ellipse, FancyArrowPatch
from matplotlib.path import Path
from scipy.interpolate import CubicSpline

from barolab.plots.style import COLOURS, figure, styled
from barolab.results import Array

Point = tuple[float, float]

AFFERENT, VAGAL = "#00795A", COLOURS["hp"]
SYMPATHETIC = "#A8487F"  # the course's pink for sympathetic traffic, dark enough to write in
_WALL, _BLOOD, _MUSCLE, _BRAIN = "#B5532A", "#F6C9B0", "#EBA98C", "#F3EFE6"
_INK = COLOURS["ecg"]

# Each artery: the points that it passes through, and its width in points.
_ARTERIES = (
    ([(69, 24), (67.6, 30), (69.5, 35), (74, 36.3), (78, 33), (78.8, 25), (78.5, 15), (78, 9)], 20),
    ([(69.8, 35), (68.6, 40), (68.2, 45), (68.2, 50)], 10),  # the carotid artery and its two branches
    ([(68.2, 49.5), (66.6, 53), (66, 56.5), (66, 60)], 8),
    ([(68.2, 49.5), (70.2, 53), (71.2, 56.5), (71.5, 60)], 6),
    ([(68.7, 39.6), (67, 42), (64.2, 43.2)], 9),  # to the right arm, from the trunk that it shares
    ([(73, 36), (73.3, 39), (73.5, 42)], 9),
    ([(75.6, 35.5), (77, 38.6), (79.5, 40.6)], 9),
    ([(78, 9), (76, 5.4), (71, 4.2), (64, 4.2), (58, 4.2)], 9),
    ([(78, 9), (80, 5.5), (83, 3.6)], 9),
    ([(58, 4.2), (55.5, 5), (53.5, 4.9)], 4),
    ([(58, 4.2), (55.5, 2.8), (53, 2.2)], 4),
)
_HEART = [(66, 27.5), (62.6, 26), (61.4, 21.5), (63, 16.8), (69, 13.4), (76, 12.2), (78, 15.5), (76.5, 22)]
_HEART += [(73.5, 26.6), (70, 26.6)]
_MEDULLA_EDGE = [(3.5, 61), (2.4, 54), (3.2, 45), (7.5, 36.5), (12.4, 30), (13.4, 23), (13.4, 12), (13.4, 2)]
_MIDLINE = 17.5


def _smooth(points: Sequence[Point], closed: bool = False) -> Array:
    """A smooth line through the points, as rows of x and y."""
    knots = np.array([*points, points[0]] if closed else points, dtype=float)
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(knots, axis=0).T))]
    spline = CubicSpline(along, knots, bc_type="periodic" if closed else "natural")
    return np.asarray(spline(np.linspace(0, along[-1], 120)))


def _nerve(ax: Axes, points: Sequence[Point], colour: str, inhibits: bool = False) -> None:
    """A fibre that ends in an arrowhead, or in a bar if it inhibits."""
    style = "|-|,widthA=0,widthB=0.45" if inhibits else "-|>"
    look: dict[str, Any] = {"color": colour, "linewidth": 2, "mutation_scale": 14, "zorder": 6}
    line = _smooth(points)
    ax.plot(*line[:-3].T, color=colour, linewidth=2, zorder=6)
    ax.add_patch(FancyArrowPatch(path=Path(line[[-8, -1]]), arrowstyle=style, **look))


def _relay(ax: Axes, points: Sequence[Point], colour: str) -> None:
    """A fibre that ends on a relay cell."""
    ax.plot(*_smooth(points).T, color=colour, linewidth=2, zorder=6)
    ax.plot(*points[-1], "o", color=colour, markersize=8, zorder=7)


def _detail(ax: Axes, x: float, y: float, text: str) -> None:
    ax.text(x, y, text, color=_INK, va="top", size=9, zorder=8)


def _note(ax: Axes, place: Point, name: str, detail: str = "", colour: str = _INK) -> None:
    """A name in bold, with a smaller text hanging below it."""
    ax.text(*place, name, color=colour, weight="bold", va="bottom", size=10, zorder=8)
    _detail(ax, place[0], place[1] - 0.2, detail)


def _circulation(ax: Axes) -> None:
    for extra, colour in ((2.4, _WALL), (0, _BLOOD)):  # every wall first, so that the branches join up
        for points, width in _ARTERIES:
            ax.plot(*_smooth(points).T, color=colour, linewidth=width + extra, solid_capstyle="round")
        bulge = extra / 7  # from points to the drawing's units
        ax.add_patch(Ellipse((66.9, 52.2), 3.2 + bulge, 5 + bulge, angle=20, color=colour, lw=0, zorder=2))
    ax.fill(*_smooth(_HEART, closed=True).T, facecolor=_MUSCLE, edgecolor=_WALL, linewidth=1.3, zorder=3)
    for groove in ([(63.4, 16.4), (66.4, 20.5), (68.4, 26.6)], [(72, 26.6), (72.4, 19.5), (74.6, 12.3)]):
        ax.plot(*_smooth(groove).T, color=_WALL, linewidth=0.8, zorder=3)
    ax.add_patch(Ellipse((64, 24.2), 2, 3, angle=-25, facecolor="#F0E442", edgecolor=_INK, zorder=4))
    for x in np.arange(60, 69, 1.2):  # rings of smooth muscle
        ax.plot([x - 0.15, x + 0.15], [3.2, 5.2], color=_WALL, linewidth=2.6, solid_capstyle="round")
    endings = [(65.8, 53), (66.2, 51.7), (66.9, 52.7), (67, 50.9), (67.5, 51.9)]
    endings += [(68.7, 34.7), (69.8, 35.6), (69.7, 34.2), (71, 36.3), (71, 35)]
    ax.plot(*zip(*endings, strict=True), "*", color=AFFERENT, markersize=6, zorder=5)

    for name, detail, place, pointer in (
        ("Carotid sinus", "baroreceptors\nin the neck", (75, 53), [(74.6, 53.4), (68.6, 52.2)]),
        ("Carotid artery", "", (75, 46), [(74.6, 46.6), (69.2, 46.2)]),
        ("Aortic arch", "baroreceptors\nin the chest", (81.3, 35), [(81, 35.4), (72, 35.4)]),
        ("Sinus node", "the heart's\npacemaker", (81.3, 23.5), [(81, 24.2), (65.2, 24.2)]),
        ("Heart", "", (81.3, 15), [(81, 15.7), (76, 16.5)]),
    ):
        _note(ax, place, name, detail)
        ax.plot(*np.transpose(pointer), color=COLOURS["muted"], linewidth=0.7, zorder=8)
    _note(ax, (59.5, 0.4), "Small arteries")


def _brain(ax: Axes) -> None:
    x, y = _smooth(_MEDULLA_EDGE).T
    ax.fill_betweenx(y, x, 2 * _MIDLINE - x, facecolor=_BRAIN, linewidth=0)
    for side in (x, 2 * _MIDLINE - x):
        ax.plot(side, y, color=COLOURS["muted"], linewidth=1.2)
    _note(ax, (5, 58.2), "Medulla")
    _note(ax, (1.2, 24), "Spinal cord")
    nuclei = (
        ("NTS", (25.5, 54.5), (8, 5), AFFERENT),
        ("nucleus\nambiguus", (25.3, 44), (9.6, 5.6), VAGAL),
        ("CVLM", (16.5, 38), (7.4, 4.2), _INK),
        ("RVLM", (9.5, 50), (8, 5), SYMPATHETIC),
    )
    for name, (across, up), size, colour in nuclei:
        ax.add_patch(Ellipse((across, up), *size, facecolor="white", edgecolor=colour, linewidth=2, zorder=7))
        ax.text(across, up, name, ha="center", va="center", color=colour, weight="bold", size=9, zorder=8)
    _nerve(ax, [(25.5, 52), (25.4, 49.5), (25.3, 46.8)], _INK)
    _nerve(ax, [(22.4, 53), (18.6, 47.5), (17.2, 40.1)], _INK)
    _nerve(ax, [(14.6, 39.6), (12.8, 43), (11.4, 47)], _INK, inhibits=True)
    for y_key, meaning in ((8, "signals"), (5, "inhibits")):
        _nerve(ax, [(1, y_key), (2.7, y_key), (4.4, y_key)], _INK, inhibits=meaning == "inhibits")
        ax.text(5.3, y_key, meaning, va="center", size=9)
    ax.plot(2.7, 2, "o", color=_INK, markersize=8)
    ax.text(5.3, 2, "relay cell", va="center", size=9)


def _nerves(ax: Axes) -> None:
    _nerve(ax, [(65.8, 53), (58, 55.2), (44, 56), (29.5, 55.3)], AFFERENT)
    _nerve(ax, [(68.7, 34.7), (63.5, 39), (57, 47), (46, 51.5), (29.3, 53.4)], AFFERENT)
    _note(ax, (35, 59), "Afferent nerves: to the brain", "glossopharyngeal nerve (IX)", AFFERENT)
    _detail(ax, 35, 50.6, "sensory fibres of\nthe vagus (X)")

    _relay(ax, [(30, 43.5), (42, 42), (53, 36.5), (60.6, 28.6)], VAGAL)
    _nerve(ax, [(60.6, 28.6), (62, 27), (63.4, 25.4)], VAGAL)
    _note(ax, (31, 35.2), "Vagus (X): quick", "acetylcholine slows the heart\n(blocked by atropine)", VAGAL)

    down_the_cord = [(8.5, 47.6), (9.6, 40), (14.4, 31), (15.6, 23), (15.6, 14), (16.2, 9.5), (19, 8)]
    branch = [(15.5, 25), (16.6, 22.6), (19, 22)]
    for fibre in (down_the_cord, branch, [(19, 22), (27, 22)], [(19, 8), (27, 8)]):
        _relay(ax, fibre, SYMPATHETIC)
    _nerve(ax, [(27, 22), (42, 22), (55, 22.5), (63, 23.6)], SYMPATHETIC)
    _nerve(ax, [(27, 8), (42, 8), (57, 8.2), (61.5, 7.5), (63.6, 5.3)], SYMPATHETIC)
    ax.text(29, 22.6, "Sympathetic, to the heart: slow", color=SYMPATHETIC, weight="bold", va="bottom")
    _detail(ax, 29, 21.2, "noradrenaline quickens the heart\n(blocked by propranolol)")
    ax.text(29, 8.8, "Sympathetic, to the vessels: slowest", color=SYMPATHETIC, weight="bold", va="bottom")
    _detail(ax, 29, 7.2, "noradrenaline narrows them")


@styled
def anatomy() -> Figure:
    """The receptors, their nerves, the medulla and both efferent limbs, with their transmitters."""
    fig, ax = figure(title="The parts of the baroreflex", source="a sketch, not to scale", height=6.3)
    ax.set(xlim=(0, 92), ylim=(0, 61.5), aspect="equal")
    ax.set_axis_off()
    _circulation(ax)
    _brain(ax)
    _nerves(ax)
    return fig
