"""`select` against the oracle, and properties that hold for any shaft."""

import random
from collections import Counter

import pytest

import selector
from tests import oracle
from tests.cases import names, priced_rows, random_shaft, with_bearings

FIGURE_OF = {"cost": "cost", "mass": "mass", "outside_diameter": "outside", "friction": "friction"}


def shafts(seed, count):
    rng = random.Random(seed)
    return [random_shaft(rng, f"shaft {number}") for number in range(count)]


def solvable(seed, count):
    return [shaft for shaft in shafts(seed, count) if oracle.all_choices(shaft, priced_rows())]


def test_same_optimum_as_brute_force_on_300_shafts(priced):
    cases, seen = shafts(0, 300), Counter()
    result = selector.select({"shaft": cases}, priced)
    for shaft, selection in zip(cases, result.selections, strict=True):
        choices = oracle.all_choices(shaft, priced_rows())
        seen[selection.arrangement] += 1
        if not choices:
            assert selection.status == "infeasible", shaft
            continue
        assert selection.status == "optimal", shaft
        assert selection.cost == pytest.approx(min(c.total("cost") for c in choices)), shaft
        lives = [bearing.life_h for bearing in selection.bearings]
        assert any(
            (choice.names, choice.arrangement) == (names(selection), selection.arrangement)
            and [bearing.life for bearing in choice.bearings] == pytest.approx(lives, rel=1e-6)
            for choice in choices
        ), shaft
        seen["matched"] += any(bearing.count == 2 for bearing in selection.bearings)
    assert (
        min(seen[key] for key in ("locating-floating", "back-to-back", "face-to-face", None)) > 20
    )
    assert seen["matched"]


@pytest.mark.parametrize("objective", ["mass", "outside_diameter", "friction"])
def test_other_objectives_with_cost_as_the_tie_break(priced, objective):
    cases = solvable(1, 30)
    result = selector.select({"shaft": cases, "objective": objective}, priced)
    best = [
        min(
            (round(choice.total(FIGURE_OF[objective]), 6), choice.total("cost"))
            for choice in oracle.all_choices(shaft, priced_rows())
        )
        for shaft in cases
    ]
    assert result.objective_value == pytest.approx(sum(score for score, _ in best))
    assert result.total_cost == pytest.approx(sum(cost for _, cost in best))


def test_every_choice_passes_check_with_the_same_lives(priced):
    cases = solvable(2, 50)
    chosen = selector.select({"shaft": cases}, priced).selections
    named = [with_bearings(shaft, each) for shaft, each in zip(cases, chosen, strict=True)]
    checked = selector.check({"shaft": named}, priced)
    assert checked.status == "pass"
    assert [each.life_h for each in checked.selections] == [each.life_h for each in chosen]


def test_same_input_gives_the_same_result(priced):
    scenario = {"shaft": solvable(3, 12), "part_number_cost": 6}
    assert selector.select(scenario, priced) == selector.select(scenario, priced)


LOOSER = {
    "life": lambda value: value / 2,
    "reliability": lambda _: 0.9,
    "shaft_reliability": lambda value: value - 0.05,
    "min_bore": lambda value: value - 5,
    "max_bore": lambda value: value + 5,
    "max_outside_diameter": lambda value: value + 10,
    "max_width": lambda value: value + 5,
    "max_mass": lambda value: value * 2,
    "max_dn": lambda value: value * 2,
    "max_cost": lambda value: value * 2,
    "min_static_safety": lambda _: 2,
    "same_bore": lambda _: False,
    "same_bearing": lambda _: False,
    "arrangement": lambda _: "any",
}


@pytest.mark.parametrize("key", LOOSER)
def test_loosening_a_limit_never_raises_the_cost(priced, key):
    tight = [shaft for shaft in solvable(4, 120) if key in shaft][:10]
    loose = [shaft | {key: LOOSER[key](shaft[key])} for shaft in tight]
    before, after = (selector.select({"shaft": each}, priced).selections for each in (tight, loose))
    assert before
    assert all(b.cost <= a.cost for a, b in zip(before, after, strict=True))


def mirrored(shaft):
    """Seen from the other end: x turns round, and the supports change places."""
    supports = [s | {"at": -s["at"]} if "at" in s else s for s in reversed(shaft["support"])]
    changed = shaft | {"support": supports}
    if "force" in shaft:
        changed["force"] = [f | {"at": -f["at"], "fx": -f["fx"]} for f in shaft["force"]]
    if "axial" in shaft:
        changed["axial"] = -shaft["axial"]
    if "locating" in shaft:
        changed["locating"] = "B" if shaft["locating"] == "A" else "A"
    return changed


def listed_backwards(shaft):
    """The same machine, with its supports written in the other order."""
    if "force" not in shaft:
        return mirrored(shaft)
    return mirrored(shaft) | {"support": shaft["support"][::-1], "force": shaft["force"]}


def in_us_units(value, key=""):
    if isinstance(value, dict):
        return {name: in_us_units(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [in_us_units(item) for item in value]
    if key in ("at", "y", "z", "min_bore", "max_bore", "max_outside_diameter", "max_width"):
        return f"{value / 25.4!r} in"
    if key in ("fx", "fy", "fz", "radial", "axial"):
        return f"{value / 4.4482216152605!r} lbf"
    return f"{value / 60!r} rev/s" if key == "speed" else value


@pytest.mark.parametrize("change", [mirrored, listed_backwards, in_us_units])
def test_the_same_machine_written_otherwise_changes_nothing(priced, change):
    cases = solvable(5, 50)
    before = selector.select({"shaft": cases}, priced).selections
    after = selector.select({"shaft": [change(shaft) for shaft in cases]}, priced).selections
    for one, other in zip(before, after, strict=True):
        assert (one.cost, sorted(names(one))) == (other.cost, sorted(names(other)))
        assert one.life_h == pytest.approx(other.life_h)


def test_shaft_reliability_is_shared_out_unevenly(catalog_of):
    # At 90 % together an even split asks 94.9 % of each, which the small bearing misses.
    catalog = catalog_of(
        ("6205", "deep_groove", 25, 52, 15, 14000, {"price": 1}),
        ("6305", "deep_groove", 25, 62, 17, 22000, {"price": 5}),
    )
    shaft = {"speed": 1000, "life": 5000, "shaft_reliability": 0.9}
    shaft["support"] = [{"radial": 2050}, {"radial": 300}]
    [selection] = selector.select({"shaft": [shaft]}, catalog).selections
    assert names(selection) == ["6205", "6205"]
    assert 0.9 < selection.bearings[0].reliability < 0.9**0.5
