"""Each constant says where it comes from, and no verdict hangs on the exact value of one that is a judgement.

The proof changes all of the judgements at once, each by up to a quarter, and anew for each problem. The probes and the
verification problems then have to come out as their hand calculations and references say.
`pytest --vary-judgements` does the same for any other tests, which reach the judgements that those problems do not.
"""

import re
import tomllib

import pytest
from constants import constants
from parts import ROOT
from probes import FAILING, PROBES, SOUND, passes

from femkit.study.running.verify import verify

PROBLEMS = tomllib.loads((ROOT / "studies/verification/problems.toml").read_text("utf-8"))
SOURCES = "FKM|VDI 2230|ISO \\d|SAE J|AISC|NASA|Roache|Celik|Mindlin|Alexander|Euler|Rayleigh|textbooks"
SOURCES += "|ISO/TS|Eurocode|GMN|SKF|teams' public sheets"
MOVES_NO_VERDICT = "(These|This) only |definition"


def test_each_constant_names_a_source_or_a_proof_or_moves_no_verdict():
    scripts = {path.name for folder in ("tests", "studies/verification") for path in (ROOT / folder).iterdir()}
    unexplained, every = [], list(constants())
    for each in every:
        cited = set(re.findall(r"\w+\.(?:py|toml)\b", each.comments))
        if cited - scripts or not (cited or re.search(f"{SOURCES}|{MOVES_NO_VERDICT}", each.comments)):
            unexplained.append(f"{each.module}.{each.name}")
    assert len(every) > 300
    assert unexplained == []


def test_the_judgements_are_varied(other_judgements):
    from femkit.statics import pin_check
    from femkit.statics.solving import pinned

    assert 0.03 * 0.8 <= pinned._BESIDE_THRUST <= 0.03 * 1.25
    assert pinned._BESIDE_THRUST != 0.03
    assert pin_check._HINGED == 4  # which is Euler's


@pytest.mark.proof
@pytest.mark.parametrize("share", [FAILING, SOUND])
@pytest.mark.parametrize("name", PROBES)
def test_a_probe_keeps_its_verdict(name, share, other_judgements):
    assert passes(PROBES[name](share)) == (share == SOUND)


@pytest.mark.proof
@pytest.mark.parametrize("name", PROBLEMS)
def test_a_verification_problem_keeps_its_answer(name, other_judgements):
    assert verify([name])
