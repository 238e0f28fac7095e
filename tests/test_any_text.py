"""Whatever a file holds, its reader gives a result or an InputError."""

import contextlib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import deck_of, lattice
from test_decks import GRIDS, HEXA, assembly
from test_loggers import AIM, RACECHRONO

import femkit
from femkit.base.errors import collect_warnings
from femkit.formats.any_mesh import read_mesh
from femkit.formats.logger import Logger
from femkit.formats.responses import read_responses
from femkit.measured import noise

WORDS = [
    *("", " ", ",", ";", "\n", "\t", '"', "*", "**", "=", "==", "=3", "*1", "+", "$", "#", ".", ":", "(", "[", "-1"),
    *("0", "1", "9", "-7", "1.5", "1,5", "1e999", "nan", "inf", "9" * 30, "²", "٣", "é", "0:61", "5 km/h", "kHz", "dB"),
    *("*Node\n", "*Element, type=C3D4\n", "*Element, type=B31\n", "*Part\n", "*Instance\n", "*End Part\n", "*System\n"),
    *(", generate", ", input=a.inp", ", elset=a", ", instance=A", "*Surface, name=a\n", "S9", "A.", "INCLUDE 'a.bdf'"),
    *("GRID", "GRID*", "CTETRA", "CTRIA3", "CORD1R", "CORD2S", "GRDSET", "BEGIN BULK\n", "ENDDATA", "\n    -1\n"),
]
SETS = "*System\n1, 2, 3, 4, 5, 7\n*Nset, nset=a, generate\n1, 4\n*Surface, name=s\nA.block,\n"
SAMPLES = [
    ("a.inp", read_mesh, assembly(("A", "1, 0, 0\n0, 0, 0, 0, 0, 1, 90\n"), ("B", ""), after=SETS)),
    ("a.inp", read_mesh, deck_of(*lattice((1, 1, 1), lambda cell: 6, quadratic=True))),
    ("a.bdf", read_mesh, f"{GRIDS}{HEXA}CORD2C,5,,0.,0.,9.,0.,0.,10.\n,1.\nGRID,9,5,1.\n=,*1,==\nCQUAD4,2,3,5,6,7,8"),
    (
        "a.unv",
        read_mesh,
        "    -1\n2411\n1 1 1 1\n0 0 0\n2 1 1 1\n9 0 0\n3 1 1 1\n0 9 0\n4 1 1 1\n0 0 9\n    -1\n    -1\n2412\n"
        "1 111 2 1 7 4\n1 2 3 4\n    -1\n    -1\n2467\n1 0 0 0 0 0 0 1\nend\n7 1 0 0\n    -1",
    ),
    *(
        ("a.csv", lambda path: Logger(path, None, "trace").speeds(None, None), text)
        for text in (
            AIM + "\n0:00.0,9,1\n0:00.1,8,1\n0:00.2,7,1",
            RACECHRONO + "\n1,,1,9,0,9,\n2,,2,8,0,8,\n3,,3,7,0,7,",
        )
    ),
    ("a.csv", read_responses, "Hz;g/N;deg\n" + "\n".join(f"{k};{k},5;{9 * k}" for k in range(17))),
    (
        "a.csv",
        lambda path: noise.analyse(path, {}),
        "Stop,Temp [F],Speed,Freq,Level\n1,90,5,8 kHz,70\n2,,5,,\n1,90,5,900 Hz,80\n",
    ),
]
EDITS = st.lists(st.tuples(st.integers(0, 999), st.integers(0, 12), st.sampled_from(WORDS)), min_size=1, max_size=4)


def tried(name, reader, text):
    Path(name).write_text(text, "utf-8", errors="replace")
    with collect_warnings(), contextlib.suppress(femkit.InputError):
        return reader(Path(name))
    return None


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("name", "reader", "sample"), SAMPLES, ids=range(len(SAMPLES)))
def test_a_damaged_file(name, reader, sample):
    assert tried(name, reader, sample) is not None

    @settings(max_examples=150)
    @given(EDITS)
    def damage(edits):
        text = sample
        for place, length, word in edits:
            at = place * len(text) // 1000
            text = text[:at] + word + text[at + length :]
        tried(name, reader, text)

    damage()


@given(st.text(max_size=60) | st.lists(st.sampled_from(WORDS), max_size=30).map("".join))
def test_any_text(text):
    for name, reader, _ in SAMPLES:
        tried(name, reader, text)
