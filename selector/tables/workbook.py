"""The sheets of an xlsx workbook."""

import io
import re
import zipfile
import zlib
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from selector.errors import InputError, quoted
from selector.files import MEGABYTE
from selector.tables.grid import Grid, rectangle, refuse_oversize

MAX_UNPACKED_BYTES = 500 * MEGABYTE

_CELL = rb'<(?:\w+:)?c (?=[^>]*?\br=["\']([A-Z]+)(\d+))'
_ERROR_CELL = re.compile(_CELL + rb'[^>]*?\bt="e"')
_UNCALCULATED_CELL = re.compile(
    _CELL + rb'(?![^>]*t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_DAMAGED = (
    zipfile.BadZipFile, zlib.error, ElementTree.ParseError, KeyError, EOFError, ValueError,
    NotImplementedError, RuntimeError,
)  # fmt: skip


def read_workbook(data: bytes, path: Path, max_rows: int, sheet: str | None) -> dict[str, Grid]:
    """The named or numbered sheet, or else every visible one."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES // MEGABYTE
                raise InputError(f"{path}: unpacked, the workbook is over the limit of {limit} MB.")
            book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            grids = {}
            for name, part in _chosen_sheets(archive, path, sheet).items():
                place, xml = f"{path}, sheet {quoted(name)}", archive.read(part)
                # The reader builds the whole rectangle, so one stray far cell must stop us first.
                refuse_oversize(place, *_extent(xml), max_rows)
                page = book.get_sheet_by_name(name)
                rows = page.to_python(skip_empty_area=False)
                grid = Grid(
                    place, rectangle(rows, max(map(len, rows), default=0)), np.arange(len(rows)) + 1
                )
                _mark_errors(grid, xml)
                for (top, left), (bottom, right) in page.merged_cell_ranges or ():
                    merged = grid.cells[top : bottom + 1, left : right + 1]
                    merged[:] = merged[:1, :1]
                grids[name] = grid
    except InputError:
        raise
    except (CalamineError, *_DAMAGED):
        raise InputError(f"{path}: this is no readable xlsx workbook; save it again.") from None
    return grids


def _chosen_sheets(archive: zipfile.ZipFile, path: Path, wanted: str | None) -> dict[str, str]:
    """Sheet name -> its part of the archive."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    parts, visible = {}, []
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        name = sheet.attrib["name"]
        if "chartsheets" not in target:
            parts[name] = target[1:] if target.startswith("/") else f"xl/{target}"
            visible += [name] if sheet.get("state", "visible") == "visible" else []
    if wanted is None:
        return {name: parts[name] for name in visible}
    by_key = {str(number): name for number, name in enumerate(parts, start=1)}
    by_key |= {name.casefold(): name for name in parts}
    if wanted.casefold() not in by_key:
        names = ", ".join(quoted(name) for name in parts)
        raise InputError(f"{path}: there is no sheet {quoted(wanted)}; --sheet takes {names}.")
    name = by_key[wanted.casefold()]
    return {name: parts[name]}


def _extent(xml: bytes) -> tuple[int, int]:
    """Rows and columns up to the last cell that holds something; formatting alone counts not."""
    rows, letters = 0, {b"A"}
    for column, row in (m.groups() for m in re.finditer(_CELL + rb"[^>]*[^/]>", xml)):
        rows = max(rows, int(row))
        letters.add(column)
    return rows, max(map(_column_number, letters))


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _mark_errors(grid: Grid, xml: bytes) -> None:
    """The reader gives blanks for these, and a blank would silently mean "no limit"."""
    for hint, pattern, text in (
        (b't="e"', _ERROR_CELL, "#ERROR!"),
        (b"<f>", _UNCALCULATED_CELL, "#NOT CALCULATED"),
    ):
        for letters, row in pattern.findall(xml) if hint in xml else ():
            grid.cells[int(row) - 1 : int(row), _column_number(letters) - 1 :][:, :1] = text
