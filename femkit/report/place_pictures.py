"""The numbered places of a part's margins."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.requirement import MET
from femkit.mesh.grid import Grid
from femkit.report.figures import BLUE, RED, figure, plain
from femkit.report.margins import reserve
from femkit.report.outlook import Outlook
from femkit.report.places import Place
from femkit.report.tables import vector

_MOST_LISTED = 12
_ROUND = 24  # the tags stand round the picture, at so many stations or more


def on_the_part(grid: Grid, places: list[Place], outlook: Outlook) -> Any:
    """It is seen through, since a bolt or a contact lies inside."""
    from femkit.report.scene import Camera, dataset, surface

    views, lines = outlook.sides(), _listed(places)
    made, axes = figure("Where the margins are found", len(views), size=(11 / max(len(views), 2), 4.4 + len(lines) / 6))
    camera, skin = Camera(800, 680, outlook.up), surface(dataset(Grid(grid.points, grid.cells, grid.kind)))
    camera.add(skin, color="#c3c8ce", opacity=0.35)
    camera.add_edges(skin)
    for each, view in zip(axes, views):
        camera.show(each, camera.shoot(view, 1.15 * (skin.points - skin.center) + skin.center, keep=True))
        number(each, places, np.transpose(camera.pixel(np.transpose([place.at for place in places]))))
    camera.close()
    made.supxlabel(plain("\n".join(lines)), fontsize=10, x=0.03, ha="left")
    return made


def number(axes: Any, places: Sequence[Place], points: Array) -> None:
    """Each tag takes the free station that is nearest to its point."""
    angles = np.linspace(0, 2 * np.pi, max(_ROUND, len(places)), endpoint=False)
    stations = list(0.5 + 0.46 * np.column_stack([np.cos(angles), np.sin(angles)]))
    for place, point in zip(places, points):
        own = axes.transLimits.transform(point)
        station = stations.pop(int(np.argmin([np.hypot(*(each - own)) for each in stations])))
        colour = BLUE if place.margins[0].status == MET else RED
        tag = {
            "bbox": {"boxstyle": "circle,pad=0.25", "color": colour},
            "color": "white",
            "ha": "center",
            "va": "center",
        }
        arrow = {"arrowstyle": "-", "color": colour, "shrinkB": 0}
        axes.annotate(str(place.number), point, station, textcoords="axes fraction", arrowprops=arrow, **tag)
        axes.plot(*point, "o", color=colour, markeredgecolor="white", scalex=False, scaley=False)


def _listed(places: list[Place]) -> list[str]:
    lines = []
    for place in places[:_MOST_LISTED]:
        worst, more = place.margins[0], len(place.margins) - 1
        name = textwrap.shorten(worst.name + (f" ({worst.note})" if worst.note else ""), 85, placeholder="…")
        lines.append(
            f"{place.number}   {name} at {vector(place.at)}: reserve {reserve(worst)}" + f"; {more} more" * (more > 0)
        )
    return lines
