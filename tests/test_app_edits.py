"""The app changes a study's text where it is told to, and nowhere else."""

import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from parts import ROOT

import femkit
from femkit.app import forms
from femkit.app.study_file import StudyFile
from femkit.app.toml_edits import END, Change, Conflict, edited, plain
from femkit.study.reading.json_schema import json_schema

STUDY = """# An arm.
title = "Arm"
geometry.file = "arm.step"  # the third export
material = { name = "7075-T6" }

# Where it is held.
[[supports]]
on = "bore"  # pressed in

# The kerb.
[[loads]]
on = "pin"
# From the logger.
force = "1.5 kN"  # times 1.2
direction = "-y"

# What it must stand.
[static]
"""
KERB = {"on": "pin", "force": "1.5 kN", "direction": "-y"}
TEXTS = [STUDY, *(path.read_text("utf-8") for path in sorted((ROOT / "studies").glob("*.toml")))]


def test_a_changed_value_keeps_its_line_and_a_new_key_follows_the_last():
    after = edited(STUDY, [Change(["loads", 0], KERB, KERB | {"force": "2 kN", "bearing": True})])
    assert after == STUDY.replace("1.5 kN", "2 kN").replace('"-y"\n', '"-y"\nbearing = true\n')


def test_a_new_entry_comes_before_the_comment_of_the_next_table():
    after = edited(STUDY, [Change(["supports", END], None, {"on": "lug", "at": [1, 2, 3]})])
    assert after == STUDY.replace("# The kerb.", '[[supports]]\non = "lug"\nat = [1, 2, 3]\n\n# The kerb.')


def test_a_new_table_is_written_as_the_manual_would():
    after = edited(STUDY, [Change(["regions", "top face"], None, {"plane": {"z": 5}})])
    assert after == STUDY + '\n[regions]\n"top face" = { plane = { z = 5 } }\n'


def places_in(keys):
    for name, section in keys.items():
        yield [name], section
        if isinstance(section, list) and name != "include":
            yield from (([name, index], entry) for index, entry in enumerate(section))
            yield [name, END], None
        elif name in ("regions", "materials"):
            yield from (([name, key], entry) for key, entry in section.items())


@pytest.mark.slow
@given(st.data())
def test_any_edit_of_a_bundled_study_keeps_its_comments_and_its_other_keys(data):
    text = data.draw(st.sampled_from(TEXTS))
    for count in range(3):
        keys = plain(tomllib.loads(text))
        path, before = data.draw(st.sampled_from(list(places_in(keys))))
        extra = {"on": 'a "b"\n\\', "patch": {"centre": [count, "2 in", 3.5]}}
        choices = [extra] if before is None else [None]
        choices += [dict(list(before.items())[1:]) | extra] if isinstance(before, dict) else []
        after = edited(text, [Change(path, before, data.draw(st.sampled_from(choices)))])
        found = tomllib.loads(after)
        assert all(found[name] == keys[name] for name in keys if name != path[0])
        assert found.get(path[0]) != keys[path[0]]
        assert {line for line in text.splitlines() if line.startswith("#")} <= set(after.splitlines())
        text = after
        if not found:
            break


@pytest.fixture
def study():
    Path("arm.toml").write_text(STUDY, "utf-8")
    return StudyFile(Path("arm.toml").resolve())


def test_an_edit_in_an_editor_is_never_overwritten(study):
    study.edit([Change(["static"], {}, {"min_safety_factor": 2})])
    study.path.write_text(in_the_editor := study.text().replace("1.5 kN", "3 kN"), "utf-8")
    assert not study.can_undo()
    for action in (study.undo, lambda: study.edit([Change(["loads", 0], KERB, None)])):
        with pytest.raises(Conflict):
            action()
    assert study.text() == in_the_editor
    study.edit([Change(["supports", 0], {"on": "bore"}, {"on": "bore", "type": "pin"})])
    assert study.keys()["loads"][0]["force"] == "3 kN"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows_is_edited_and_undo_gives_back_every_byte(study, encoding):
    typed = STUDY.replace("arm.step", r"cad\träger.step").replace("\n", "\r\n").encode(encoding)
    study.path.write_bytes(typed)
    study.edit([Change(["loads", 0], KERB, KERB | {"force": "2 kN"})])
    changed = study.path.read_bytes()
    assert changed.count(b"\r\n") == STUDY.count("\n") and study.keys()["geometry"]["file"] == "cad/träger.step"
    study.undo()
    assert study.path.read_bytes() == typed
    study.redo()
    assert study.path.read_bytes() == changed


@pytest.mark.parametrize(
    "path, before, after, words",
    [
        (["loads", END], None, KERB | {"direction": [0, 0, 0]}, "not a direction"),
        (["loads", 0], KERB, KERB | {"force": 1500}, "no unit"),
        (["static"], {}, {"min_safety_factor": -2}, "greater than zero"),
        (["supports", END], None, {"on": "pin", "type": "link"}, "a key is missing"),
    ],
)
def test_an_entry_is_refused_in_the_words_of_the_schema(study, path, before, after, words):
    with pytest.raises(femkit.InputError, match=words):
        study.edit([Change(path, before, after)])
    assert study.text() == STUDY


def test_what_the_whole_study_lacks_is_shown_and_not_refused(study):
    study.edit([Change(["static"], {}, None)])
    assert "nothing to run" in study.problems()[0]


def test_the_forms_have_every_key_of_the_schema_and_name_no_other():
    tables, schema = forms.forms()["tables"], json_schema()["definitions"]
    assert {name: [field["key"] for field in table["fields"]] for name, table in tables.items()} == {
        name: list(table["properties"]) for name, table in schema.items()
    }
    named = [each.split(".") for keys in forms.NAMES.values() for each in keys.split()]
    named += [(name, key) for name, keys in forms.MAIN.items() for key in keys.split()]
    assert [(name, key) for name, key in named if key not in schema[name]["properties"]] == []
