"""One look for all figures."""

from typing import Any

from matplotlib.figure import Figure

BLUE, RED, GREY = "#1f5fa8", "#c8282d", "#6b7280"
COLOURS = (BLUE, "#e08214", "#1b8a5a", "#7b4fa3", "#8c564b", "#17a2b8", "#d457a5", GREY)


def plain(text: str) -> str:
    """Users' text as it is: Matplotlib would read what lies between dollar signs as mathematics."""
    return text.replace("$", r"\$")


class _QuickFigure(Figure):
    def savefig(self, *arguments: Any, **options: Any) -> None:
        """Matplotlib would draw it twice for the layout, and take as long again to pack the file a tenth smaller."""
        if engine := self.get_layout_engine():
            engine.execute(self)
            self.set_layout_engine(None)
        super().savefig(*arguments, pil_kwargs={"compress_level": 2}, **options)


def figure(
    title: str,
    columns: int = 1,
    rows: int = 1,
    size: tuple[float, float] = (5.2, 4.2),
    fitted: bool = True,
    dpi: int = 110,
) -> tuple[Figure, Any]:
    """A figure and a flat array of its axes. Unless it is `fitted` to its labels, the caller sets its margins."""
    inches = size[0] * max(columns, 1.4), size[1] * rows + 0.3
    made = _QuickFigure(figsize=inches, dpi=dpi, layout="constrained" if fitted else None)
    made.suptitle(plain(title), fontweight="bold", y=None if fitted else 1 - 0.08 / inches[1])
    axes = made.subplots(rows, columns, squeeze=False).ravel()
    for each in axes if fitted else ():
        each.grid(alpha=0.3)
        each.set_prop_cycle(color=COLOURS)
    return made, axes
