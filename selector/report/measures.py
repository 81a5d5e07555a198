"""Figures for people: rounded, grouped, and in SI or US units."""

import math
from dataclasses import dataclass
from typing import Literal

from selector.units import HORSEPOWER, INCH, POUND, POUND_FORCE

System = Literal["si", "us"]

# The unit used inside -> its US counterpart, with the scale and offset that lead there.
_US = {
    "N": ("lbf", 1 / POUND_FORCE, 0.0),
    "mm": ("in", 1 / INCH, 0.0),
    "kg": ("lb", 1 / POUND, 0.0),
    "g": ("oz", 16 / (1e3 * POUND), 0.0),
    "N·m": ("lbf·in", 1e3 / (POUND_FORCE * INCH), 0.0),
    "kW": ("hp", 1 / HORSEPOWER, 0.0),
    "W": ("hp", 1e-3 / HORSEPOWER, 0.0),
    "°C": ("°F", 1.8, 32.0),
    "µm": ("mil", 1 / INCH, 0.0),
}


def figure(value: float | None, digits: int = 4) -> str:
    """A number to `digits` significant digits, but never rounded before the decimal point.

    >>> figure(23104.6), figure(0.123456), figure(17.25), figure(None), figure(3.2e12)
    ('23,105', '0.1235', '17.25', '-', '3.2e+12')
    """
    if value is None or math.isnan(value):
        return "-"
    if math.isinf(value):
        return "∞"
    if value == 0:
        return "0"
    if not 1e-6 <= abs(value) < 1e8:
        return f"{value:.3g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


@dataclass(frozen=True)
class Measures:
    """Converts from the units used inside ("N", "mm", "kg", …) to the reader's system."""

    system: System = "si"

    def unit(self, unit: str) -> str:
        return _US[unit][0] if self.system == "us" and unit in _US else unit

    def convert(self, value: float, unit: str) -> float:
        if self.system == "us" and unit in _US:
            _, scale, offset = _US[unit]
            return value * scale + offset
        return value * 100 if unit == "%" else value

    def number(self, value: float | None, unit: str = "") -> str:
        """The figure alone, for a column whose heading has the unit."""
        if value is None:
            return "-"
        return figure(self.convert(value, unit), 5 if self.unit(unit) in ("in", "mm") else 4)

    def text(self, value: float | None, unit: str = "") -> str:
        """The figure with its unit.

        >>> Measures("us").text(25.4, "mm"), Measures().text(0.95, "%")
        ('1 in', '95 %')
        """
        number = self.number(value, unit)
        return number if number == "-" else f"{number} {self.unit(unit)}".strip()
