"""Oils and greases with their temperature ranges, from the QBC guide's Tables 1-10 to 1-13."""

from pathlib import Path

import pandas as pd

_TOLERANCE = 1e-6


def covering(coldest: float | None, hottest: float | None, kind: str | None) -> pd.DataFrame:
    """Those whose range includes these temperatures in °C."""
    table = pd.read_csv(Path(__file__).with_suffix(".csv"))
    low, high = ((table.pop(name) - 32) / 1.8 for name in ("min_degf", "max_degf"))
    wanted = table["kind"].isin([kind] if kind else ["oil", "grease"])
    for temperature in (coldest, hottest):
        if temperature is not None:
            wanted &= (low - _TOLERANCE <= temperature) & (temperature <= high + _TOLERANCE)
    return table.assign(min_degc=low.round(1), max_degc=high.round(1))[wanted]
