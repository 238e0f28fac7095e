"""What runs in the processes that draw 3-D pictures. They are children, since a graphics driver can crash."""

import gc
from functools import partial
from pathlib import Path

from femkit.report.contents import Report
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
    layers = {part: each.portrait() for part, each in report.everything().items()}
    pictures += [(folder / part / "portrait.png", partial(portrait, layer)) for part, layer in layers.items() if layer]
    for path, picture in reversed(pictures) if backward else pictures:
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            continue
        picture().savefig(path)
