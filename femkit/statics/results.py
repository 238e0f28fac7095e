"""What a static analysis gives back. The field names are the keys of result.json."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from femkit.base.arrays import Vector


@dataclass(frozen=True)
class Spot:
    """A hot spot: the stress at a local maximum."""

    von_mises_mpa: float
    error_mpa: float | None  # None when singular
    at_mm: Vector
    body: str
    status: str  # converged, not_converged or singular
    cause: str | None  # of a singular spot: sharp_corner, support_edge, load_edge, bond_edge or contact_edge
    tresca_mpa: float
    principal_mpa: Vector
    beside: str | None = None  # the singular edge toward which the stress goes on rising
    distance_mm: float | None = None  # from that edge
    coulomb_mohr_mpa: float | None = None  # in a brittle body. The place, the error and the status are then this one's

    @property
    def judged_mpa(self) -> float:
        return self.von_mises_mpa if self.coulomb_mohr_mpa is None else self.coulomb_mohr_mpa


@dataclass(frozen=True)
class Probe:
    von_mises_mpa: float
    error_mpa: float | None
    status: str
    at_mm: Vector
    body: str
    tresca_mpa: float
    principal_mpa: Vector
    stress_mpa: dict[str, float]
    displacement_mm: Vector

    @property
    def judged_mpa(self) -> float:
        return self.von_mises_mpa


@dataclass(frozen=True)
class SectionStress:
    """On a section at a singular edge, without the edge's own peak. Both are von Mises, or Coulomb-Mohr if brittle."""

    membrane_mpa: float
    structural_mpa: float  # membrane and bending
    error_mpa: float
    at_mm: Vector
    body: str
    cause: str  # the kind of edge
    status: str  # converged or not_converged
    thickness_mm: float

    @property
    def judged_mpa(self) -> float:
        return self.structural_mpa


@dataclass(frozen=True)
class Series:
    """One stress on each mesh, coarse to fine."""

    von_mises_mpa: tuple[float, ...]
    error_mpa: tuple[float | None, ...]
    trend: str | None  # converging, oscillating, diverging or steady; None for adaptive or too few meshes
    order: float | None
    limit_mpa: float | None
    gci_percent: float | None
    coulomb_mohr_mpa: tuple[float, ...] | None = None  # in a brittle body. The errors and the trend are then of these

    @property
    def judged_mpa(self) -> tuple[float, ...]:
        return self.coulomb_mohr_mpa or self.von_mises_mpa


@dataclass(frozen=True)
class BodyResult:
    peak: Spot
    yield_strength_mpa: float | None
    safety_factor: float | None
    safety_factor_low: float | None  # with the stress at the top of its error bar
    section: SectionStress | None = None
    section_safety_factor: float | None = None
    section_safety_factor_low: float | None = None
    tensile_strength_mpa: float | None = None  # of a brittle body, which has no yield strength

    @property
    def strength_mpa(self) -> float | None:
        return self.tensile_strength_mpa or self.yield_strength_mpa


@dataclass(frozen=True)
class Reaction:
    on: str
    at_mm: Vector
    force_n: Vector
    moment_nm: Vector  # about at_mm


@dataclass(frozen=True)
class FitResult:
    """A round contact that is pressed in or clamped."""

    diameter_mm: float
    hoop_stress_mpa: float  # the highest in the bore, clear of singular edges
    hoop_stress_error_mpa: float
    torque_nm: float  # that it holds at this case's pressure, with no push
    torque_error_nm: float
    push_n: float  # likewise along its axis, with no torque
    push_error_n: float
    interference_mm: tuple[float, float] | None = None  # on the diameter, after smoothing: the least and the most


@dataclass(frozen=True)
class ContactResult:
    between: tuple[str, str]
    state: str  # open, stuck, or slipping if all of what touches slides
    area_mm2: float
    area_error_mm2: float
    stuck_area_mm2: float
    normal_force_n: float  # the pressure, summed over the area
    normal_force_error_n: float
    friction_force_n: float  # the length of its resultant
    friction_force_error_n: float
    force_n: Vector  # the resultant of both, on the second body
    mean_pressure_mpa: float
    mean_pressure_error_mpa: float
    max_pressure_mpa: float  # clear of singular edges
    max_pressure_error_mpa: float | None
    at_mm: Vector
    status: str  # of that pressure: converged, not_converged, or singular if the edges carry the load
    has_singular_edge: bool
    max_gap_mm: float  # by which it gapes more than it did in the CAD
    max_slip_mm: float  # since it was assembled
    slip_factor: float | None  # only if it is clamped or pressed in. A factor above 100 is None too
    opening_factor: float | None  # only if it is pressed in; a bolted joint's is with its bolts
    safety_factor_low: float | None  # the less of the two, with its bar counted against it
    fit: FitResult | None
    least_normal_force_n: float | None = None  # at the lowest preload: the residual clamp load
    slip_factor_low: float | None = None
    opening_factor_low: float | None = None


@dataclass(frozen=True)
class BoltResult:
    size: str
    at_mm: Vector  # the middle of its grip
    grip_mm: float
    stiffness_n_per_mm: float
    preload_n: float  # the middle of its scatter, as is force_n
    force_n: float
    force_error_n: float
    shear_n: float
    moment_nm: float
    stress_mpa: float  # von Mises, at the highest preload, as is the pressure
    stress_error_mpa: float
    proof_strength_mpa: float
    head_pressure_mpa: float
    proof_factor: float | None  # a factor is None if it is above 100, or does not apply
    seat_factor: float | None  # the less of surface_pressure_factor and stripping_factor
    opening_factor: float | None
    slip_factor: float | None  # the least of the contacts that it clamps
    safety_factor_low: float  # the least of the first three with its bar, or assembly_factor if it is overtight
    clamps: tuple[int, ...]  # the numbers of those contacts
    tapped_in: str | None = None  # the body that has its thread, or None for a bolt with a nut
    # From here on, the steps of VDI 2230 in their order.
    friction: tuple[float, float] | None = None
    assumed_finish: str | None = None  # whose usual friction that is, if the study gave none
    lowest_preload_n: float | None = None
    highest_preload_n: float | None = None
    additional_force_n: float = 0.0  # since it was assembled
    embedding_mm: float | None = None
    embedding_loss_n: float | None = None
    permissible_preload_n: float | None = None
    assembly_factor: float | None = None  # that over the highest preload
    highest_force_n: float | None = None
    temperature_c: float | None = None
    yield_strength_mpa: float | None = None  # at that temperature, as is the proof strength
    yield_factor: float | None = None
    proof_factor_low: float | None = None
    surface_pressure_factor: float | None = None
    engagement_mm: float | None = None
    needed_engagement_mm: float | None = None  # for the bolt to break before a thread strips
    stripping_factor: float | None = None
    seat_factor_low: float | None = None
    opening_factor_low: float | None = None
    transverse_force_n: float = 0.0  # its share of the force across the joint
    shear_factor: float | None = None  # if the joint slips, as is the next
    bearing_factor: float | None = None
    after_slip_factor_low: float | None = None  # of the less of those two

    @property
    def is_overtight(self) -> bool:
        return (self.assembly_factor or 1) < LEAST_ASSEMBLY_FACTOR


@dataclass(frozen=True)
class Collapse:
    factor: float
    error: float | None  # None from one mesh, as is the lower bound
    low: float | None
    converged: bool
    at_mm: Vector  # where the flow is fastest
    body: str
    series: tuple[float, ...]  # on each of its own meshes


@dataclass(frozen=True)
class CaseResult:
    peak: Spot
    peak_away: Spot  # the highest stress clear of every singular edge; the peak itself unless that is singular
    hot_spots: tuple[Spot, ...]
    safety_factor: float | None
    safety_factor_low: float | None
    bodies: dict[str, BodyResult]
    probes: dict[str, Probe]
    watched: dict[str, Spot]
    series: dict[str, Series]  # "peak", then the watched regions and probes by name
    max_displacement_mm: float
    max_displacement_error_mm: float
    strain_energy_j: float
    strain_energy_error_j: float
    reaction_force_n: Vector
    reaction_moment_nm: Vector
    supports: tuple[Reaction, ...]
    imbalance: float  # of loads and reactions, as a share of the loads
    section: SectionStress | None = None  # the nearest to its body's yield
    section_safety_factor: float | None = None  # on the sections and peak_away; sharp corners have it too
    section_safety_factor_low: float | None = None
    buckling_factor: float | None = None  # None if it is above 100, or was not sought
    buckling_factor_error: float | None = None
    buckling_factor_low: float | None = None  # None if it was not sought
    inelastic_buckling_factor: float | None = None  # Johnson's, from the lower bound; None if the stress stays low
    peak_with_pins: Spot | None = None  # if the model pulls on a bore: the highest stress on it with a pin there
    can_govern: bool = True  # False if its bars lie wholly below those of another case
    contacts: tuple[ContactResult, ...] = ()
    bolts: tuple[BoltResult, ...] = ()
    joint_safety_factor: float | None = None  # the least factor of those two
    joint_safety_factor_low: float | None = None
    collapse_factor: float | None = None  # None if it was not sought, or if no load can make the part flow
    collapse: Collapse | None = None
    on_deformed_shape: bool = False  # whether its results are those of large displacements
    max_temperature_c: float | None = None  # None if no load warms it
    modulus_factor: float = 1.0  # the share of its cold modulus that the hottest place keeps, or may keep
    knock_down_factor: float | None = None  # the share of the buckling load that it carries, if it is a thin shell
    # Two lower bounds on the factor on its loads. Each is None if it was not sought, or lies above the safety factor.
    stability_factor: float | None = None  # at which it snaps through
    first_yield_factor: float | None = None  # at which it yields, as a flaw and its own deformation grow
    preload_end: str | None = None  # "highest" or "lowest": that whose stress is given, if a preload or a fit scatters

    def weakest_body(self, at_worst: bool = False) -> str:
        """That with the least safety factor, or `at_worst` with the least lower bound of one."""
        key = "section_safety_factor_low" if at_worst else "section_safety_factor"
        return min(self.bodies, key=lambda name: getattr(self.bodies[name], key) or float("inf"))


# test_vdi2230.py holds this against the tables of VDI 2230.
# The tables of torque are rounded, so that one may give this much more than the permissible preload.
LEAST_ASSEMBLY_FACTOR = 0.98


def least(factors: Iterable[float | None]) -> float | None:
    return min((factor for factor in factors if factor is not None), default=None)


def with_joint_factors(case: CaseResult) -> CaseResult:
    """With all that is the least of its joints' other factors."""
    bolts, contacts, factors = [], [], []
    for each in case.contacts:
        contacts.append(replace(each, safety_factor_low=least([each.slip_factor_low, each.opening_factor_low])))
        factors += [each.slip_factor, each.opening_factor]
    for bolt in case.bolts:
        overtight = bolt.assembly_factor if bolt.is_overtight else None
        low = least([bolt.proof_factor_low, bolt.seat_factor_low, bolt.opening_factor_low, overtight])
        slip = least(case.contacts[index].slip_factor for index in bolt.clamps)
        bolts.append(replace(bolt, slip_factor=slip, safety_factor_low=low or 0.0))
        factors += [bolt.proof_factor, bolt.seat_factor, bolt.opening_factor, overtight]
    low = least([*(each.safety_factor_low for each in contacts), *(each.safety_factor_low for each in bolts)])
    return replace(
        case,
        contacts=tuple(contacts),
        bolts=tuple(bolts),
        joint_safety_factor=least(factors),
        joint_safety_factor_low=low,
    )


@dataclass(frozen=True)
class MeshRecord:
    """One mesh of the series, and how it was solved."""

    elements: int
    dofs: int
    solver: str
    iterations: int
    residual: float


@dataclass(frozen=True)
class Envelope:
    """The worst of all load cases."""

    case: str
    peak: Spot
    safety_factor: float | None
    safety_factor_low: float | None
    section_safety_factor: float | None = None  # from here on, each is the least of all cases
    section_safety_factor_low: float | None = None
    buckling_factor: float | None = None
    buckling_factor_low: float | None = None
    inelastic_buckling_factor: float | None = None
    joint_safety_factor: float | None = None
    joint_safety_factor_low: float | None = None
    collapse_factor: float | None = None


@dataclass(frozen=True)
class HandResult:
    formula: str
    von_mises_mpa: float
    case: str
    beside: str
    computed_mpa: float


@dataclass(frozen=True)
class StaticResult:
    cases: dict[str, CaseResult]
    envelope: Envelope
    meshes: tuple[MeshRecord, ...]
    refinement: str
    tolerance_percent: float
    converged: bool
    mass_kg: float | None
    hand_checks: tuple[HandResult, ...]
