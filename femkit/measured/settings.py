"""The [measured] section."""

from pathlib import Path
from typing import Annotated, Literal

import pydantic

from femkit.base.errors import InputError
from femkit.base.inputs import AnyCase, Count, Frequency, Given, Many, Section


class Measured(Section):
    """A hammer test, to be paired with the computed modes.

    Args:
        frequencies: The measured natural frequencies. Give these or a file.
        nodal_diameters: The number of nodal diameters of each, if those are known.
        file: A file of frequency responses, whose peaks are taken as the frequencies.
        response: The number of the response in that file, counted from 1.
        family: The only modes that the sensor can see. Default: all.

    >>> test = femkit.Measured(frequencies=["1150 Hz", "2710 Hz"], nodal_diameters=[2, 3])
    """

    frequencies: Annotated[Many[Frequency], pydantic.Field(min_length=1)] | None = None
    nodal_diameters: Many[int] | None = None
    file: Given[Path] | None = None
    response: Count = 1
    family: Annotated[Literal["out_of_plane", "in_plane"], AnyCase] | None = None

    def check(self) -> None:
        if self.one_of("frequencies", "file") == "frequencies":
            self.only("typed frequencies", "frequencies", "nodal_diameters", "family")
        if self.nodal_diameters is not None and len(self.nodal_diameters) != len(self.frequencies or ()):
            raise InputError("nodal_diameters needs one entry for each of frequencies.")
