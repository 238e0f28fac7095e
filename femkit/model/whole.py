"""The part as a whole: all that a finite-element analysis is given besides its own section."""

import re

from femkit.base.errors import InputError, suggest, warn
from femkit.base.inputs import Many, Point, Section
from femkit.model.bolts import Bolt
from femkit.model.contacts import Contact
from femkit.model.geometry import SCRIPTS, Geometry, MeshOptions
from femkit.model.loads import Load, case_names
from femkit.model.materials import Material, Properties
from femkit.model.regions import Region
from femkit.model.supports import Support


class Model(Section):
    """The sections that the finite-element analyses share."""

    geometry: Geometry | None = None
    material: Material | None = None
    materials: dict[str, Material] = {}
    regions: dict[str, Region] = {}
    supports: Many[Support] = ()
    contacts: Many[Contact] = ()
    bolts: Many[Bolt] = ()
    loads: Many[Load] = ()
    probes: dict[str, Point] = {}
    mesh: MeshOptions | None = None

    @property
    def case_names(self) -> list[str]:
        """Those of its loads, and those in which a support moves."""
        named = [name for support in self.supports for name in support.case or ()]
        found = list(dict.fromkeys([*case_names(self.loads), *named]))
        return found or (["default"] if any(support.displacement for support in self.supports) else [])

    @property
    def named_bodies(self) -> frozenset[str]:
        """Those that it calls by name. A solid or a set keeps such a name, though it would else be given another."""
        if self.geometry is None or self.geometry.file is None:
            return frozenset()
        names = {*self._bodies_in_its_sections(), *(self.geometry.bodies or ())}
        if self.geometry.file.suffix.lower() in SCRIPTS:  # whose own names stand anyway
            return frozenset(name for name in names if re.fullmatch(r"body\d+", name))
        return frozenset(names)

    def _bodies_in_its_sections(self) -> list[str]:
        names = [*self.materials, *(name for contact in self.contacts for name in contact.between)]
        return names + [name for region in self.regions.values() for name in region.bodies or ()]

    @property
    def scatters(self) -> bool:
        """Whether a preload or a fit has two ends."""
        return any(bolt.scatters for bolt in self.bolts) or any(contact.has_a_range for contact in self.contacts)

    def material_of(self, body: str) -> Material:
        found = self.materials.get(body, self.material)
        if found is None:
            raise InputError(f'material: body "{body}" has none. Add [material] or [materials.{body}].')
        return found

    def properties(self, bodies: tuple[str, ...]) -> list[Properties]:
        for name in self.materials:
            if name not in bodies:
                raise InputError(f"materials.{name}: there is no such body. {suggest(name, bodies)}")
        if self.material is not None and set(bodies) <= set(self.materials):
            warn("material has no effect, as every body has its own under [materials].")
        for body in bodies:
            self.material_of(body).warn_if_assumed()
        return [self.material_of(body).properties() for body in bodies]
