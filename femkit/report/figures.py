"""One look for all figures."""

from typing import Any

from matplotlib.figure import Figure

BLUE, RED, GREY = "#1f5fa8", "#c8282d", "#6b7280"
COLOURS = (BLUE, "#e08214", "#1b8a5a", "#7b4fa3", "#8c564b", "#17a2b8", "#d457a5", GREY)


def plain(text: str) -> str:
    """Users' text as it is: Matplotlib would read what lies between dollar signs as mathematics."""
    return text.replace("$", r"\$")


def figure(title: str, columns: int = 1, rows: int = 1, size: tuple[float, float] = (5.2, 4.2)) -> tuple[Figure, Any]:
    """A figure and a flat array of its axes."""
    made = Figure(figsize=(size[0] * max(columns, 1.4), size[1] * rows + 0.3), dpi=110, layout="constrained")
    made.suptitle(plain(title), fontweight="bold")
    axes = made.subplots(rows, columns, squeeze=False).ravel()
    for each in axes:
        each.grid(alpha=0.3)
        each.set_prop_cycle(color=COLOURS)
    return made, axes
