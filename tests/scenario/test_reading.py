import json
import tomllib

import pytest

import selector
from selector import units
from selector.files import shipped

SHAFT = """
[[shaft]]
name = "input"
speed = "1450 rpm"
life = "20000 h"
min_bore = "30 mm"
[[shaft.support]]
name = "A"
at = "0 mm"
[[shaft.support]]
name = "B"
at = "200 mm"
[[shaft.force]]
at = "60 mm"
fy = "-3 kN"
"""


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("1,5 kN", units.FORCE, 1500),
        ("4KN", units.FORCE, 4000),
        ("900 lbf", units.FORCE, 4003.4),
        ("1,500.5 N", units.FORCE, 1500.5),
        ("12 000 h", units.TIME, 12_000),
        ("1450 r/min", units.SPEED, 1450),
        ("1 1/4 in", units.LENGTH, 31.75),
        ("176 °F", units.TEMPERATURE, 80),
        ("20 hp", units.POWER, 14.914),
    ],
)
def test_quantities_as_people_type_them(text, dimension, expected):
    assert units.parse_quantity(text, dimension) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("speed =", "sped =", 'shaft "input": unknown key "sped"; did you mean speed?'),
        (
            'name = "B"',
            'name = "B"\nmax_width = "20 kN"',
            'support "B": max_width is "20 kN", which is a force',
        ),
        ('"1450 rpm"', "-5", "speed is -5, which is negative"),
        ('"-3 kN"', "nan", "force 1: fy is nan, which is not a finite number"),
        ('"-3 kN"', '"1,500 N"', "may mean 1500 or 1.5"),
        ('"200 mm"', '"0 in"', "both supports are at 0 mm"),
        ('min_bore = "30 mm"', "min_bore = 30\nmax_bore = 20", "above max_bore"),
        ('life = "20000 h"', "", "life is missing"),
        ('life = "20000 h"', "life = 9\nreliability = 99.99", "outside the methods' range"),
        ('life = "20000 h"', "life = 9\nreliability = 20", "outside the methods' range"),
        ('life = "20000 h"', 'life = 9\napplication = "pump"', "both given"),
        ('life = "20000 h"', 'life = 9\nlocating = "C"', "no support"),
        ('life = "20000 h"', 'life = 9\ntypes = ["taperd"]', "did you mean tapered?"),
        ('"1450 rpm"', "1450 rpm", "not valid TOML"),
        ("[[shaft]]", "format = 2\n[[shaft]]", "format is 2"),
    ],
)
def test_bad_input_names_the_file_the_place_and_the_cause(cli, write, old, new, message):
    write("pump.toml", SHAFT.replace(old, new))
    run = cli("select", "pump.toml")
    assert (run.exit_code, run.stdout) == (2, "")
    assert run.stderr.startswith("error: pump.toml: ")
    assert message in run.stderr


def test_missing_file(cli):
    run = cli("select", "nowhere.toml")
    assert (run.exit_code, run.stderr) == (2, "error: nowhere.toml: no such file.\n")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_saved_on_windows_and_in_other_letter_case(write, encoding):
    untidy = SHAFT.replace("speed", "Speed").replace("rpm", "RPM").replace("\n", "\r\n") + "# 80 °C"
    scenario = selector.load_scenario(write("untidy.toml", untidy, encoding))
    assert scenario.shaft == selector.load_scenario(write("clean.toml", SHAFT)).shaft


def test_json_has_the_same_shape(write):
    path = shipped("scenarios") / "gearbox.toml"
    as_json = write("gearbox.json", json.dumps(tomllib.loads(path.read_text("utf-8"))))
    assert selector.select(as_json) == selector.select(path)


def test_the_nearer_setting_wins(standard):
    shaft = {"life": 1000, "support": [{"radial": 500, "bore": 50}, {"radial": 500}]}
    defaults = {"speed": 100, "life": "9e9 rev", "min_bore": 20, "max_bore": 20}
    [selection] = selector.select({"defaults": defaults, "shaft": [shaft]}, standard).selections
    assert (selection.required_life_h, [b.bore_mm for b in selection.bearings]) == (1000, [50, 20])


def test_files_are_relative_to_the_scenario(write):
    write("ours.csv", "designation,d,D,B,C\n6306,30,72,19,28\n")
    result = selector.select(write("s.toml", 'catalogs = ["ours.csv"]\n' + SHAFT))
    assert result.bill_of_materials[0].catalog == "ours.csv"


def test_limit_on_duty_steps():
    with pytest.raises(selector.InputError, match="limit of 100,000 steps"):
        selector.load_scenario({"position": [{"duty": [{"share": 1}] * 100_001}]})
