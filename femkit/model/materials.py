"""A material as the user gives it, and its properties."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator

from femkit.base.arrays import Array
from femkit.base.assumptions import assume
from femkit.base.errors import InputError
from femkit.base.inputs import (
    AnyCase,
    Conductivity,
    Density,
    Expansion,
    Many,
    Positive,
    Pressure,
    Ratio,
    Section,
    SpecificHeat,
    between,
    inside,
)
from femkit.base.requirement import OF_STRESS, Criterion
from femkit.model.alloys import COLUMNS, TABLE, Family, family_of, is_full_name, table_name
from femkit.model.hot import (
    ALUMINIUM_MODULUS,
    CONSTANT,
    KEYS,
    LEAST_STEEL_MODULUS,
    ROOM,
    STILL_COLD,
    TABLES,
    Factors,
    Hot,
    TableName,
    of_rows,
)

_NORMAL = np.array([1.0, 1, 1, 0, 0, 0])
STRENGTHS = ("yield_strength", "tensile_strength", "compressive_strength")
# By so much a real batch may be weaker than the table: ASTM B209 promises 241 MPa for 6061-T6's 276, and 124 for
# 3105-H14's 152. The second is for the thick walls of a casting, and the third for another condition of a steel:
# hot-rolled 1045 has 310 MPa for 530.
_TYPICAL, _TEST_BAR, _OTHER_CONDITION = 1.25, 1.5, 1.75
_LIGHT = 85_000  # MPa: a ductile metal with a lower modulus is taken for aluminium

_SPELLINGS = {name.lower(): name for name in TABLES}
_AsInTheTables = BeforeValidator(lambda name: _SPELLINGS.get(str(name).strip().lower(), name))


def _hot_strength_of(row: str) -> dict[str, Factors]:
    """A named aluminium alloy or grey iron weakens by its own table. That table's other rows apply only if named."""
    table = TABLES.get("grey iron" if "GJL" in row else row, {})
    return {key: factors for key, factors in table.items() if key in STRENGTHS}


@dataclass(frozen=True)
class Properties:
    """A material's values in the inside system. None where neither user nor table gives one."""

    name: str
    values: dict[str, float]
    hot: dict[str, Factors] = field(default_factory=dict)  # for those that change with temperature

    def __getitem__(self, key: str) -> float:
        self.require(key)
        return self.values[key]

    def require(self, *keys: str) -> None:
        for key in keys:
            if key not in self.values:
                example = f"{TABLE['SAE 1045 cold rolled'][list(COLUMNS).index(key)]} {COLUMNS[key]}".strip()
                raise InputError(f'material: {self.name} has no {key}. Add it, like {key} = "{example}".')

    @property
    def brittleness(self) -> float:
        """The tensile strength over the compressive one. Zero stands for a ductile material."""
        return self["tensile_strength"] / self["compressive_strength"] if "compressive_strength" in self.values else 0.0

    @property
    def strength_key(self) -> str:
        return "tensile_strength" if self.brittleness else "yield_strength"

    @property
    def strength(self) -> float | None:
        """What the equivalent stress is held against."""
        return self.values.get(self.strength_key)

    def factor(self, key: str, temperature: Any) -> Array:
        """On a property's plain value."""
        return self.hot.get(key, CONSTANT).at(temperature)

    def temperature_rise(self, temperature: Array, ambient: float) -> Array:
        """That which would give the thermal strain since the `ambient`, with the plain expansion."""
        now, before = (self.factor("expansion", each) * (each - ROOM) for each in (temperature, ambient))
        return now - before

    @property
    def is_aluminium(self) -> bool:
        return not self.brittleness and self.values.get("youngs_modulus", np.inf) < _LIGHT

    def modulus_kept_at(self, temperature: float) -> float:
        """As a share of the plain one. Where it is not known, the least that such a metal keeps."""
        known = float(self.factor("youngs_modulus", temperature))
        if not self.unknown_at(temperature, "youngs_modulus", "modulus"):
            return known
        return min(known, float((ALUMINIUM_MODULUS if self.is_aluminium else LEAST_STEEL_MODULUS).at(temperature)))

    def strength_at(self, temperature: Array) -> Array:
        """Not a number if it has none."""
        return (self.strength or np.nan) * self.factor(self.strength_key, temperature)

    def strength_unknown_at(self, temperature: float) -> str | None:
        return None if self.strength is None else self.unknown_at(temperature, self.strength_key, "strength")

    def unknown_at(self, temperature: float, key: str, name: str) -> str | None:
        """If that property is, the cause and the cure."""
        known = max(self.hot.get(key, CONSTANT).temperatures[-1], STILL_COLD)
        if round(temperature) <= round(known):  # a solved field overshoots a fixed temperature a little
            return None
        reach = f"only up to {known:.0f} °C" if key in self.hot else "only cold"
        cure = f"Add its hot {key} under [[material.hot]]."
        return f"reaches {temperature:.0f} °C, but its {name} is known {reach}. {cure}"

    @property
    def crushing_strength(self) -> float | None:
        return self.values.get("compressive_strength" if self.brittleness else "yield_strength")

    @property
    def lame(self) -> tuple[float, float]:
        modulus, ratio = self["youngs_modulus"], self["poissons_ratio"]
        return modulus * ratio / ((1 + ratio) * (1 - 2 * ratio)), modulus / (2 * (1 + ratio))

    @property
    def elasticity(self) -> Array:
        """The 6 × 6 matrix from strains to stresses, in the order xx, yy, zz, xy, yz, xz, with engineering shears."""
        if "through_modulus" in self.values:
            return np.linalg.inv(self._layered_compliance())
        first, shear = self.lame
        return first * np.outer(_NORMAL, _NORMAL) + shear * np.diag(1 + _NORMAL)

    def _layered_compliance(self) -> Array:
        """Of a lining, which is transversely isotropic: alike in all directions across z, and softer along it."""
        modulus, ratio, through = self["youngs_modulus"], self["poissons_ratio"], self["through_modulus"]
        shears = [self.lame[1], self["through_shear_modulus"], self["through_shear_modulus"]]
        compliance = np.diag(1 / np.array([modulus, modulus, through, *shears]))
        compliance[0, 1] = compliance[1, 0] = -ratio / modulus
        spreading = self.values.get("through_poissons_ratio", ratio * through / modulus)
        compliance[2, :2] = compliance[:2, 2] = -spreading / through
        return compliance

    @property
    def thermal_stress(self) -> Array:
        """The six stresses, with their signs turned, that one kelvin makes if the material cannot expand."""
        return self.elasticity @ _NORMAL * self["expansion"]


class SnCurve(Section):
    """Basquin's curve for fully reversed stress: amplitude = coefficient × (2 N)^exponent. It is used as given.

    Args:
        coefficient: The fatigue strength coefficient, which is the amplitude that would break it in one reversal.
        exponent: The fatigue strength exponent, which is negative.
        scatter: The life that a tenth of the specimens pass, over that which nine tenths pass.

    >>> curve = femkit.SnCurve(coefficient="900 MPa", exponent=-0.1)
    """

    coefficient: Annotated[Pressure, Positive]
    exponent: Annotated[Ratio, between(-0.5, -0.02)]
    scatter: Annotated[Ratio, between(1, 1000)] | None = None


class StrainCurve(Section):
    """What fatigue past yield needs beside the S-N curve.

    Args:
        coefficient: The factor in Coffin and Manson's law: plastic strain amplitude = coefficient × (2 N)^exponent.
        exponent: The exponent in that law, which is negative.
        cyclic_strength: K′ of the cyclic stress-strain curve: plastic strain = (stress / K′)^(1/n′).
        cyclic_exponent: n′ of that curve.

    >>> steel = femkit.StrainCurve(coefficient=0.26, exponent=-0.47, cyclic_strength="1200 MPa", cyclic_exponent=0.2)
    """

    coefficient: Annotated[Ratio, Positive]
    exponent: Annotated[Ratio, between(-1.5, -0.2)]
    cyclic_strength: Annotated[Pressure, Positive]
    cyclic_exponent: Annotated[Ratio, between(0.02, 0.5)]


class Material(Section):
    """An isotropic material.

    Args:
        name: A row of the table of typical values, such as "7075-T6". Any property that is given beside it wins.
        youngs_modulus: Young's modulus, for stress and modes.
        poissons_ratio: Poisson's ratio, which is near 0.3 for metals.
        density: The density, for the mass, the modes and heat.
        yield_strength: The stress at which it yields, for the safety factor and for collapse.
        tensile_strength: The stress at which it breaks in tension, for fatigue and for a brittle material.
        compressive_strength: The stress at which it breaks in compression. With it the material counts as brittle, and
            is judged by Coulomb and Mohr's stress.
        family: The family of metals for which a fatigue curve is estimated from the tensile strength. Default: that of
            its name.
        sn_curve: A fatigue curve of your own, in place of the estimated one.
        strain_curve: The constants for fatigue cycles that pass yield.
        conductivity: The thermal conductivity.
        specific_heat: The specific heat.
        expansion: The coefficient of thermal expansion.
        hot: Rows of its values at other temperatures than 20 °C.
        hot_table: A standard's table of hot properties, which is applied as factors on its own values. Rows in hot win.
            Default: the hot strength of its name, if there is a table for that.

    >>> alloy = femkit.Material(name="7075-T6", yield_strength="460 MPa")
    """

    name: str | None = None
    youngs_modulus: Annotated[Pressure, Positive] | None = None
    poissons_ratio: Ratio | None = None
    density: Density | None = None
    yield_strength: Annotated[Pressure, Positive] | None = None
    tensile_strength: Annotated[Pressure, Positive] | None = None
    compressive_strength: Annotated[Pressure, Positive] | None = None
    family: Annotated[Family, AnyCase] | None = None
    sn_curve: SnCurve | None = None
    strain_curve: StrainCurve | None = None
    conductivity: Conductivity | None = None
    specific_heat: SpecificHeat | None = None
    expansion: Expansion | None = None
    hot: Many[Hot] | None = None
    hot_table: Annotated[TableName, _AsInTheTables] | None = None

    def check(self) -> None:
        if self.name is not None:
            table_name(self.name)
        ratio = self.poissons_ratio
        if ratio is not None and (ratio <= -1 or ratio >= 0.5):
            raise InputError(
                f"poissons_ratio {ratio:g} has no finite stiffness. It must lie above -1 and below 0.5; "
                "metals are near 0.3."
            )
        if self.hot:
            self.properties()
        if self.hot_table:
            self._check_hot_table(self.hot_table)
        if self.strain_curve:
            self.needs("a strain_curve", "sn_curve")
        if self.compressive_strength and not self.name:
            self.needs("a compressive_strength", "tensile_strength")
        if self.given("tensile_strength", "compressive_strength"):
            self._check_strengths(self.properties())

    def _check_hot_table(self, table: str) -> None:
        family = self.known_family
        is_aluminium = family == "wrought aluminium" if family else self.properties().is_aluminium
        if is_aluminium and table in ("carbon steel", "420 stainless", "grey iron"):
            raise InputError(
                f'hot_table: "{table}" would make aluminium far too strong when it is hot. Name its own alloy\'s '
                'table, or "aluminium".'
            )

    def _check_strengths(self, found: Properties) -> None:
        if found.brittleness > 1:
            raise InputError("compressive_strength is under tensile_strength, as in no brittle material. Swap them.")
        if not found.brittleness and found.values.get("yield_strength", 0) > found["tensile_strength"]:
            raise InputError(
                f"tensile_strength is under the yield_strength of {found['yield_strength']:g} MPa. Give both anew."
            )

    def idle(self) -> dict[str, str]:
        rows = [f"hot.{row}." for row in range(len(self.hot or ()))]
        if self.properties().brittleness:
            return {f"{table}yield_strength": "on a brittle material" for table in ("", *rows)}
        return {f"{row}tensile_strength": "on a ductile material" for row in rows}

    @property
    def known_family(self) -> Family | None:
        return self.family or (family_of(table_name(self.name)) if self.name else None)

    def properties(self) -> Properties:
        values: dict[str, Any] = {key: inside(getattr(self, key)) for key in self.given(*COLUMNS)}
        name = "the material" if self.name is None else table_name(self.name)
        if self.name is not None:
            row: dict[str, Any] = {
                key: f"{x} {unit}" for (key, unit), x in zip(COLUMNS.items(), TABLE[name]) if x is not None
            }
            values = Material(**row).properties().values | values
        hot = _hot_strength_of(name) | (TABLES[self.hot_table] if self.hot_table else {})
        for key in KEYS:
            if rows := self._rows_of(key):
                if not values.setdefault(key, rows.get(ROOM)):
                    raise InputError(f"hot has {key}, but the material has none, or zero, at 20 °C. Add it.")
                hot[key] = of_rows(rows, values[key])
        return Properties(name, values, hot)

    def _rows_of(self, key: str) -> dict[float, float]:
        rows = [(round(row.temperature, 6), getattr(row, key)) for row in inside(self.hot or ()) if row.given(key)]
        if len(dict(rows)) < len(rows):
            raise InputError(f"hot has {key} twice at one temperature. Remove one.")
        return dict(rows)

    def warn_if_assumed(self, criteria: Sequence[Criterion] = (*OF_STRESS, Criterion.COLLAPSE)) -> None:
        if self.name is not None and not is_full_name(self.name):
            is_given = self.given(self.properties().strength_key)
            assume(
                f'"{self.name}" names no one grade and condition, so "{table_name(self.name)}" was assumed. '
                "Others can be far weaker. Write the full name, or give your own material's values.",
                () if is_given else criteria,
                _OTHER_CONDITION,
            )

    def warn_if_hot_strength_is_typical(self, criteria: Sequence[Criterion]) -> None:
        found = self.properties()
        if found.strength_key in found.hot and not self.hot_table and not self._rows_of(found.strength_key):
            table = "grey iron" if found.brittleness else found.name
            assume(
                f"The hot strength of {found.name} is a typical one. For sign-off, give your own under "
                f'[[material.hot]], or confirm it with hot_table = "{table}".',
                criteria,
                _TYPICAL,
            )

    def warn_if_typical(self, criteria: Sequence[Criterion], key: str | None = None, spare: float = 1) -> None:
        """By default, of the strength that the safety factor rests on.

        Its body has `spare` times the reserve of the one that governs.
        """
        found = self.properties()
        key = key or found.strength_key
        if getattr(self, key) is None and key in found.values:
            basis = "that of a 30 mm test bar, and thick walls have less" if found.brittleness else "a typical value"
            assume(
                f"The {key.replace('_', ' ')} of {found.name}, {found[key]:g} MPa, is {basis}. "
                f"For sign-off, set {key} from your material's certificate.",
                criteria,
                (_TEST_BAR if found.brittleness else _TYPICAL) / spare,
            )
