"""Input that would run without end, or overflow the stack, is refused at once."""

from pathlib import Path

import pytest
from parts import command

import femkit


def test_a_billion_repeats_or_variants():
    with pytest.raises(femkit.InputError, match="repeats: .* from 1 to 100000"):
        femkit.load_study("disc-endurance", {"thermal.repeats": 10**9})
    with pytest.raises(femkit.InputError, match="at most 100,000"):
        femkit.sweep("disc-pads", {"disc_brake.friction": [0.2, 0.4]}, "out", samples=10**9)
    with pytest.raises(femkit.InputError, match="at most 100,000"):
        femkit.sweep("disc-pads", dict.fromkeys("abc", range(1000)), "out")


@pytest.mark.parametrize(
    "text",
    ["a = " + "[" * 5000 + "]" * 5000, "a = " + "{a = " * 200 + "1" + "}" * 200, ".".join(["parts"] * 3000) + " = 1"],
    ids=["lists", "tables", "dotted"],
)
def test_a_study_nested_too_deeply(text):
    Path("deep.toml").write_text(text)
    with pytest.raises(femkit.InputError, match="deep.toml: .* over 40 deep"):
        femkit.load_study("deep.toml")
    done = command("run", "disc-pads", "--set", text.replace(" = ", "=", 1))
    assert (done.returncode, "over 40 deep" in done.stderr) == (2, True)


def test_deep_includes_dictionaries_and_results():
    for number in range(1200):
        Path(f"{number}.toml").write_text(f'include = ["{number + 1}.toml"]')
    with pytest.raises(femkit.InputError, match="over 40 deep"):
        femkit.load_study("0.toml")
    endless = {}
    endless["parts"] = {"a": endless}
    with pytest.raises(femkit.InputError, match="over 40 deep"):
        femkit.Study(**endless)
    Path("result.json").write_text("[" * 100_000)
    with pytest.raises(femkit.InputError, match="not a femkit result"):
        femkit.load_result(".")
