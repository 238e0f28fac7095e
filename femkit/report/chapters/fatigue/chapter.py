"""What there is to say about a fatigue life."""

import math
from functools import partial

import numpy as np

from femkit.base.requirement import Criterion
from femkit.fatigue.results import FatigueResult, Place
from femkit.fatigue.wording import WHY_NO_LIFE, counted, digits_between, rounded
from femkit.report.contents import Chapter, Pictures, Text
from femkit.report.layers import Layer, Mark
from femkit.report.tables import Block, Rows, Table, columns_used, log_read, number, records, vector, words

_DECADES = 7  # of life, on the colour scale
_RULES = {"goodman": "Goodman", "swt": "Smith, Watson and Topper", "fkm": "FKM"}


class FatigueChapter(Chapter[FatigueResult]):
    criteria = (Criterion.FATIGUE,)
    assumption = (
        "Fatigue: the life is that until a crack starts, by Miner's sum over the duty given, in whatever order. "
        "Welds, fretting, residual stress and corrosion are left out. The life's range covers the mesh, and the "
        "curve's scatter is given beside it. Neither covers a duty that is harder than the one given."
    )
    images = ("life",)
    headlines = {"repeats": 0}

    def text(self) -> Text:
        found = self.result
        blocks: list[Block] = [*_about_the_life(found), _curve(found)]
        if found.harm:
            blocks.append(_harm(found))
        blocks.append(_places(found))
        if found.lap_columns and found.lap_levels:
            levels = ", ".join(f"{case} from {low:.2f} to {high:.2f}" for case, (low, high) in found.lap_levels.items())
            turns = "turns with the wheel" if found.turns else "does not turn; a hub or an axle needs fatigue.axis"
            blocks.append(f"{columns_used(found.lap_columns)} The lap scales {levels}. The part {turns}.")
        return Text("Fatigue", _verdict(found) + log_read(found.lap), blocks)

    def tables(self) -> dict[str, Rows]:
        return {"fatigue_cycles": records(self.result.harm)} if self.result.harm else {}

    def layers(self) -> list[Layer]:
        grid = self.grids["life"]
        damage = -np.log10(grid.point_data["life_repeats"])
        is_clear = grid.point_data["singular"] == 0
        top = math.ceil(damage[is_clear].max() if is_clear.any() else damage.max())
        if self.result.status == "endless":  # then no place is drawn in the colours of danger
            top += _DECADES // 2
        peak = Mark(self.result.at_mm, "weakest place")
        return [Layer("Fatigue", "Damage of one repeat", grid, damage, (top - _DECADES, top), "log10", peak=peak)]

    def pictures(self) -> Pictures:
        from femkit.report.chapters.fatigue.pictures import life

        yield "life.png", partial(life, self.layers()[0], self.result, _life(self.result), self.outlook)


def _unit(found: FatigueResult) -> tuple[float, str]:
    """The most telling one."""
    if found.distance_per_repeat_km:
        return found.distance_per_repeat_km, "km"
    return (found.laps_per_repeat, "laps") if found.laps_per_repeat else (1.0, "repeats")


def _range(low: float, high: float | None, per_repeat: float, unit: str = "") -> str:
    digits = digits_between(low, high)
    least = rounded(low * per_repeat, "down", digits)
    return f"{least} to {rounded(high * per_repeat, 'up', digits)}{unit}" if high else f"{least}{unit} to endless"


def _life(found: FatigueResult) -> str:
    if found.status in WHY_NO_LIFE:
        return f"No life: {WHY_NO_LIFE[found.status]}"
    (per_repeat, unit), low, high = _unit(found), found.repeats_low, found.repeats_high
    if found.repeats is None:
        life = "Endless life"
    else:
        life = f"Life about {rounded(found.repeats * per_repeat, digits=digits_between(low, high))} {unit}"
    if found.damage_high is None:
        return f"{life}, with no lower bound"
    unsaid = f" {unit}" if found.repeats is None else ""
    return life if low is None else f"{life} ({_range(low, high, per_repeat, unsaid)})"


def _verdict(found: FatigueResult) -> str:
    start = "The weakest place is" if found.status == "endless" else "The crack starts"
    kind = "" if found.kind in ("surface", "bolt") else f", at a {words(found.kind)}"
    return f"{_life(found)}. {start} at {vector(found.at_mm)} in {found.body}{kind}."


def _about_the_life(found: FatigueResult) -> list[str]:
    if found.damage is None:
        return []
    per_repeat, unit = _unit(found)
    sizes = [(found.distance_per_repeat_km, "km"), (found.laps_per_repeat, "laps")]
    duty = " and ".join(f"{number(size, 3)} {name}" for size, name in sizes if size)
    damage = (
        rounded(found.damage, digits=digits_between(found.repeats_low, found.repeats_high)) if found.damage else "0"
    )
    lines = [
        f"One repeat of the duty{f', with {duty},' if duty else ''} does a damage of {damage}. The largest amplitude "
        f"is {found.amplitude_mpa:.0f} MPa ± {found.stress_error_percent:.1f} %, on {found.dofs[-1]:,} unknowns."
    ]
    if found.stress_factor:
        least = f"at least {rounded(found.stress_factor_low, 'down', 3)}" if found.stress_factor_low else "unbounded"
        wanted = number(found.wanted_repeats * per_repeat, 3)
        lines.append(f"Factor on stress for {counted(wanted, unit)}: {found.stress_factor:.2f} ({least}).")
    if found.scatter_low:
        lines.append(
            "The curve's own scatter, apart from that range, puts 95 % of parts at "
            f"{_range(found.scatter_low, found.scatter_high, per_repeat, f' {unit}')}."
        )
    return lines


def _curve(found: FatigueResult) -> str:
    curve = found.curve
    source = "as given" if curve.source == "given" else f"after {curve.source}"
    details = [f"{curve.amplitude_mpa:.0f} MPa at {curve.cycles:,.0f} cycles", f"slope {curve.slope:.3g}"]
    details += [f"mean stress after {_RULES[curve.mean_stress]}"] if curve.mean_stress else []
    details += ["with Neuber's rule and the strain-life curve"] if curve.by_strain else []
    details += [f"failure at a Miner's sum of {curve.allowed_sum:.2f}"] if curve.allowed_sum < 1 else []
    factors = ", ".join(f"{name} {factor:.2f}" for name, factor in curve.factors.items())
    return f"Curve {source}: {', '.join(details)}." + (f" Its factors are {factors}." if factors else "")


def _harm(found: FatigueResult) -> Table:
    rows = [
        [
            each.source,
            number(each.amplitude_mpa, 3),
            f"{round(each.mean_mpa)}",
            rounded(each.cycles),
            f"{each.share:.0%}",
        ]
        for each in found.harm
        if each.share >= 0.005
    ]
    return Table(["Cycles of", "Amplitude, MPa", "Mean, MPa", "Number", "Share of the damage"], rows, brief=5)


def _places(found: FatigueResult) -> Table:
    def damage(value: float | None, way: str) -> str:
        return "–" if value is None else rounded(value, way, 1) if value > 1e-100 else "0"

    def row(place: Place) -> list[str]:
        numbers = number(place.amplitude_mpa, 3), damage(place.damage, "nearest"), damage(place.damage_high, "up")
        return [words(place.kind), place.body, vector(place.at_mm), *numbers]

    heads = ["Place", "In", "At, mm", "Amplitude, MPa", "Damage", "At most"]
    return Table(heads, [row(place) for place in found.places], brief=4)
