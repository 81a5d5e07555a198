"""DataFrames as CSV, xlsx and JSON, in which no text can turn into a formula."""

import io
import json
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from selector.errors import InputError

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
_SHEET_ROWS = 1_048_575
_WIDEST_COLUMN = 60


def to_csv(frame: pd.DataFrame) -> bytes:
    """UTF-8 CSV. Text that a spreadsheet would run gets a leading apostrophe."""
    columns = [_csv_cells(frame[name]) for name in frame.columns]
    header = ",".join(_csv_text(str(name)) for name in frame.columns)
    return "\n".join([header, *map(",".join, zip(*columns, strict=True)), ""]).encode()


def _csv_cells(column: "pd.Series[Any]") -> list[str]:
    # Each distinct value is formatted once; the code of a missing value, -1, finds the blank.
    codes, values = pd.factorize(column)
    if values.dtype.kind == "f":
        texts = ["" if abs(value) == np.inf else f"{value:.10g}" for value in values.tolist()]
    else:
        texts = [_csv_text(v) if isinstance(v, str) else str(v) for v in values.tolist()]
    cells: list[str] = np.array([*texts, ""], dtype=object)[codes].tolist()
    return cells


def _csv_text(text: str) -> str:
    if text.lstrip(" ").startswith(_FORMULA_START):
        text = "'" + text
    if "," in text or '"' in text or "\n" in text or "\r" in text or ";" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def to_records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    """Rows as dictionaries, with None for what is missing or unbounded."""
    names = [str(name) for name in frame.columns]
    return [dict(zip(names, row, strict=True)) for row in _rows(frame)]


def _rows(frame: pd.DataFrame) -> "zip[tuple[Any, ...]]":
    columns = []
    for name in frame.columns:
        column = frame[name]
        known = np.isfinite(column) if column.dtype == np.float64 else column.notna()
        columns.append(column.astype(object).where(known, None).tolist())
    return zip(*columns, strict=True)


def to_json(document: Mapping[str, Any]) -> bytes:
    """Strict JSON."""
    return (json.dumps(document, indent=2, allow_nan=False) + "\n").encode()


def to_xlsx(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """A workbook with one sheet per frame."""
    import xlsxwriter

    buffer = io.BytesIO()
    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with xlsxwriter.Workbook(buffer, options) as book:
        bold = book.add_format({"bold": True})
        for title, frame in sheets.items():
            if len(frame) > _SHEET_ROWS:
                raise InputError(f"{len(frame):,} rows do not fit a worksheet; write CSV instead.")
            sheet = book.add_worksheet(title)
            # write() would still take "{=…}" for an array formula.
            sheet.add_write_handler(str, lambda page, *cell: page.write_string(*cell))
            sheet.freeze_panes(1, 0)
            for number, name in enumerate(frame.columns):
                longest = max(len(str(cell)) for cell in [name, *frame[name].head(200)])
                sheet.set_column(number, number, min(longest + 2, _WIDEST_COLUMN))
            sheet.write_row(0, 0, [str(name) for name in frame.columns], bold)
            for number, row in enumerate(_rows(frame), start=1):
                sheet.write_row(number, 0, row)
    return buffer.getvalue()
