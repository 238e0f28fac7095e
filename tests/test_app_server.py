"""What the app's server answers, and what it refuses."""

import math
import socket
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest
import tomli_w
from parts import geo, shaft_study, warned

import femkit
from femkit.app import preview, server
from femkit.app.project import Project
from femkit.app.toml_edits import END

TOKEN, ORIGIN = "secret", "http://127.0.0.1:8000"
PROGRAM = 'from pathlib import Path\nPath("ran").touch()\n'
# A knuckle, roughly: a bar along z with a hole for a ball at each end, and one for the tie rod in an arm.
KNUCKLE = """Box(1) = {-10,-10,0, 20,20,120}; Box(2) = {0,-10,50, 60,20,20}; Cylinder(3) = {0,-11,10, 0,22,0, 4};
Cylinder(4) = {0,-11,110, 0,22,0, 5}; Cylinder(5) = {50,-11,60, 0,22,0, 3};
BooleanUnion(6) = {Volume{1}; Delete;}{Volume{2}; Delete;};
BooleanDifference{Volume{6}; Delete;}{Volume{3, 4, 5}; Delete;}"""
JOINTS = {name: {"cylinder": {"diameter": size}} for name, size in (("lower", 8), ("upper", 10), ("tie", 6))}
LOWER, TIE = {"on": "lower", "type": "ball"}, {"on": "tie", "type": "link", "axis": "y"}


@pytest.fixture
def client(monkeypatch):
    """Of an app on work/arm.toml. It starts no children."""
    monkeypatch.setattr("femkit.app.project.Worker", lambda module: None)
    Path("work").mkdir()
    Path("work/arm.toml").write_text('[geometry]\nfile = "../cad/arm.py"\n[static]\n')
    for name in ("work/mine.py", "work/mine.geo", "work/bar.step", "private.csv", "private.toml"):
        Path(name).write_text(PROGRAM)
    app = server.application(Project(Path("work/arm.toml")), TOKEN)
    app.config["PORT"] = 8000
    return app.test_client()


def post(client, action, **options):
    return client.post(f"{ORIGIN}/{TOKEN}/{action}", **{"headers": {"Origin": ORIGIN}} | options)


def edit(client, path, after, before=None):
    return post(client, "edit", json=[{"path": path, "before": before, "after": after}])


def test_every_address_asks_for_the_token(client):
    paths = ["", "state", "app/main.js", "report/three.js", "app.css"]
    assert [client.get(f"{ORIGIN}/{TOKEN}/{path}").status_code for path in paths] == [200] * 5
    for rule in client.application.url_map.iter_rules():
        path = rule.rule.removeprefix(f"/{TOKEN}")
        for start in ("", "/secre", "/secret2", "/sécret"):
            method = "POST" if "POST" in rule.methods else "GET"
            assert client.open(ORIGIN + start + path, method=method, headers={"Origin": ORIGIN}).status_code == 403


@pytest.mark.parametrize("host", ["example.test:8000", "127.0.0.1:8001", "127.0.0.1.example.test:8000", "127.0.0.1"])
def test_another_host_is_refused(client, host):
    assert client.get(f"{ORIGIN}/{TOKEN}/state", headers={"Host": host}).status_code == 403


@pytest.mark.parametrize("origin", [None, "null", "http://example.test", "http://127.0.0.1:8001"])
def test_another_origin_changes_and_reads_nothing(client, origin):
    headers = {"Origin": origin} if origin else {}
    assert post(client, "open", json="bar.step", headers=headers).status_code == 403
    assert client.get(f"{ORIGIN}/{TOKEN}/state", headers=headers).status_code == (403 if origin else 200)
    assert not Path("work/bar.toml").exists()


def test_it_listens_on_this_machine_alone(monkeypatch):
    monkeypatch.setattr("femkit.app.project.Worker", lambda module: socket.socket())
    with server.listening(None, 0) as (_, address):
        port, path = urlsplit(address).port, urlsplit(address).path
        own = [each.laddr for each in psutil.Process().net_connections() if each.status == psutil.CONN_LISTEN]
        assert [each.ip for each in own if each.port == port] == ["127.0.0.1"] and len(path) > 30
        with pytest.raises(femkit.InputError, match="cannot listen on port"), server.listening(None, port):
            pass


@pytest.mark.parametrize(
    "name", ["../private.toml", "../work/../private.toml", "mine.py", "mine.geo", "link.toml", ".."]
)
def test_nothing_is_opened_from_outside_and_no_script(client, name):
    Path("work/link.toml").symlink_to(Path("private.toml").resolve())
    assert post(client, "open", json=name).status_code == 403
    assert client.get(f"{ORIGIN}/{TOKEN}/state").json["study"]["name"] == "arm.toml"


@pytest.mark.parametrize(
    "path, after",
    [
        *((["suspension"], {"file": name}) for name in ("../private.csv", "..\\private.csv", "~/x.csv", "link.csv")),
        (["suspension"], {"file": "/etc/hostname"}),
        (["thermal", "trace"], {"file": "../cad/arm.py"}),
        (["squeal"], {"pads": {"geometry": {"file": "mine.GEO"}}}),
        (["parts", "other", "geometry"], {"file": "mine.py"}),
        (["parts", "other", "geometry"], {"file": "link.step"}),
        (["geometry", "parameters"], {"width": '1; SystemCall "touch ran";'}),
        (["include"], ["other.toml"]),
        (["parts", "other"], {"include": "other.toml"}),
    ],
)
def test_an_edit_names_no_file_outside_and_no_program(client, path, after):
    Path("work/link.csv").symlink_to(Path("private.csv").resolve())
    Path("work/link.step").symlink_to(Path("work/mine.py").resolve())
    before = Path("work/arm.toml").read_text()
    assert edit(client, path, after).status_code == 403
    assert Path("work/arm.toml").read_text() == before


def test_the_studys_own_script_stays_and_takes_numbers(client):
    assert edit(client, ["geometry", "parameters"], {"width": 3}).status_code == 200
    assert edit(client, ["geometry", "file"], "mine.py", "../cad/arm.py").status_code == 403
    assert edit(client, ["geometry", "file"], "bar.step", "../cad/arm.py").status_code == 200
    assert edit(client, ["loads", END], None).status_code == post(client, "edit", json="x").status_code == 422


def test_an_upload_is_cad_stays_in_the_folder_and_replaces_nothing(client):
    for name in ("x.py", "x.geo", "x.toml", "x.step.opt", "x.inp", ""):
        assert post(client, "upload", query_string={"name": name}, data=PROGRAM).status_code == 403
    sent = (("../up.step", "a"), ("C:\\cad\\up.step", "a"), ("bar.step", "b"))
    names = [post(client, "upload", query_string={"name": name}, data=text).json for name, text in sent]
    assert names == ["up.step", "up.step", "bar-1.step"]
    assert Path("work/bar.step").read_text() == PROGRAM and not Path("up.step").exists()


def test_no_other_file_is_served_and_no_result_goes_outside(client):
    for path in ("app/..%2Fserver.py", "report/../web.py", "arm.toml", "app/%2Fetc%2Fhostname"):
        assert client.get(f"{ORIGIN}/{TOKEN}/{path}").status_code == 404
    Path("work/results").symlink_to(Path.cwd())
    assert post(client, "run").status_code == 403


def test_a_cad_file_gets_a_study_of_its_own_with_a_relative_path(client):
    Path("work/bar.toml").write_text("# Of something else.")
    for _ in range(2):
        study = post(client, "open", json="bar.step").json["study"]
        assert (study["name"], study["keys"]["geometry"]) == ("bar-1.toml", {"file": "bar.step"})


def test_a_result_is_current_only_for_the_study_as_it_is(client):
    (study := Path("work/arm.toml")).write_text('include = "fsae-car"\nshaft = { section = "round", size = 20 }\n')
    study.write_text(study.read_text().replace("20 }", '20, torque = "@vehicle.front_torque_nm" }'))

    def is_current():
        return client.get(f"{ORIGIN}/{TOKEN}/state").json["result"]["is_current"]

    femkit.run(study).save("work/results/arm", pictures=False)
    assert is_current()
    assert "sandbox" in client.get(f"{ORIGIN}/{TOKEN}/report.html").headers["Content-Security-Policy"]
    femkit.run(femkit.load_study(study, {"shaft.size": 30})).save("work/results/arm", pictures=False)
    assert not is_current()
    femkit.run(study).save("work/results/arm", pictures=False)
    study.write_text(study.read_text().replace("size = 20", "size = 21"))
    assert not is_current()


def set_up(script=KNUCKLE, **keys):
    keys = {
        "geometry": {"file": str(geo(script)["file"])},
        "mesh": {"size": 20},
        "regions": JOINTS,
        "static": {},
    } | keys
    Path("knuckle.toml").write_text(tomli_w.dumps(keys))
    return preview.set_up(Path("knuckle.toml").resolve(), "")


def test_a_script_under_the_name_of_a_step_file_is_not_run():
    Path("x.step").write_text('SystemCall "touch ran";\n')
    ((mark, words),) = set_up(geometry={"file": "x.step"})["checks"]
    assert mark == "bad" and "x.step" in words and not Path("ran").exists()


def test_before_a_run_it_says_how_the_part_is_held():
    def said(*supports):
        ((mark, words),) = set_up(supports=list(supports))["checks"]
        return mark, words

    free_along_the_kingpin = {"on": "upper", "type": "ball", "directions": ["x", "y"]}
    assert said(LOWER, free_along_the_kingpin, TIE) == ("good", "The supports hold the part.")
    mark, words = said(LOWER, free_along_the_kingpin)
    assert mark == "bad" and "rotation about z through (0, 0," in words
    mark, words = said(LOWER, LOWER | {"on": "upper"}, TIE)
    assert mark == "doubt" and '"lower" and "upper" lock each other: both hold along z' in words
    assert said(LOWER, LOWER | {"on": "upper", "stiffness": "5e7 N/m"}, TIE)[0] == "good"


def test_a_run_says_too_that_joints_lock_each_other_unless_the_study_states_it():
    balls = [{"on": "root", "type": "ball", "rotations": "z"}, {"on": "tip", "type": "ball"}]
    keys = {"loads": [{"gravity": "1e4 m/s^2", "direction": "x"}], "static": {"refine": False}}
    assert warned(femkit.run(shaft_study(supports=balls, **keys)), "lock each other")
    stated = [each | {"directions": ["x", "y", "z"]} for each in balls]
    assert not warned(femkit.run(shaft_study(supports=stated, **keys)), "lock each other")


def test_each_load_is_drawn_as_its_resultant_through_its_point():
    """By hand: a pressure on the arm's end of 20 × 20, and a force that a hand calculation gives."""
    loads = [
        {"on": "end", "pressure": "2 MPa", "case": "pressed"},
        {"on": "tie", "force": "@vehicle.front_force_n", "direction": "-x", "at": [0, 30, -200]},
        {"on": "tie", "torque": "5 N*m", "axis": "-y"},
        {"on": "tie", "pressure": "9 MPa"},
        {"on": "tie", "force": "@static.mass_kg"},
    ]
    found = set_up(include="fsae-car", regions=JOINTS | {"end": {"plane": {"x": 60}}}, loads=loads)
    pressed, braked, twisted, swollen = found["symbols"]
    assert (pressed["text"], pressed["cases"], found["cases"]) == ("end: 800 N", ("pressed",), ["pressed", "default"])
    assert [*pressed["at"], *pressed["along"][0]] == pytest.approx([60, 0, 60, -1, 0, 0], abs=1e-6)
    force = femkit.run("fsae-car").vehicle.front_force_n
    assert (braked["at"], braked["about"], braked["text"]) == ((0, 30, -200), [], f"tie: {force:.0f} N")
    assert twisted["text"] == "tie: 5.00 N·m" and math.isclose(twisted["about"][0][1], -1)
    assert swollen["text"] == "tie: no resultant"


def test_a_new_export_names_the_faces_that_are_lost_or_may_be():
    regions = JOINTS | {"end": {"near": [60, 0, 60]}, "side": {"plane": {"y": 10}}}
    assert [mark for mark, _ in set_up(regions=regions, supports=[{"on": "lower"}])["checks"]] == ["good"]
    changed = KNUCKLE.replace("0,22,0, 3}", "0,22,0, 3.5}").replace("{0,-10,50, 60,20,20}", "{0,-10,50, 66,20,20}")
    found = set_up(changed, regions=regions, supports=[{"on": "lower"}, TIE])
    assert list(found["lost"]) == ["tie"] and len(found["symbols"]) == 1
    assert [words.split()[1] for _, words in found["checks"]] == ['"tie"', '"end"']
