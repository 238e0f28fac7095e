"""What the pages for a browser share: their templates, their scripts, and arrays in few bytes for arrays.js."""

import base64
import json
import re
import zlib
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
from markupsafe import Markup

from femkit.base.arrays import Array, norm
from femkit.report.tables import Table

SCRIPTS = Path(__file__).with_name("scripts")
_GRAIN = 2**15  # steps across the part, in which a view that can be turned has its points


def rendered(template: str, **values: Any) -> str:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("femkit.report"), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    templates.tests["table"] = lambda block: isinstance(block, Table)
    return templates.get_template(template).render(script=_script, **values)


def _script(name: str) -> Markup:
    """The tags that run this module. It and all that it imports are in them, so that the page is one file."""
    modules, wanted = dict[str, str](), [name]
    for each in wanted:
        source = (SCRIPTS / each).read_bytes()
        modules[f"report/{each}"] = f"data:text/javascript;base64,{base64.b64encode(source).decode()}"
        imported = re.findall(r'from "report/(\w+\.js)"', source.decode())
        wanted += [other for other in imported if other not in wanted]
    names = json.dumps({"imports": modules})
    return Markup(f'<script type="importmap">{names}</script>\n<script type="module">import "report/{name}";</script>')


def packed(values: Array, kind: str) -> str:
    return base64.b64encode(zlib.compress(np.ascontiguousarray(values, kind).tobytes(), 3)).decode()


def in_steps(rows: Array) -> str:
    """Each row less the one before, a byte of all numbers at a time: neighbours are alike, so that packs well."""
    steps = np.diff(rows.astype(np.int64), axis=0, prepend=0).astype("<i4")
    folded = (steps << 1) ^ (steps >> 31)  # 0, -1, 1, -2, ... become 0, 1, 2, 3, ...
    return packed(np.ascontiguousarray(folded).view("u1").reshape(-1, 4).T, "u1")


def packed_points(points: Array) -> dict[str, Any]:
    """As whole steps from their middle."""
    centre, step = (points.min(axis=0) + points.max(axis=0)) / 2, float(norm(np.ptp(points, axis=0))) / _GRAIN
    return {"centre": centre.tolist(), "step": step, "whole": in_steps(np.round((points - centre) / step))}
