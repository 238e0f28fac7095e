"""Reading the mesh of an Abaqus or CalculiX deck.

meshio drops *SURFACE sets without a word and knows no instances, so this reads decks itself.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array, norm, unit
from femkit.base.errors import InputError, warn
from femkit.formats.abaqus_scope import Mesh, Scope, reading
from femkit.formats.file_mesh import LARGEST, FileMesh, among, free_sides, warn_of_skins
from femkit.formats.keywords import Keyword, keywords
from femkit.mesh.cells import FACES

# These make, move or remove nodes and elements; ignoring one would give another part.
_REFUSED = {"NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPORT", "SYMMETRIC MODEL GENERATION"}
_JOINTS = {"TIE", "CONTACT PAIR", "CONTACT", "EQUATION", "MPC", "COUPLING", "RIGID BODY"}
_READ = {"NODE", "ELEMENT", "NSET", "ELSET", "SURFACE", "SYSTEM", "SOLID SECTION", "PART", "INSTANCE", "ASSEMBLY"}
_MOST_COPIED = 2e9  # characters of parts, counted once for each instance: about thirty million elements


def read_deck(path: Path) -> FileMesh:
    deck, mesh = keywords(path), Mesh()
    _name_the_unread(path, deck)
    top, instances = _structure(deck)
    scopes = {name: Scope(mesh, own, place, {}) for name, (own, place) in instances.items()}
    scopes[""] = Scope(mesh, top, lambda points: points, {name.upper(): scope for name, scope in scopes.items()})
    if not mesh.points or not mesh.blocks:
        raise InputError("it has no *NODE or no *ELEMENT block. Export the mesh with the deck.")
    found = FileMesh(np.vstack(mesh.points), mesh.blocks)
    _name_the_other_elements(mesh)
    is_solid = found.is_solid
    skins = _named(scopes, lambda scope: {name: own[~is_solid[own]] for name, own in scope.sets["element"].items()})
    groups = {name: cells for name, cells in skins.items() if len(cells)}
    for name, cells in _bodies(found, scopes).items():
        groups[name] = np.concatenate([cells, groups.get(name, cells[:0])])
    surfaces = _named(scopes, lambda scope: _surfaces(found, scope))
    regions = _named(scopes, lambda scope: dict(scope.sets["node"]))
    element_sets = _named(scopes, lambda scope: dict(scope.sets["element"]))
    return replace(found, groups=groups, node_sets=regions, surfaces=surfaces, element_sets=element_sets)


def _name_the_unread(path: Path, deck: list[Keyword]) -> None:
    for keyword in deck:
        if keyword.name in _REFUSED:
            with reading(keyword):
                raise InputError(f"*{keyword.name} is not supported. Export a deck with plain nodes and elements.")
        if keyword.name in _JOINTS:
            warn(f"The deck's *{keyword.name} is not read: only bodies that share nodes are joined.")
    names = dict.fromkeys(keyword.name.removeprefix("END ") for keyword in deck)
    unread = ", ".join(f"*{name}" for name in names if name not in (*_READ, "HEADING", "PREPRINT", ""))
    said = f"Only the mesh and the sets of {path.name} are read, not its loads, supports or materials."
    warn(f"{said} Left out: {unread}." if unread else said)


def _name_the_other_elements(mesh: Mesh) -> None:
    others: Counter[str] = Counter()
    for kind, block in zip(mesh.types, mesh.blocks):
        if not block.is_solid:
            others[kind] += len(block.nodes)
    warn_of_skins(others)


Placed = tuple[list[Keyword], Callable[[Array], Array]]


def _structure(deck: list[Keyword]) -> tuple[list[Keyword], dict[str, Placed]]:
    """The keywords of the assembly, and those of each instance with its part's."""
    top: list[Keyword] = []
    parts: dict[str, list[Keyword]] = {}
    instances: dict[str, list[Keyword]] = {}
    current = top
    for keyword in deck:
        if keyword.name in ("PART", "INSTANCE"):
            known, name = parts if keyword.name == "PART" else instances, keyword.options.get("NAME", "").upper()
            if name in known:
                raise InputError(f'{keyword.place}: a second *{keyword.name} is called "{name}". Rename it.')
            current = known[name] = []
        current.append(keyword)
        if keyword.name in ("END PART", "END INSTANCE"):
            current = top
    if not instances:
        return top, {own[0].options.get("NAME") or "part": (own, lambda points: points) for own in parts.values()}
    placed, unused, size = {}, dict(parts), 0
    for head, *own in instances.values():
        with reading(head):
            part = head.options.get("PART", "").upper() or (next(iter(parts)) if len(parts) == 1 else "")
            if part not in parts and not any(keyword.name == "NODE" for keyword in own):
                raise InputError(f'there is no part "{head.options.get("PART", "")}". Export the deck with its parts.')
            placed[head.options.get("NAME") or "part"] = parts.get(part, []) + own, _placing(head)
            size += sum(len(keyword.data) for keyword in parts.get(part, []))
            if size > _MOST_COPIED:
                raise InputError("its instances hold too many elements. Export only those that you need.")
        unused.pop(part, None)
    if unused:
        warn(f"These parts of the deck have no instance, and are left out: {', '.join(unused)}.")
    return top, placed


def _placing(instance: Keyword) -> Callable[[Array], Array]:
    """A shift; then a turn, by so many degrees, about the line from one point to another."""
    lines = [np.array([*line, *[0] * 7], float) for line in instance.numbers()]
    if len(lines) > 2 or (lines and lines[0][3:].any()) or not all((np.abs(line) < LARGEST).all() for line in lines):
        raise InputError("an instance has a line for its shift, and then one for its turn. Check them.")
    shift, turn = lines[0][:3] if lines else np.zeros(3), lines[1] if len(lines) > 1 else np.zeros(7)
    if not turn[6]:
        return lambda points: points + shift
    through, axis, angle = turn[:3], unit(turn[3:6] - turn[:3]), np.radians(turn[6])
    if not norm(axis) > 0.5:
        raise InputError("the axis of the instance's turn has no length. Give two different points.")
    rows = np.cos(angle) * np.eye(3) + np.sin(angle) * np.cross(axis, np.eye(3))
    rows += (1 - np.cos(angle)) * np.outer(axis, axis)
    return lambda points: through + (points + shift - through) @ rows


def _named(scopes: dict[str, Scope], sets_of: Callable[[Scope], dict[str, Array]]) -> dict[str, Array]:
    """An instance's sets go by Instance.Set. They also keep their own names, where no other scope has those."""
    sets = {instance: sets_of(scope) for instance, scope in scopes.items()}
    uses = Counter(name for scope in scopes.values() for name in _names_in(scope))
    found = {}
    for instance, own in sets.items():
        for name, members in own.items():
            if not instance or uses[name.upper()] == 1:
                found[name] = members
            if instance:
                found[f"{instance}.{name}"] = members
    return found


def _names_in(scope: Scope) -> set[str]:
    surfaces = [keyword.options.get("NAME", "") for keyword in scope.all("SURFACE")]
    return {name.upper() for name in (*scope.sets["node"], *scope.sets["element"], *surfaces)}


def _bodies(found: FileMesh, scopes: dict[str, Scope]) -> dict[str, Array]:
    """The sets that have sections. Without sections, those that hold a whole *ELEMENT block."""
    is_solid = found.is_solid
    bodies: dict[str, Array] = {}
    sizes = np.array([len(block.nodes) for block in found.blocks])
    block_of = np.repeat(np.arange(len(sizes)), sizes)
    has_sections = any(scope.all("SOLID SECTION") for scope in scopes.values())
    for instance, scope in scopes.items():
        sections = {keyword.options.get("ELSET", "").upper() for keyword in scope.all("SOLID SECTION")}
        own = {}
        for name, cells in scope.sets["element"].items():
            solids = np.unique(cells[is_solid[cells]])
            blocks, counts = np.unique(block_of[solids], return_counts=True)
            if len(solids) and (name.upper() in sections if has_sections else (counts == sizes[blocks]).any()):
                own[name] = solids
        if instance and len(scopes) > 2:
            cells = scope.numbering["element"].rows
            several = {f"{instance}.{name}": cells for name, cells in own.items() if len(own) > 1}
            own = {instance: cells[is_solid[cells]]} | several
        bodies |= own
    return bodies


def _surfaces(found: FileMesh, scope: Scope) -> dict[str, Array]:
    """Those of nodes are added to the scope's node sets."""
    surfaces: dict[str, list[Array]] = defaultdict(list)
    for keyword in scope.all("SURFACE"):
        with reading(keyword):
            name, kind = keyword["NAME"], keyword.options.get("TYPE", "ELEMENT").upper()
            if kind == "NODE":
                scope.sets["node"].add(name, scope.members("node", [row[0] for row in keyword.rows]))
            elif kind != "ELEMENT" or keyword.options.keys() & {"COMBINE", "CROP"}:
                warn(f'The surface "{name}" is not a list of sides or of nodes, and is left out.')
            else:
                by_side = defaultdict(list)
                for members, *side in keyword.rows:
                    by_side[side[0].upper() if side else ""].append(members)
                for label, words in by_side.items():
                    surfaces[name] += _sides(found, scope.members("element", words), label)
    return {name: np.vstack(sides) for name, sides in surfaces.items() if sides}


def _sides(found: FileMesh, cells: Array, label: str) -> list[Array]:
    """A face is a side as it stands. With no label, a solid gives its free sides."""
    sides = [block.sides[:, 0] for block in among(found.blocks, cells) if block.shape in FACES]
    solids = cells[found.is_solid[cells]]
    if not label:
        return [*sides, free_sides(found, solids)] if len(solids) else sides
    for block in among(found.blocks, solids):
        labels = [f"S{number}" for number in range(1, block.sides.shape[1] + 1)]
        if label not in labels:
            raise InputError(f"a {block.shape} has no side {label}. Give one of {', '.join(labels)}.")
        sides.append(block.sides[:, labels.index(label)])
    return sides
