"""Files as users stored them in format 1. Never edit those: a later format must still open them.

The catalog's bearings are made up.
"""

from pathlib import Path

import pandas as pd
import pytest

import selector

STORED = Path(__file__).parent / "format1"


def test_a_catalog_keeps_every_cell():
    loaded = selector.load_catalog(STORED / "catalog.csv").to_frame().set_index("designation")
    for name, row in pd.read_csv(STORED / "catalog.csv", index_col="designation").iterrows():
        cells = row.dropna().drop("estimated")
        assert loaded.loc[name, cells.index].to_dict() == cells.to_dict()
        assert row["estimated"] in loaded.loc[name, "estimated"].split()


def test_a_price_list_keeps_its_stock_and_breaks():
    result = selector.select(STORED / "priced.toml")
    assert (result.bill_of_materials[0].designation, result.total_cost) == ("TEST-30", 10 * 6)


def test_a_batch_keeps_its_shafts_and_duty_cycles():
    rows = selector.batch(STORED / "batch.csv", catalog=STORED / "catalog.csv").set_index("name")
    hours_per_million = 1e6 / 60 / 1000
    assert rows.loc["shaft", ["bearing_a", "bearing_b"]].tolist() == ["TEST-25", "TEST-30"]
    assert rows["life_h"].to_dict() == pytest.approx(
        {
            "shaft": (20 / 2) ** 3 * hours_per_million,
            "cycle": 14**3 / (0.75 * 1**3 + 0.25 * 2**3) * hours_per_million,
        }
    )


def test_the_keys_of_a_scenario_are_still_understood():
    assert selector.select(STORED / "keys.toml").status == "optimal"
