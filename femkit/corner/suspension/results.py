"""What [suspension] finds. The field names are the keys of result.json. Vectors are in the car's axes."""

from dataclasses import dataclass

from femkit.base.arrays import Vector

ARMS = ("lower", "upper")
# Each straight member, with its inner and its outer point. The first word of a leg's name is its wishbone's.
MEMBERS = {f"{arm}_{leg}": (f"{arm}_{leg}", f"{arm}_outer") for arm in ARMS for leg in ("front", "rear")}
MEMBERS |= {"tie_rod": ("tie_inner", "tie_outer"), "rod": ("rod_inner", "rod_outer")}
REST = "rest"  # the case of the car at rest
SLOPE = 3  # of a weld's S-N curve, from Eurocode 3


def link_of(member: str) -> str:
    """Its key under links."""
    return member.removesuffix("_front").removesuffix("_rear")


@dataclass(frozen=True)
class WheelCaseResult:
    """Tension is positive."""

    force_n: Vector  # of the road on the tyre, in axes that steer with the wheel
    acceleration_g: float | None  # along the road, if the case is given by accelerations
    travel_mm: float
    rack_mm: float
    camber_deg: float
    toe_deg: float
    brake_torque_nm: float  # on the wheel, through its caliper. It is positive against rolling forward
    shaft_torque_nm: float  # through its shaft, with the same sign
    lower_joint_n: Vector  # on the upright
    upper_joint_n: Vector
    lower_front_n: float
    lower_rear_n: float
    upper_front_n: float
    upper_rear_n: float
    tie_rod_n: float
    rod_n: float
    bending_nm: dict[str, float]  # in each leg, where it meets the other
    chassis_n: dict[str, Vector]  # on the chassis, at each of its points
    damper_n: float | None
    damper_travel_mm: float | None  # by how much it is shorter than at rest
    motion_ratio: float  # of the damper's travel, or the strut's, to the wheel's


@dataclass(frozen=True)
class Worst:
    value: float
    case: str


@dataclass(frozen=True)
class LinkResult:
    """Of one straight member. All but its length and its forces need its tube."""

    length_mm: float
    tension_n: Worst | None
    compression_n: Worst | None  # as a positive number
    bending_nm: Worst | None
    stiffness_n_per_mm: float | None = None  # along it, with its rod ends
    mass_kg: float | None = None  # of the tube, from centre to centre
    yield_factor: Worst | None = None
    buckling_factor: Worst | None = None  # on the load at which it yields, as it bows
    rod_end_factor: Worst | None = None
    damage: float | None = None  # of one repeat of the duty. It may reach 1


@dataclass(frozen=True)
class Cycles:
    between: tuple[str, ...]
    cycles: float


@dataclass(frozen=True)
class SuspensionResult:
    points_mm: dict[str, Vector]
    source: str | None  # how a file was read
    axle: str
    rod_on: str
    camber_deg: float
    toe_deg: float
    pad_centre_mm: Vector | None
    cases: dict[str, WheelCaseResult]
    links: dict[str, LinkResult]
    brake_torque_nm: float  # the highest of all cases, through the caliper or the shaft
    blocks: tuple[Cycles, ...]
    rolling_km: dict[str, float]  # under each case
