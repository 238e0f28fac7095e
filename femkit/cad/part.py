"""A model's geometry, opened: it gives meshes, and knows their regions and materials."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.assumptions import ROUGH_BAR, assume
from femkit.base.cache import contents, do_not_keep, kept
from femkit.base.child import Child
from femkit.base.errors import Cost, InputError, blame, suggest, warn
from femkit.base.inputs import inside
from femkit.base.machine import GIB, free_memory
from femkit.base.requirement import OF_THE_PART, UNDER_LOAD
from femkit.base.shortages import short_of_memory
from femkit.cad.hot_field import HotField
from femkit.cad.messages import Sizing, Source
from femkit.cad.solid import Solid
from femkit.formats.any_mesh import read_mesh
from femkit.formats.includes import with_included
from femkit.mesh.axis import Axis
from femkit.mesh.build import build_mesh, with_order
from femkit.mesh.core import Mesh
from femkit.mesh.faces import axis_of_mesh, with_faces
from femkit.mesh.kept_sizes import like_a_kept_mesh
from femkit.mesh.mirrors import planes_of
from femkit.mesh.parting import parted
from femkit.mesh.pieces import gaps_of, with_pieces_named
from femkit.mesh.raw import RawMesh
from femkit.mesh.regions import Regions
from femkit.mesh.sizing import graded, within_budget
from femkit.model.geometry import CAD_FILES, MESH_FILES, SCRIPTS, Geometry, MeshOptions
from femkit.model.materials import Properties
from femkit.model.regions import RegionSummary
from femkit.model.whole import Model

_WITH_UNIT = (".step", ".stp", ".iges", ".igs")
_KNOWN = (*CAD_FILES, *SCRIPTS, *MESH_FILES)

MemoryEstimate = Callable[[float], float]  # the bytes that an analysis needs for so many unknowns
# Unknowns for each size cubed of volume and each size squared of skin, by element order: fitted to Gmsh's meshes of
# solid and of thin parts.
_DOFS = {1: (1.65, 4.5), 2: (12.6, 21.4)}
_GMSH_BYTES = 700  # for each unknown
_ACROSS, _MOST_FACETS = 15, 3000  # a first mesh has at least so many elements across, and about so many squares of skin


class Part:
    """Use it in a `with` block: it keeps a Gmsh process open."""

    def __init__(
        self,
        model: Model,
        gmsh: Child | None = None,
        bond: bool = True,
        seconds: float | None = None,
        jointed: bool = False,
        named: frozenset[str] | None = None,
    ) -> None:
        """Without `bond`, CAD bodies stay apart and may overlap. `seconds` limits the time to open it.

        Only with `jointed` do the model's contacts and bolts count. `named` stands in for its `named_bodies`.
        """
        if model.geometry is None:
            raise InputError("geometry: the section is missing. Add [geometry] with a file or a profile.")
        self.model: Model = inside(model)
        self.geometry: Geometry = inside(model.geometry)
        self.options = self.model.mesh or MeshOptions()
        self.is_jointed = jointed and bool(model.contacts or model.bolts)
        self._contacts = tuple(contact.between for contact in model.contacts) if jointed else ()
        self.solid: Solid | None = None
        self.hot_fields: dict[str, HotField] = {}  # that its loads take, by their names
        self.vibrates_loose = False  # whether its modes are those of the lowest preload, and not of the highest
        self._first: Mesh | None = None
        self._regions: Regions | None = None
        self._gaps: str | None = None  # what is said of those between its loose pieces
        file, read, named = self.geometry.file, None, model.named_bodies if named is None else named
        with blame(f"geometry: {file.name}" if file else "geometry"):
            if _suffix(self.geometry) in MESH_FILES:
                inputs = self.geometry, self.options, contents(with_included(file)), sorted(named)
                read = kept("mesh file", inputs, lambda: self._read(named))
            else:
                source = replace(_source(self.geometry), contacts=self._contacts, bond=bond)
                self.solid = Solid(replace(source, named=tuple(sorted(named))), gmsh, seconds)
        if read is not None:
            self._first = self._with_planes(with_faces(self._parted(read)))
        for key in self.geometry.given("merge_overlap", "bond_gap"):
            if self.solid is None or self.solid.outline.solids < 2:
                warn(f"geometry.{key} has no effect on one body, nor on a mesh file.")
        extent = self.solid.outline.extent if self.solid else self.mesh().extent
        if not 5 < extent < 5000:
            cure = "Check the export's unit." if _suffix(self.geometry) in _WITH_UNIT else "Give geometry.unit."
            message = f"The part is {extent:.3g} mm across, which is implausible for a vehicle part. {cure}"
            assume(message, () if self.geometry.unit else OF_THE_PART)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.solid:
            self.solid.close()

    def serve(self, model: Model) -> None:
        """For another analysis, whose model has the same shape. It is warned of the materials anew."""
        self.model = model
        vars(self).pop("materials", None)
        if self.solid and not self.solid.outline.is_repeatable:
            do_not_keep()

    @property
    def bodies(self) -> tuple[str, ...]:
        return self.solid.outline.bodies if self.solid else self.mesh().bodies

    @cached_property
    def materials(self) -> list[Properties]:
        return self.model.properties(self.bodies)

    @property
    def volumes(self) -> list[float]:
        """Of each body."""
        return list(self.solid.outline.volumes if self.solid else np.bincount(self.mesh().body, self.mesh().volumes))

    @property
    def required_mass_kg(self) -> float:
        """From the CAD's own volumes, or a mesh file's. Every result's mass is this one."""
        return float(np.dot(self.volumes, [material["density"] for material in self.materials])) * units.TO_KG

    @property
    def mass_kg(self) -> float | None:
        """None if a material has no density."""
        return self.required_mass_kg if all("density" in material.values for material in self.materials) else None

    @cached_property
    def axis(self) -> Axis | None:
        """What it is turned about: from the CAD's round faces, or else from the mesh's."""
        return (self.solid and self.solid.axis) or axis_of_mesh(self.mesh())

    @cached_property
    def sizing(self) -> Sizing:
        """The first mesh: about as coarse as the part is thick, within bounds on the element count."""
        if self.solid is None:
            return Sizing(float(self.mesh().sizes.max()), order=self.mesh().order)
        outline = self.solid.outline
        size = min(
            outline.extent / _ACROSS, max(3 * outline.volume / outline.area, (outline.area / _MOST_FACETS) ** 0.5)
        )
        return self.sizing_at(self.options.size or size)

    def sizing_at(self, size: float) -> Sizing:
        assert self.solid is not None
        half_wall = self.solid.outline.volume / self.solid.outline.area
        return Sizing(size, order=self.options.order, thin=half_wall < size / 8)

    @property
    def regions(self) -> Regions:
        if self._regions is None:
            self._regions = self._regions_on(self._first or self.mesh())
        for doubt in self._regions.doubts:
            assume(doubt, OF_THE_PART)
        return self._regions

    @property
    def found_regions(self) -> dict[str, RegionSummary]:
        """Empty until they have been asked for."""
        return self._regions.found if self._regions else {}

    def mesh(self, sizing: Sizing | None = None) -> Mesh:
        """A mesh of the CAD, by default the first. A mesh file has only its own."""
        if self._first is not None and (self.solid is None or sizing is None or sizing is self.sizing):
            self._warn_if_loose(self._first)
            return self._first
        assert self.solid is not None
        sizing = sizing or self.sizing
        if sizing.field is None:
            self.require_memory(sizing, lambda dofs: _GMSH_BYTES * dofs)
        mesh = self._with_planes(self._parted(self.solid.mesh(sizing, build_mesh)))
        self._warn_if_loose(mesh)
        if sizing is self.sizing:
            self._first = mesh
        elif self._regions is None:
            self._regions = self._regions_on(mesh)
        return mesh

    def warn_of_bonds(self) -> None:
        """A mesh file's bodies share their nodes because its author wanted that. CAD bodies may only touch."""
        if self.solid is None or len(self.bodies) < 2 or self.geometry.given("bonded", "merge_overlap", "bond_gap"):
            return
        parted = [set(contact.between) for contact in self.model.contacts]
        if pairs := [f'"{one}" and "{other}"' for one, other in _bonds(self.mesh()) if {one, other} not in parted]:
            assume(
                f"Bodies that touch are bonded, as if they were one piece: {'; '.join(pairs[:5])}. Set "
                "geometry.bonded = true if they are welded or glued, or else add [[contacts]].",
                OF_THE_PART,
            )

    def graded(self, mesh: Mesh, sizes: Array, max_dofs: float, affordable: float = np.inf) -> Sizing | None:
        """For these sizes at a mesh's nodes. None if no finer mesh can be had.

        It has at most `max_dofs` unknowns, and no more than the free memory makes `affordable`.
        """
        if self.solid is None:
            return None
        wanted = graded(mesh, sizes)
        held = within_budget(mesh, wanted, min(max_dofs, affordable))
        if affordable < max_dofs and held is not wanted:
            short_of_memory(f"no mesh of over {max(affordable, mesh.dofs):,.0f} unknowns was made")
        if held is None:
            return None
        corners = mesh.elements[:, :4]
        return replace(self.sizing, field=(mesh.points[corners], like_a_kept_mesh(mesh, held)[corners]))

    def expected_dofs(self, sizing: Sizing) -> float:
        """Small radii add to it."""
        if self.solid is None:
            return self.mesh().dofs
        outline = self.solid.outline
        inside, skin = _DOFS[sizing.order]
        return inside * outline.volume / sizing.size**3 + skin * outline.area / sizing.size**2

    def require_memory(self, sizing: Sizing, memory_estimate: MemoryEstimate) -> None:
        """Refuse a size that would not fit, before the time is spent on meshing it."""
        free, dofs = free_memory(), self.expected_dofs(sizing)
        if memory_estimate(dofs) <= free:
            return
        cure = "Use a coarser mesh or a larger machine."
        if self.solid is not None:
            size = sizing.size
            while memory_estimate(self.expected_dofs(replace(sizing, size=size))) > 0.7 * free and size < 1e5:
                size *= 1.05
            cure = f"A size of {size:.2g} mm would fit." if size < 1e5 else cure
        raise InputError(
            f"mesh.size: {sizing.size:.3g} mm means about {float(f'{dofs:.2g}'):,.0f} unknowns and "
            f"{memory_estimate(dofs) / GIB:,.1f} GiB of memory, but {free / GIB:.1f} GiB are free. {cure}"
        )

    def _regions_on(self, mesh: Mesh) -> Regions:
        mirrors = [name for support in self.model.supports if support.type == "symmetry" for name in support.on]
        return Regions(self.model.regions, mesh, mirrors)

    def _with_planes(self, mesh: Mesh) -> Mesh:
        mirrors = [support for support in self.model.supports if support.type == "symmetry"]
        if not mirrors:
            return mesh
        self._regions = self._regions or self._regions_on(self._first or mesh)
        with blame("supports"):
            regions = {support.name: self._regions.outer_facets(mesh, support.on) for support in mirrors}
        return replace(mesh, planes=planes_of(mesh, regions))

    def _read(self, named: frozenset[str]) -> Mesh:
        if self.options.size is not None:
            raise InputError("mesh.size has no effect on a mesh file. Remove it, or give the CAD file.")
        assert self.geometry.file is not None
        raw = _chosen(with_pieces_named(read_mesh(self.geometry.file), named), self.geometry)
        if raw.elements.shape[1] == 4 and self.options.order == 2:
            warn(
                "The four-node elements were raised to ten nodes, with straight sides. mesh.order = 1 keeps them.",
                Cost.NOTE,
            )
        raw = with_order(replace(raw, points=raw.points * self.geometry.scale), self.options.order)
        mesh = build_mesh(raw)
        assume(
            "A mesh without its CAD cannot be refined to the true surface, so errors are estimated from "
            "this one mesh. Give the CAD file for a convergence study.",
            UNDER_LOAD,
            ROUGH_BAR,
        )
        return mesh

    def _parted(self, mesh: Mesh) -> Mesh:
        for index, names in enumerate(self._contacts):
            for name in set(names) - set(mesh.bodies):
                raise InputError(f'contacts.{index}: there is no body "{name}". {suggest(name, mesh.bodies)}')
            if set(names) in map(set, self._contacts[:index]):
                raise InputError(f"contacts.{index}: these two bodies have a contact already. Remove one.")
        if self._contacts:
            return parted(mesh, [(mesh.bodies.index(one), mesh.bodies.index(other)) for one, other in self._contacts])
        return mesh

    def _warn_if_loose(self, mesh: Mesh) -> None:
        is_one = not self.is_jointed and (
            self.solid is None or self.solid.source.bond or self.solid.outline.solids == 1
        )
        if is_one and mesh.piece.max() > 0:
            pieces = "; ".join(mesh.piece_name(piece) for piece in range(min(mesh.piece.max() + 1, 8)))
            if self._gaps is None:
                self._gaps = gaps_of(mesh, range(mesh.piece.max() + 1))
            cure = self._gaps or " Close the gaps, or choose with geometry.bodies."
            warn(f"The part is in {mesh.piece.max() + 1} loose pieces, which share no face: {pieces}.{cure}")


def _suffix(geometry: Geometry) -> str:
    if geometry.file is None:
        return ""
    suffix = geometry.file.suffix.lower()
    if not geometry.file.is_file():
        raise InputError(f"there is no file {geometry.file}. Paths are relative to the study file.")
    if suffix not in _KNOWN:
        raise InputError(
            f"femkit does not read {suffix or 'such'} files. Export CAD as STEP, and a mesh as .msh or .inp."
        )
    if geometry.parameters and suffix not in SCRIPTS:
        raise InputError("parameters are for .py and .geo scripts. Remove them.")
    if geometry.unit and suffix in _WITH_UNIT:
        raise InputError("STEP and IGES files state their own unit. Remove geometry.unit.")
    return suffix


def _source(geometry: Geometry) -> Source:
    profile = [(float(r), float(z)) for r, z in geometry.profile] if geometry.profile else None
    file = geometry.file.resolve() if geometry.file else None
    source = Source(file, profile, geometry.parameters, geometry.scale, geometry.bodies, geometry.merge_overlap)
    return replace(source, bond_gap=geometry.bond_gap and float(geometry.bond_gap))


def _chosen(raw: RawMesh, geometry: Geometry) -> RawMesh:
    if geometry.bodies is None:
        return raw
    for name in geometry.bodies:
        if name not in raw.bodies:
            raise InputError(f'bodies: there is no body "{name}". {suggest(name, raw.bodies)}')
    kept = sorted({raw.bodies.index(name) for name in geometry.bodies})
    inside = np.isin(raw.body, kept)
    return replace(
        raw,
        elements=raw.elements[inside],
        body=np.searchsorted(kept, raw.body[inside]),
        bodies=tuple(raw.bodies[index] for index in kept),
    )


def _bonds(mesh: Mesh) -> list[tuple[str, str]]:
    """The pairs of bodies that share a face."""
    facets = np.flatnonzero(mesh.facet_bonded)
    corners = np.sort(mesh.facets[facets, :3], axis=1)
    sides = mesh.facet_body[facets[np.lexsort(corners.T)]].reshape(-1, 2)
    return [(mesh.bodies[one], mesh.bodies[other]) for one, other in np.unique(np.sort(sides, axis=1), axis=0)]
