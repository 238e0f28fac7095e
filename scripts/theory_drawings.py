"""Draws the sketches of the theory pages into docs/drawings: python scripts/theory_drawings.py

They explain terms, and show no result of femkit.
"""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Arc, Circle, Ellipse, Polygon, Rectangle, Wedge

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "drawings"
METAL, BLUE, RED, ORANGE, GREY = "#dfe3e8", "#1f5fa8", "#c0392b", "#f2b36b", "#6b7280"
STYLE = {"font.size": 10, "svg.fonttype": "none", "svg.hashsalt": "femkit", "axes.spines.top": False}
STYLE |= {"axes.spines.right": False, "legend.frameon": False}


def sketch(axes, xs, ys):
    axes.set(xlim=xs, ylim=ys, aspect="equal")
    axes.axis("off")


def graph(axes, x, y):
    axes.set(xlabel=x, ylabel=y, xticks=[], yticks=[])


def body(axes, corners):
    return axes.add_patch(Polygon(corners, facecolor=METAL, edgecolor="black"))


def arrow(axes, start, end, colour="black", heads="->"):
    axes.annotate("", end, start, arrowprops={"arrowstyle": heads, "color": colour, "shrinkA": 0, "shrinkB": 0})


def note(axes, text, at, place, colour="black"):
    line = {"arrowstyle": "-", "color": colour, "linewidth": 0.7}
    axes.annotate(text, at, place, color=colour, ha="center", va="center", arrowprops=line)


def error_estimate():
    figure, axes = plt.subplots(figsize=(7, 3))
    nodes, x = np.linspace(0, 1, 5), np.linspace(0, 1, 200)

    def true(at):
        return 0.25 + np.exp(-3.5 * at)

    ends = []
    for left, right in zip(nodes, nodes[1:]):  # the straight line through the element's two Gauss points
        gauss = (left + right) / 2 + np.array([-1, 1]) * (right - left) / 2 / 3**0.5
        ends.append(
            np.polyval(np.polyfit(gauss, true(gauss), 1), [left, right]) + 0.05 * true(left) * np.array([-1, 1])
        )
        (own,) = axes.plot([left, right], ends[-1], color=BLUE)
    averaged = [ends[0][0], *((one[1] + other[0]) / 2 for one, other in zip(ends, ends[1:])), ends[-1][1]]
    (exact,) = axes.plot(x, true(x), ":", color="black")
    (recovered,) = axes.plot(nodes, averaged, "o", color=RED)
    note(axes, "the jump between two elements\nshows the size of the error", (0.25, ends[0][1]), (0.55, 0.75))
    axes.legend(
        [exact, own, recovered], ["true stress", "stress in each element", "recovered stress"], loc="upper right"
    )
    graph(axes, "position, with a tick at each node", "stress")
    axes.set_xticks(nodes, [""] * len(nodes))
    return figure


def zones():
    figure, (part, plot) = plt.subplots(1, 2, figsize=(9, 3.2), width_ratios=[3, 2])
    outline = body(part, [(0, 0), (100, 0), (100, 16), (45, 16), (45, 32), (0, 32)])
    part.add_patch(Rectangle((-5, -5), 5, 42, facecolor="none", edgecolor=GREY, hatch="////"))
    for centre, width in (((0, 0), 8), ((0, 32), 8), ((45, 16), 8), ((100, 0), 8), ((100, 16), 8)):
        part.add_patch(Circle(centre, width, color=ORANGE)).set_clip_path(outline)
        part.plot(*centre, "o", color=RED, markersize=4)
    arrow(part, (103, 18), (103, -2))
    note(part, "edge of a clamp", (0, 32), (14, 45))
    note(part, "sharp inside corner", (45, 16), (68, 36))
    note(part, "edge of a shear load", (100, 0), (84, -13))
    note(part, "zone", (43, 11), (34, -11))
    sketch(part, (-8, 110), (-18, 50))
    distance = np.linspace(0, 3, 200)
    for size, name, shade in ((0.4, "coarse", 0.35), (0.15, "finer", 0.65), (0.05, "finest", 1)):
        plot.plot(distance, (distance**2 + size**2) ** -0.23, color=BLUE, alpha=shade, label=f"{name} mesh")
    plot.axvspan(0, 1, color=ORANGE, alpha=0.5, linewidth=0)
    plot.text(0.5, 0.2, "zone", ha="center")
    note(plot, "outside the zone\nthe meshes agree", (1.3, 0.89), (2.1, 1.7))
    graph(plot, "distance from the corner", "stress")
    plot.set(xlim=(0, 3), ylim=(0, 4.2))
    plot.legend()
    return figure


def sections():
    figure, (part, plot) = plt.subplots(1, 2, figsize=(9, 3.4))
    body(part, [(0, 0), (80, 0), (80, 20), (30, 20), (30, 50), (0, 50)])
    part.plot([30, 30], [20, 0], color=RED, linewidth=2)
    part.plot([30, 0], [20, 20], "--", color=RED)
    part.plot(30, 20, "o", color=RED)
    arrow(part, (36, 0), (36, 20), heads="<->")
    part.text(38, 10, "t", va="center")
    note(part, "singular edge", (30, 20), (56, 36))
    note(part, "stress classification line", (30, 4), (34, -11), RED)
    part.text(15, 22, "another", color=RED, ha="center")
    arrow(part, (83, 22), (83, -2))
    sketch(part, (-3, 88), (-16, 53))
    depth = (np.arange(2000) + 0.5) / 2000
    stress = 0.35 + 0.9 * (1 - 2 * depth) + 0.35 * depth**-0.4 - 0.3
    membrane, bending = stress.mean(), 6 * np.mean(stress * (0.5 - depth))
    plot.plot(depth, stress, color="black", label="elastic stress, with no limit at the edge")
    plot.plot([0, 1], [membrane + bending, membrane - bending], color=RED, label="membrane and bending")
    plot.plot([0, 1], [membrane, membrane], "--", color=BLUE, label="membrane")
    plot.plot(0, membrane + bending, "o", color=RED, clip_on=False)
    note(plot, "structural stress", (0, membrane + bending), (0.42, 2.15), RED)
    plot.axhline(0, color=GREY, linewidth=0.6)
    graph(plot, "depth x along the line", "stress")
    plot.set(xlim=(0, 1), ylim=(-1, 4))
    plot.set_xticks([0, 1], ["0", "t"])
    plot.legend()
    return figure


def pins():
    figure, both = plt.subplots(1, 2, figsize=(8, 3.3))
    titles = "A pin presses on one side", "A fixed bore, or a force without bearing, also pulls"
    for axes, title, is_pin in zip(both, titles, (True, False)):
        turn = np.linspace(-np.pi / 2, np.pi / 2, 60)
        body(axes, [(-34, -20), *(20 * np.column_stack([np.cos(turn), np.sin(turn)])), (-34, 20)])
        axes.add_patch(Circle((0, 0), 9, facecolor="white", edgecolor="black"))
        for angle in np.radians(np.arange(-75, 76, 15) if is_pin else np.arange(0, 360, 24)):
            out = np.array([np.cos(angle), np.sin(angle)])
            length = 9 * np.cos(angle) * out if is_pin else np.array([4.0, 0])
            arrow(axes, 9 * out, 9 * out + length, BLUE if out[0] > 0 else RED)
        axes.set_title(title, fontsize=10)
        sketch(axes, (-36, 36), (-29, 22))
    arrow(both[0], (-5, 0), (5, 0))
    both[0].text(0, 1.5, "F", ha="center")
    note(both[0], "pressure falls as cos θ", (14, -8), (14, -26), BLUE)
    note(both[1], "tension, which no pin can give", (-8, -4), (-8, -26), RED)
    return figure


def joint_diagram():
    figure, axes = plt.subplots(figsize=(7.5, 3.8))
    preload, bolt, plates, more = 1.0, 0.25, 1.0, 0.55  # a force, two stiffnesses, and the bolt's further stretch
    stretch, squeeze = preload / bolt, preload / plates
    high, low, at = preload + bolt * more, preload - plates * more, stretch + more
    axes.plot([0, stretch + squeeze], [0, preload + bolt * squeeze], color=BLUE)
    axes.plot([stretch, stretch + squeeze], [preload, 0], color=RED)
    axes.plot([0, 5.6], [preload, preload], ":", color=GREY)
    axes.plot([at, 5.6], [high, high], ":", color=GREY)
    axes.plot([at, 5.6], [low, low], ":", color=GREY)
    arrow(axes, (at, low), (at, high), heads="<->")
    note(axes, "axial load", (at, 0.8), (3.6, 0.6))
    for bottom, top, words in (
        (preload, high, "the bolt's share"),
        (low, preload, "relief of the plates"),
        (0, low, "residual clamp force"),
    ):
        arrow(axes, (5.5, bottom), (5.5, top), heads="<->")
        axes.text(5.62, (bottom + top) / 2, words, va="center")
    axes.text(2.1, 0.56, "the bolt stretches", color=BLUE, ha="right")
    note(axes, "the plates are compressed", (4.7, 0.3), (3.1, 0.3), RED)
    note(axes, "here the joint opens", (5, 0.01), (3.4, 0.1))
    graph(axes, "change of length", "force")
    axes.set(xlim=(0, 7.3), ylim=(0, 1.35))
    axes.set_yticks([preload], ["preload"])
    return figure


def lap():
    figure, (log, stress) = plt.subplots(2, 1, figsize=(7.5, 4.4), sharex=True)
    time = np.linspace(0, 10, 400)
    lateral = sum(peak * np.exp(-(((time - at) / 0.8) ** 2)) for peak, at in ((0.7, 2), (1.4, 5), (-1.0, 8)))
    for axes, values, ticks in (
        (log, lateral, {0: "0", 0.7: "0.7 g", 1.4: "level: 1.4 g"}),
        (stress, 40 + 100 * lateral / 1.4, {40: "steady case: 40", 90: "90", 140: "cornering case: 140"}),
    ):
        axes.plot(time, values, color=BLUE)
        axes.set_yticks(list(ticks), list(ticks.values()))
        axes.grid(axis="y", linestyle=":")
    log.set_title("The logger's lateral acceleration", fontsize=10, loc="left")
    stress.set_title("The stress at one place, in MPa", fontsize=10, loc="left")
    note(stress, "half of the level gives half\nof the difference", (2, 90), (2.2, 0))
    note(stress, "the other sign\nreverses it", (8, -31), (6.3, -8))
    stress.set(xlabel="time", xticks=[], xlim=(0, 10))
    return figure


def disc_modes():
    figure, row = plt.subplots(1, 4, figsize=(9, 2.6))
    radius, angle = np.meshgrid(np.linspace(0.3, 1, 25), np.linspace(0, 2 * np.pi, 145))
    rising = (radius - 0.29) ** 1.5
    shapes = {
        "2 nodal diameters": rising * np.cos(2 * angle),
        "its twin in the doublet": rising * np.sin(2 * angle),
        "3 nodal diameters": rising * np.cos(3 * angle),
        "2 diameters and 1 circle": 4 * rising * (radius - 0.8) * np.cos(2 * angle),
    }
    for axes, (name, shape) in zip(row, shapes.items()):
        x, y = radius * np.cos(angle), radius * np.sin(angle)
        axes.contourf(x, y, shape, [-9, 0, 9], colors=["#a9c7ea", "#f0b3aa"])
        axes.contour(x, y, shape, [0], colors="black", linewidths=1)
        for size in (0.3, 1):
            axes.add_patch(Circle((0, 0), size, fill=False, edgecolor=GREY))
        axes.set_title(name, fontsize=10)
        sketch(axes, (-1.05, 1.05), (-1.05, 1.05))
    return figure


def polar(length, degrees):
    return length * np.cos(np.radians(degrees)), length * np.sin(np.radians(degrees))


def linings():
    figure, (disc, drum) = plt.subplots(1, 2, figsize=(8, 3.6))
    disc.add_patch(Circle((0, 0), 1, facecolor=METAL, edgecolor="black"))
    disc.add_patch(Wedge((0, 0), 0.95, 55, 125, width=0.37, facecolor=ORANGE, edgecolor="black"))
    for length, angle, name in ((0.58, 125, "$r_i$"), (0.95, 55, "$r_o$")):
        arrow(disc, (0, 0), polar(length, angle))
        disc.text(*polar(0.36, angle + (20 if angle > 90 else -20)), name, ha="center")
    disc.add_patch(Arc((0, 0), 0.5, 0.5, theta1=55, theta2=125))
    disc.text(0, 0.3, "θ", ha="center")
    disc.set_title("A pad on its disc", fontsize=10)
    drum.add_patch(Wedge((0, 0), 1.08, 0, 360, width=0.08, facecolor=METAL, edgecolor="black"))
    drum.add_patch(Wedge((0, 0), 1, 20, 135, width=0.09, facecolor=ORANGE, edgecolor="black"))
    drum.add_patch(Arc((0, 0), 1.72, 1.72, theta1=3, theta2=155, linewidth=3, color=GREY))
    drum.plot(0.84, 0, "o", color="black")
    for angle, name, size in ((20, "θ₁", 0.55), (135, "θ₂", 0.25)):
        drum.plot(*zip((0, 0), polar(0.86, angle)), ":", color="black")
        drum.add_patch(Arc((0, 0), 2 * size, 2 * size, theta1=0, theta2=angle))
        drum.text(*polar(size + 0.11, angle / 2), name, ha="center", va="center")
    arrow(drum, (0, 0), (0.82, 0))
    arrow(drum, (0, 0), polar(1, 240))
    arrow(drum, polar(0.86, 155) - np.array([0, 0.4]), polar(0.86, 155), RED)
    for place, name in (((0.4, -0.13), "a"), ((-0.15, -0.5), "r"), ((0.72, -0.2), "pivot"), ((-0.68, 0.05), "F")):
        drum.text(*place, name, ha="center")
    drum.set_title("A long shoe in its drum", fontsize=10)
    for axes in (disc, drum):
        sketch(axes, (-1.15, 1.15), (-1.15, 1.15))
    return figure


def hard_points():
    figure, axes = plt.subplots(figsize=(8, 5))
    points = {
        "lower_front": ((1.2, 0.5), (0.5, 0.2)),
        "lower_rear": ((2.6, 1.7), (1.8, 1.9)),
        "lower_outer": ((6.6, 1.1), (6.4, 0.1)),
        "upper_front": ((1.9, 3.0), (0.8, 3.0)),
        "upper_rear": ((3.1, 4.1), (2.3, 3.9)),
        "upper_outer": ((6.4, 3.9), (5.9, 4.6)),
        "tie_inner": ((1.6, 1.35), (0.7, 1.35)),
        "tie_outer": ((6.1, 1.9), (5.72, 2.75)),
        "rod_outer": ((5.9, 1.15), (4.6, 0.35)),
        "rod_inner": ((3.3, 5.2), (4.1, 5.4)),
        "rocker_pivot": ((2.5, 4.9), (1.6, 4.7)),
        "damper_rocker": ((2.5, 5.8), (2.9, 6.2)),
        "damper_chassis": ((0.5, 5.9), (0.6, 6.3)),
        "wheel_centre": ((7.4, 2.5), (9.0, 2.9)),
        "contact_patch": ((7.4, 0), (8.7, 0.3)),
    }
    members = {
        BLUE: ("lower_front lower_outer lower_rear", "upper_front upper_outer upper_rear"),
        RED: ("tie_inner tie_outer", "rod_outer rod_inner", "damper_rocker damper_chassis"),
        GREY: ("tie_outer lower_outer wheel_centre upper_outer tie_outer",),
        ORANGE: ("rod_inner rocker_pivot damper_rocker rod_inner",),
    }
    axes.add_patch(Ellipse((7.4, 2.5), 1.2, 5, facecolor=METAL, edgecolor=GREY))
    for colour, chains in members.items():
        for chain in chains:
            axes.plot(*zip(*(points[name][0] for name in chain.split())), color=colour, linewidth=2)
    for name, (at, place) in points.items():
        axes.plot(*at, "o", color="black", markersize=4)
        note(axes, name, at, place)
    for name, end in (("x", (-0.45, -0.4)), ("y", (0.7, 0)), ("z", (0, 0.7))):
        arrow(axes, (8.8, 5.3), np.add((8.8, 5.3), end))
        axes.text(*np.add((8.8, 5.3), 1.25 * np.array(end)), name, ha="center", va="center")
    sketch(axes, (-0.4, 9.9), (-0.3, 6.6))
    return figure


def bearing_pair():
    figure, (side, end) = plt.subplots(1, 2, figsize=(8, 3.4))
    body(side, [(-1.6, -0.7), (1.6, -0.7), (1.6, 0.7), (-1.6, 0.7)])
    for x in (-0.8, 0.8):
        for y in (-1, 1):
            side.add_patch(Circle((x, 0.88 * y), 0.18, facecolor=ORANGE if x * y < 0 else "white", edgecolor="black"))
            side.plot([0.85 * x, 1.5 * x], [1.15 * y, 0], ":", color=GREY)
    for y in (1.06, -1.36):
        body(side, [(-1.1, y), (1.1, y), (1.1, y + 0.3), (-1.1, y + 0.3)])
    arrow(side, (-1.5, -1.4), (-1.5, -0.72), RED)
    arrow(side, (1.5, 1.4), (1.5, 0.72), RED)
    side.set_title("Back to back, under a moment", fontsize=10)
    end.add_patch(Circle((0, 0), 0.7, facecolor=METAL, edgecolor="black"))
    for angle in range(0, 360, 24):
        load = max(np.sin(np.radians(angle + 18)), 0) ** 1.5
        end.add_patch(Circle(polar(0.83, angle + 18), 0.13, facecolor=ORANGE if load else "white", edgecolor="black"))
        if load > 0.05:
            arrow(end, polar(0.97, angle + 18), polar(0.97 + 0.55 * load, angle + 18), RED)
    end.set_title("The loads of one row on its outer ring", fontsize=10)
    for axes in (side, end):
        sketch(axes, (-1.8, 1.8), (-1.5, 1.6))
    return figure


DRAWINGS = (error_estimate, zones, sections, pins, joint_diagram, lap, disc_modes, linings, hard_points, bearing_pair)

if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with plt.rc_context(STYLE):
        for draw in DRAWINGS:
            path = FOLDER / f"{draw.__name__.replace('_', '-')}.svg"
            draw().savefig(path, bbox_inches="tight", facecolor="white", metadata={"Date": None, "Creator": None})
