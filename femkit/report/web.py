"""What the pages for a browser share: their templates, and arrays in few bytes. stage.js unpacks those."""

import base64
import zlib
from typing import Any

import jinja2
import numpy as np

from femkit.base.arrays import Array, norm
from femkit.report.tables import Table

_GRAIN = 2**15  # steps across the part, in which a view that can be turned has its points; stage.js has it too


def rendered(template: str, **values: Any) -> str:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("femkit.report"), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    templates.tests["table"] = lambda block: isinstance(block, Table)
    return templates.get_template(template).render(**values)


def packed(values: Array, kind: str) -> str:
    return base64.b64encode(zlib.compress(np.ascontiguousarray(values, kind).tobytes())).decode()


def in_steps(triples: Array) -> str:
    """Each row less the one before, a byte of all numbers at a time: neighbours are alike, so that packs well."""
    steps = np.diff(triples.reshape(-1, 3), axis=0, prepend=0).astype("<i4")
    folded = (steps << 1) ^ (steps >> 31)  # 0, -1, 1, -2, ... become 0, 1, 2, 3, ...
    return packed(np.ascontiguousarray(folded).view("u1").reshape(-1, 4).T, "u1")


def packed_points(points: Array) -> str:
    """About their middle, and scaled so that the part is one across."""
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return in_steps(np.round(_GRAIN * (points - middle) / norm(np.ptp(points, axis=0))))
