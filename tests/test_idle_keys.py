"""Every key counts: setting it changes the result, or is warned of or refused."""

import typing

import pydantic
import pytest
from every_key import HAND_STUDIES, PART_STUDIES, STEEL
from key_trial import idle_keys, idle_keys_of_a_part, table_at
from parts import ROOT, geo, shaft_study, slow_or_proof, warned

import femkit
from femkit.study.running.idle_keys import warn_of_idle_keys


@pytest.mark.parametrize("name", HAND_STUDIES)
def test_every_key_of_a_hand_calculation_counts(name):
    assert idle_keys(*HAND_STUDIES[name]) == []


@pytest.mark.parametrize(
    "name", slow_or_proof(PART_STUDIES, proofs=["pads", "caliper", "service", "bolted", "stop", "no stress"])
)
def test_every_key_of_an_analysis_counts(name, monkeypatch):
    assert idle_keys_of_a_part(name, monkeypatch) == []


def test_every_kind_of_table_is_tried():
    def kinds(annotation, seen):
        if isinstance(annotation, type) and issubclass(annotation, pydantic.BaseModel) and annotation not in seen:
            seen.add(annotation)
            annotation.model_rebuild()
            for field in annotation.model_fields.values():
                kinds(field.annotation, seen)
        for inner in typing.get_args(annotation):
            kinds(inner, seen)
        return seen

    studies = [*HAND_STUDIES.values(), *PART_STUDIES.values()]
    tried = {type(table_at(femkit.Study(**keys), place)) for keys, places in studies for place in places}
    assert kinds(femkit.Study, set()) == {*tried, femkit.ReportOptions, femkit.Lighten}  # see NOT_TRIED


def test_loads_and_probes_beside_other_analyses_are_said_not_to_reach_them():
    result = femkit.run(shaft_study(modal={"count": 1}, probes={"p": [0, 0, 50]}))
    assert warned(result, "loads have no effect on [modal]")
    assert warned(result, "probes have no effect on [modal]")


def test_a_material_that_every_body_overrides_is_warned_of():
    result = femkit.run(shaft_study(geometry=geo("Cylinder(1) = {0,0,0, 0,0,100, 10};"), materials={"body": STEEL}))
    assert warned(result, "material has no effect")


@pytest.mark.parametrize("path", sorted((ROOT / "studies").glob("*.toml")), ids=lambda path: path.stem)
def test_no_bundled_study_has_an_idle_key(path):
    study = femkit.load_study(path)
    with femkit.base.errors.collect_warnings() as warnings:
        for each in (study, *study.parts.values()):
            warn_of_idle_keys(each, ())
    assert warnings == []
