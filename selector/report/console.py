"""Plain terminal tables in which users' text stays text."""

import re
import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Text whose control characters cannot steer a terminal."""
    return _CONTROL.sub("\ufffd", text.replace("\t", " "))


def open_console() -> Console:
    """Standard output, with no markup, emoji codes or automatic colours."""
    return Console(file=sys.stdout, markup=False, emoji=False, highlight=False)


def line(text: str, style: str = "") -> Text:
    return Text(printable(text), style=style)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], left: int = 1) -> Table:
    """A table whose first `left` columns are text and the rest figures. Nothing is cut off."""
    result = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for number, heading in enumerate(headings):
        result.add_column(
            line(heading), justify="left" if number < left else "right", overflow="fold"
        )
    for row in rows:
        result.add_row(*(line(cell) for cell in row))
    return result
