"""What there is to say about stiffness."""

from collections.abc import Iterable
from typing import Any

from femkit.base.requirement import Criterion
from femkit.report.contents import Chapter, Text, plain_values
from femkit.report.tables import Block, Table, number, vector, with_error
from femkit.stiffness.results import CaliperResult, MotionResult, StiffnessResult, WheelResult


class StiffnessChapter(Chapter[StiffnessResult]):
    criteria = (Criterion.STIFFNESS,)
    assumption = (
        "Stiffness: a region's motion is its mean, from the assembled state. Only the bodies of the model give. "
        "Bearings, links and the wheel add their own camber and toe, and pads, seals, hoses and fluid add pedal travel."
    )
    headlines = {"motions.0.distance_mm": 6, "caliper.spread_mm": 6}
    bars = {"motions.0.distance_mm": "motions.0.distance_error_mm", "caliper.spread_mm": "caliper.spread_error_mm"}

    def text(self) -> Text:
        found, sentences = self.result, []
        blocks: list[Block] = []
        if found.wheel:
            sentences += [_worst(found.wheel, "camber"), _worst(found.wheel, "toe")]
            blocks += [_wheel(found.wheel), "Positive camber leans the wheel's top outboard. Positive toe is toe-in."]
        if found.caliper:
            sentences += _caliper(found.caliper)
        if found.motions:
            most = max(found.motions, key=lambda each: each.distance_mm)
            sentences.append(
                f'"{most.name}" moves by {with_error(most.distance_mm, most.distance_error_mm)} mm, and turns by '
                f"{with_error(most.angle_deg, most.angle_error_deg)}°."
            )
            blocks.append(_motions(found.motions))
        return Text("Stiffness", " ".join(sentences), blocks)

    def numbers(self) -> dict[str, Any]:
        parts = {f"motions.{index}": each for index, each in enumerate(self.result.motions)}
        named = parts | {f"wheel.{case}": each for case, each in self.result.wheel.items()}
        found = super().numbers() | (plain_values(self.result.caliper, "caliper.") if self.result.caliper else {})
        for place, each in named.items():
            found |= plain_values(each, f"{place}.")
        return found


def _worst(wheel: dict[str, WheelResult], angle: str) -> str:
    values = {case: getattr(each, f"{angle}_deg_per_g") for case, each in wheel.items()}
    case = max(values, key=lambda case: abs(values[case]))
    return f"{angle.capitalize()} {with_error(values[case], wheel[case].error_deg_per_g, 3)} °/g in {case}."


def _wheel(wheel: dict[str, WheelResult]) -> Table:
    return Table(
        ["Case", "Acceleration, g", "Camber, °/g", "Toe, °/g"],
        [
            [
                case,
                number(each.acceleration_g, 3),
                *(with_error(value, each.error_deg_per_g, 3) for value in (each.camber_deg_per_g, each.toe_deg_per_g)),
            ]
            for case, each in wheel.items()
        ],
    )


def _caliper(found: CaliperResult) -> Iterable[str]:
    yield (
        f"At {number(found.pressure_mpa, 3)} MPa the caliper spreads by "
        f"{with_error(found.spread_mm, found.spread_error_mm, 3)} mm, and takes "
        f"{with_error(found.volume_mm3, found.volume_error_mm3, 3)} mm³ of fluid."
    )
    if found.pedal_travel_mm is not None:
        yield (
            f"The pedal travels {with_error(found.pedal_travel_mm, found.pedal_travel_error_mm, 3)} mm, of which "
            f"{number(found.added_pedal_travel_mm, 2)} are the calipers' give."
        )


def _motions(motions: tuple[MotionResult, ...]) -> Table:
    return Table(
        ["Region", "Case", "Translation, mm", "Along x, y, z", "Rotation, °", "About x, y, z"],
        [
            [
                each.name,
                each.case,
                with_error(each.distance_mm, each.distance_error_mm),
                vector(each.translation_mm, 4),
                with_error(each.angle_deg, each.angle_error_deg),
                vector(each.rotation_deg, 4),
            ]
            for each in motions
        ],
    )
