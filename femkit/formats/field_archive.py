"""A result's fields as one NumPy archive, so that a stored result can still be read at any point."""

import json
import zlib
from dataclasses import fields
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from femkit.base.errors import InputError
from femkit.mesh.fields import Domain, Nodal
from femkit.mesh.grid import Grid

_SINGLE = {"f": np.float32, "c": np.complex64}  # values need no more digits; a mesh's points do


def write_fields(nodal: dict[str, Nodal], grids: dict[str, Grid], path: Path) -> None:
    """The array "index" lists the domains and the fields as JSON, with {"array": NAME} for each of their arrays.

    An array that is one of the `grids`' own is not stored again.
    """
    arrays: dict[str, Any] = {}
    names = {id(array): name for name, array in _arrays_of(grids).items()}

    def stored(value: Any) -> Any:
        if not isinstance(value, np.ndarray):
            return value
        if id(value) in names:
            return {"array": names[id(value)]}
        arrays[name := f"array_{len(arrays)}"] = value
        return {"array": name}

    domains = list(dict.fromkeys(each.domain for each in nodal.values()))
    index: dict[str, Any] = {"domains": [], "fields": {}}
    for domain in domains:
        index["domains"].append({key.name: stored(getattr(domain, key.name)) for key in fields(domain)})
    for name, each in nodal.items():
        values: Any = each.values.astype(_SINGLE[each.values.dtype.kind], copy=False)
        own = vars(each) | {"domain": domains.index(each.domain), "values": values}
        index["fields"][name] = {key: stored(value) for key, value in own.items()}
    np.savez(path, index=json.dumps(index), **arrays)


def read_fields(grids: dict[str, Grid], path: Path) -> dict[str, Nodal]:
    try:
        with np.load(path) as archive:
            arrays = dict(archive) | _arrays_of(grids)
        index = json.loads(
            str(arrays["index"]), object_hook=lambda keys: arrays[keys["array"]] if "array" in keys else keys
        )
        domains = [Domain(**keys) for keys in index["domains"]]
        return {name: Nodal(**keys | {"domain": domains[keys["domain"]]}) for name, keys in index["fields"].items()}
    except (OSError, BadZipFile, zlib.error, EOFError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path.name} cannot be read ({error}). Restore it, or run the study again.") from error


def _arrays_of(grids: dict[str, Grid]) -> dict[str, Any]:
    return {
        f"{name}.vtu/{key}": array
        for name, grid in grids.items()
        for key, array in ({"points": grid.points, "cells": grid.cells} | grid.point_data).items()
    }
