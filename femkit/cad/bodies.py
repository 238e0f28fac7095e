"""Making the model's solids into named bodies, bonded where they touch."""

from dataclasses import replace
from itertools import combinations

from femkit.base.errors import InputError, suggest
from femkit.base.gmsh_api import boundary, gmsh, occ, tags
from femkit.cad import overlaps
from femkit.cad.assembly import Assembly, faces_of
from femkit.cad.body_names import names_of
from femkit.cad.messages import Source


def assemble(source: Source, scale: float, sets: list[list[str]] | None = None) -> Assembly:
    """Only the bodies within each of the `sets` are made to fit each other. All are, if there are none."""
    chosen = source.bodies
    regions: dict[str, list[tuple[int, int]]] = {}
    owners = {}
    groups = [
        (dim, tag, gmsh.model.getEntitiesForPhysicalGroup(dim, tag)) for dim, tag in gmsh.model.getPhysicalGroups()
    ]
    for dim, tag, members in sorted(groups, key=lambda group: -len(group[2])):
        name = gmsh.model.getPhysicalName(dim, tag) or f"group{tag}"
        if dim == 3:
            owners.update(dict.fromkeys(members, name))
        else:
            regions.setdefault(name, []).extend((dim, int(member)) for member in members)
    gmsh.model.removePhysicalGroups()
    bodies = _named(owners, source)
    for name in chosen or ():
        if name not in bodies:
            raise InputError(f'bodies: there is no body "{name}". {suggest(name, bodies)}')
    dropped = [(3, tag) for name in bodies if chosen and name not in chosen for tag in bodies[name]]
    if occ.getEntities(3):
        occ.remove(dropped, recursive=True)
    gmsh.model.removeEntities(dropped, recursive=True)
    kept = Assembly({name: own for name, own in bodies.items() if not chosen or name in chosen}, _remaining(regions))
    if len(occ.getEntities(3)) < 2 or not source.bond:
        return kept
    gmsh.option.setNumber("Geometry.ToleranceBoolean", (source.bond_gap or 0) / scale)
    try:
        return _joined(kept, source, sets)
    finally:
        gmsh.option.setNumber("Geometry.ToleranceBoolean", 0)  # Gmsh's own, which a script's booleans expect


def _joined(kept: Assembly, source: Source, sets: list[list[str]] | None) -> Assembly:
    if source.merge_overlap is None:
        return _bonded_in(sets, kept, source.contacts)
    merged = replace(kept, bodies=overlaps.merge(kept.bodies, source.merge_overlap, source.contacts))
    merged = _bonded_in(sets, merged, source.contacts)
    overlaps.drop_loose_faces()
    return replace(merged, regions=_remaining(merged.regions))


def _remaining(regions: dict[str, list[tuple[int, int]]]) -> dict[str, list[tuple[int, int]]]:
    existing = set(gmsh.model.getEntities())
    return {name: [entity for entity in entities if entity in existing] for name, entities in regions.items()}


def _named(owners: dict[int, str], source: Source) -> dict[str, list[int]]:
    volumes = tags(gmsh.model.getEntities(3))
    if not volumes:
        raise InputError("it holds no solid. Export solid bodies, not surfaces or a drawing.")
    bodies: dict[str, list[int]] = {}
    paths, faces = [gmsh.model.getEntityName(3, tag) for tag in volumes], [len(boundary(3, [tag])) for tag in volumes]
    for tag, name in zip(volumes, names_of(paths, faces, source)):
        bodies.setdefault(owners.get(tag, name), []).append(tag)
    return bodies


def _bonded_in(sets: list[list[str]] | None, assembly: Assembly, fits: tuple[tuple[str, str], ...]) -> Assembly:
    if sets is None:
        return bonded(assembly, fits)
    for names in sets:
        own = Assembly({name: assembly.bodies[name] for name in names}, {})
        if len(own.volumes) > 1:
            faces = faces_of(own)
            curves = boundary(2, faces)
            skin = (
                {(2, tag) for tag in faces} | {(1, tag) for tag in curves} | {(0, tag) for tag in boundary(1, curves)}
            )
            regions = {name: [each for each in members if each in skin] for name, members in assembly.regions.items()}
            joined = bonded(replace(own, regions=regions))
            others = {
                name: [each for each in members if each not in skin] for name, members in assembly.regions.items()
            }
            assembly = Assembly(
                assembly.bodies | joined.bodies, {name: others[name] + joined.regions[name] for name in others}
            )
    return assembly


def bonded(assembly: Assembly, fits: tuple[tuple[str, str], ...] = ()) -> Assembly:
    """Only the pairs `fits` may overlap. They then share volumes, and the model has to be made again in sets."""
    followed = list(dict.fromkeys(entity for entities in assembly.regions.values() for entity in entities))
    became = dict(zip(assembly.volumes + followed, occ.fragment(assembly.volumes, followed)[1]))
    occ.synchronize()
    pieces = {
        name: list(dict.fromkeys(piece for volume in volumes for piece in tags(became[3, volume])))
        for name, volumes in assembly.bodies.items()
    }
    if sum(map(len, pieces.values())) > len({piece for own in pieces.values() for piece in own}):
        found = overlaps.overlaps(pieces)
        overlaps.refuse([each for each in found if not each.is_among(fits)])
        for each in found:
            overlaps.refuse_deep(pieces, each)
    return Assembly(
        pieces,
        {name: [new for old in entities for new in became[old]] for name, entities in assembly.regions.items()},
    )


def sets_apart(assembly: Assembly, contacts: tuple[tuple[str, str], ...]) -> list[list[str]] | None:
    """Sets of bodies in which none overlap, with the bonded ones together. None if all can be in one."""
    bodies = assembly.bodies
    fits = [(one, other) for one, other in combinations(bodies, 2) if set(bodies[one]) & set(bodies[other])]
    if not fits:
        return None
    faces, groups = {name: set(boundary(3, own)) for name, own in bodies.items()}, {name: {name} for name in bodies}
    for one, other in combinations(bodies, 2):
        if faces[one] & faces[other] and {one, other} not in map(set, contacts):
            groups |= dict.fromkeys(joined := groups[one] | groups[other], joined)
    sets: list[set[str]] = []
    for group in groups.values():
        for one, other in fits:
            if {one, other} <= group:
                raise InputError(
                    f'bodies "{one}" and "{other}" overlap, and are also bonded through others. Name those under '
                    "[[contacts]] too, or draw the two at one size and give an interference."
                )
        homes = [own for own in sets if not any({*pair} <= own | group for pair in fits)]
        if not homes:
            sets.append(set(group))
        elif not any(group <= own for own in sets):
            homes[0] |= group
    return [[name for name in bodies if name in own] for own in sets]
