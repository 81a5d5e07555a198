"""What a user can state about a supplier's table, and what the import reports back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from selector.tables import Decimal

_LISTED_ROWS = 10


@dataclass(frozen=True)
class ImportOptions:
    """Answers for a table that is ambiguous; each has a command-line flag of the same name.

    `columns` maps a catalog column to a heading or a column number from 1. `units` maps a
    catalog column, or "length" or "force", to a unit.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    type: str | None = None
    rating_revolutions: float | None = None
    sheet: str | None = None
    decimal: Decimal | None = None


@dataclass(frozen=True)
class LeftOut:
    line: int
    designation: str
    reason: str

    def __str__(self) -> str:
        name = f" ({self.designation})" if self.designation else ""
        return f"line {self.line}{name}: {self.reason}"


@dataclass
class ImportReport:
    """What was mapped, assumed, doubted and left out while one file was read."""

    place: str
    mapped: dict[str, str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)

    def warnings(self) -> list[str]:
        """The report in brief, for a run that reads the file on its way."""
        found = [f"doubtful_catalog: {self.place}: {doubt}." for doubt in self.doubts]
        if self.assumed:
            found.append(f"assumed: {self.place}: {'; '.join(self.assumed)}.")
        if self.left_out:
            listed = "; ".join(map(str, self.left_out[:_LISTED_ROWS]))
            more = len(self.left_out) - _LISTED_ROWS
            found.append(
                f"rows_left_out: {self.place}: {listed}" + (f"; {more} more." if more > 0 else ".")
            )
        return found
