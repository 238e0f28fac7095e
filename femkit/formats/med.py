"""The groups of nodes in a MED file.

Gmsh reads the rest. It would make a geometric point of every node in a group, which takes minutes for a large one.
"""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import warn
from femkit.formats.file_mesh import FileMesh, Numbering


def with_node_groups(found: FileMesh, path: Path) -> FileMesh:
    import h5py

    assert found.numbers is not None
    try:
        with h5py.File(path, "r") as file:
            names = list(file["ENS_MAA"])
            groups = _node_groups(file, names[0]) if len(names) == 1 else {}
    except (OSError, KeyError, TypeError, ValueError) as error:
        warn(f"The groups of nodes in {path.name} cannot be read ({error}), and are left out.")
        return found
    if len(names) > 1:
        warn(f"{path.name} holds the meshes {', '.join(names)}. Only one is read, and no groups of nodes.")
    row = Numbering(found.numbers, "node")
    rows = {name: row.find(numbers) for name, numbers in groups.items()}
    return replace(found, node_sets={name: own[own >= 0] for name, own in rows.items()})


def _node_groups(file: Any, name: str) -> dict[str, Array]:
    """Each node is of one family, and each family is in some groups. MED 2 has no steps, and keeps families inside."""
    mesh = file["ENS_MAA"][name]
    nodes: Any = next((step["NOE"] for step in (mesh, *mesh.values()) if "NOE" in step), {})
    families = mesh.get("FAS/NOEUD") or file.get(f"FAS/{name}/NOEUD")
    if "FAM" not in nodes or not families:
        return {}
    family_of = nodes["FAM"][()]
    numbers = nodes["NUM"][()] if "NUM" in nodes else 1 + np.arange(len(family_of))
    groups = defaultdict(list)
    for family in families.values():
        letters = np.asarray(family["GRO/NOM"][()]).tobytes() if "GRO/NOM" in family else b""
        for start in range(0, len(letters), 80):
            group = letters[start : start + 80].partition(b"\0")[0].decode(errors="replace").strip()
            groups[group].append(family.attrs["NUM"])
    return {group: numbers[np.isin(family_of, own)].astype(np.int64) for group, own in groups.items()}
