"""What runs in the processes that draw 3-D pictures. They are children, since a graphics driver can crash."""

import gc
from functools import partial
from pathlib import Path

from femkit.report.contents import Pictures, Report
from femkit.report.place_pictures import on_the_part
from femkit.report.places import places_of
from femkit.report.portrait import portrait  # loading PyVista takes over a second, and is why they are started early


def paint(report: Report, folder: Path, backward: bool) -> None:
    """Two run side by side, from opposite ends. Whichever first creates a picture's file draws it."""
    gc.set_threshold(200_000, 5, 5)  # a figure is a hundred thousand objects, which are searched for garbage in vain
    pictures = [
        (folder / part / name, picture)
        for part, each in report.everything().items()
        for chapter in each.chapters
        for name, picture in chapter.pictures()
    ]
    pictures += [
        (folder / name, picture) for each in report.chapters for name, picture in each.opening_pictures(report)
    ]
    pictures += [
        (folder / part / name, picture) for part, each in report.everything().items() for name, picture in _own(each)
    ]
    for path, picture in reversed(pictures) if backward else pictures:
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            continue
        picture().savefig(path)


def _own(report: Report) -> Pictures:
    """Those of a part that belong to no chapter."""
    if layer := report.portrait():
        yield "portrait.png", partial(portrait, layer, report.outlook)
        if places := [each for each in places_of(report.margins) if each.is_on_the_part]:
            yield "places.png", partial(on_the_part, layer.grid, places, report.outlook)
