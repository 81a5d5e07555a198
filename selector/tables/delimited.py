"""Delimited text in any common encoding and with any common separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from selector.errors import InputError
from selector.files import decode
from selector.tables.grid import SPARE_ROWS, Grid, rectangle, refuse_oversize

# In order of preference: a file that splits as well at ";" as at "," has decimal commas.
_SEPARATORS = ("\t", ";", "|", ",", ":", "~", "^", " ")
_SAMPLE_CHARACTERS = 100_000
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp932", "gbk"]


def read_delimited(
    data: bytes, path: Path, max_rows: int, count_known: Callable[[list[str]], int]
) -> Grid:
    """The separator is the one under which `count_known` finds the most headings in a row."""
    text = _decode(data, path).rstrip("\x1a\r\n")
    refuse_oversize(str(path), max(text.count("\n"), text.count("\r")), 0, max_rows)
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        separator = max(_SEPARATORS, key=lambda each: _fitness(sample, each, count_known))
    rows: list[list[str]] = []
    starts = [1]
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for row in reader:
            rows.append(row)
            starts.append(reader.line_num + 1)
    except csv.Error as error:
        raise InputError(
            f"{path}: line {starts[-1]}: {error}; check the quotation marks there."
        ) from None
    width = max(map(len, rows), default=0)
    refuse_oversize(str(path), len(rows), width, max_rows)
    return Grid(str(path), rectangle(rows, width), np.array(starts[:-1], dtype=np.intp), separator)


def _lines(text: str) -> Iterator[str]:
    # A space after a closing quotation mark is harmless, but the strict reader would stop at it.
    if '" ' in text:
        text = re.sub(r'" +(?=[,;|\t\r\n]|$)', '"', text)
    return io.StringIO(text, newline="")


def _fitness(
    sample: str, separator: str, count_known: Callable[[list[str]], int]
) -> tuple[int, int]:
    try:
        reader = csv.reader(_lines(sample), delimiter=separator, skipinitialspace=True)
        rows = [row for row in islice(reader, SPARE_ROWS) if len(row) > 1]
    except csv.Error:
        return 0, 0
    if not rows:
        return 0, 0
    width, regular = Counter(map(len, rows)).most_common(1)[0]
    if separator == " ":
        # Any prose splits at spaces, so only rows of the usual width count, and for less.
        return max(count_known(row) for row in rows if len(row) == width) // 2, regular // 2
    return max(map(count_known, rows)), regular


def _decode(data: bytes, path: Path) -> str:
    text = decode(data, path)
    # Western text has its accented letters singly; runs of them mean another code page.
    if re.search("[\xc0-\xff\ufffd]{4}", text) and not _is_unicode(data):
        from charset_normalizer import from_bytes

        guess = from_bytes(data, cp_isolation=_CODE_PAGES).best()
        return str(guess) if guess else text
    return text


def _is_unicode(data: bytes) -> bool:
    try:
        codecs.decode(data, "utf-8")
    except UnicodeDecodeError:
        return b"\0" in data
    return True
