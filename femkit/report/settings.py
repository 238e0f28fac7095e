"""The [report] section."""

from typing import Annotated

from femkit.base.inputs import Direction, Many, OneOrMany, Section


class ReportOptions(Section):
    """How the report shows the part. It changes no number.

    Args:
        up: The direction that is up in the pictures. Default: z, or the car's up for a part that [placement] places.
        views: The sides from which the part is shown, each as the direction from the part to the eye, such as
            ["-y", [1, 1, 1]]. Default: one from above and one from below.
        notes: A paragraph of your own for the summary, or a list of them.

    >>> for_a_review = femkit.ReportOptions(up="y", views=["z", "-x"], notes="The loads are those of the 2026 car.")
    """

    up: Direction | None = None
    views: Annotated[Many[Direction], OneOrMany] = ()
    notes: Annotated[Many[str], OneOrMany] = ()
