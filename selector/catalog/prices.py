"""Reading a price list: designations, prices, quantity breaks and stock."""

import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from selector import units
from selector.catalog.designations import Designation, parse_designation
from selector.catalog.options import ImportOptions, ImportReport, LeftOut
from selector.catalog.vocabulary import match_name, words
from selector.errors import InputError, quoted
from selector.rating.arrays import Array
from selector.tables import Table, read_table

MAX_PRICE_ROWS = 1_000_000
COLUMNS = ("designation", "price", "min_quantity", "stock")

_CURRENCY = re.compile(
    r"(?:US|AR|R|C|A)?\$|[€£¥₹₽₩]|zł|\bkr\b\.?|\bRs\b\.?|"
    r"(?<![A-Z])(?:USD|EUR|GBP|CHF|ARS|BRL|CAD|AUD|CNY|JPY|INR|PLN|SEK|NOK|DKK|CZK|MXN)(?![A-Z])",
    re.IGNORECASE,
)
_SAME_CURRENCY = {"€": "EUR", "£": "GBP", "US$": "USD", "₹": "INR", "ZŁ": "PLN"}
_QUANTITY = re.compile(
    r"min\w* (order )?(q|menge)|^moq$|(ab|from) (menge|q|st)|staffel|break|mindest"
)
_BARE_QUANTITY = ("quantity", "qty", "menge", "ab")

Breaks = tuple[tuple[int, float], ...]


@dataclass(frozen=True)
class Offer:
    """`breaks` holds (least quantity, unit price), rising in quantity. `stock` may be NaN."""

    designation: str
    part: Designation
    breaks: Breaks
    stock: float


def parse_price(cell: object) -> float:
    """A number with or without a currency sign."""
    if isinstance(cell, str):
        cell = re.sub(r"[,.]-+$", "", _CURRENCY.sub("", cell).strip())
    return units.parse_quantity(cell, units.NUMBER)


def _column_of(name: str) -> str | None:
    if _QUANTITY.search(words(name)) or words(name) in _BARE_QUANTITY:
        return "min_quantity"
    column = match_name(name)[0]
    return column if column in COLUMNS else None


def read_price_list(path: Path, options: ImportOptions) -> tuple[dict[str, Offer], ImportReport]:
    """Offers by designation key. Of two prices for one part and quantity, the higher counts."""
    table = read_table(
        path, lambda name: bool(_column_of(name)), MAX_PRICE_ROWS, options.sheet, options.decimal
    )
    report = ImportReport(table.place)
    places = _find_columns(table, options, report)
    _refuse_mixed_currencies(table, places["price"])
    names = table.texts(places["designation"])
    prices, least, stock = (_numbers(table, places, name) for name in COLUMNS[1:])
    faults = np.select(
        [
            table.overlong,
            names == "",
            ~((prices > 0) & (prices < 1e11)),
            np.isinf(least) | (least < 0) | (least > np.floor(least)),
            np.isinf(stock) | (stock < 0),
        ],
        [
            "it has more cells than the header",
            "it has no designation",
            "it has no price",
            "min_quantity is no whole number",
            "stock is no count",
        ],
        "",
    )
    bad = faults != ""
    report.left_out = list(map(LeftOut, table.lines[bad].tolist(), names[bad], faults[bad]))
    if bad.all():
        raise InputError(f"{table.place}: no row is usable; the first, {report.left_out[0]}.")
    offers: dict[str, Offer] = {}
    conflicts = []
    rows = (column[~bad].tolist() for column in (names, prices, np.fmax(least, 1), stock))
    for name, price, quantity, count in zip(*rows, strict=True):
        part = parse_designation(name)
        known = offers.get(part.key, Offer(name, part, (), np.nan))
        breaks = dict(known.breaks)
        if breaks.setdefault(int(quantity), price) != price:
            conflicts.append(name)
            breaks[int(quantity)] = max(price, breaks[int(quantity)])
        count = float(np.fmin(known.stock, count // 1))
        offers[part.key] = Offer(known.designation, part, tuple(sorted(breaks.items())), count)
    if conflicts:
        report.assumed.append(
            f"the higher price for {len(conflicts)} duplicate designations, such as {conflicts[0]}"
        )
    return offers, report


def _numbers(table: Table, places: dict[str, int], name: str) -> Array:
    """NaN for a blank and inf for an unreadable cell."""
    if name not in places:
        return np.full(len(table), np.nan)
    count = partial(units.parse_quantity, dimension=units.NUMBER)
    parsed = table.numbers(places[name], parse_price if name == "price" else count)
    parsed.refuse_ambiguous(lambda row: f"{table.at(row)}: {name}")
    return np.where(parsed.bad, np.inf, parsed.values)


def _find_columns(table: Table, options: ImportOptions, report: ImportReport) -> dict[str, int]:
    places = {name: table.find(heading) for name, heading in options.columns.items()}
    for name in (name for name in COLUMNS if name not in places):
        found = [
            place
            for place, heading in enumerate(table.headings)
            if place not in places.values() and name in map(_column_of, heading.names)
        ]
        found = [p for p in found if words(table.headings[p].text) == words(name)] or found
        if name == "designation" and len(found) != 1:
            found = _likeliest_designations(table, found)
        if len(found) > 1:
            headings = " and ".join(quoted(table.headings[place].text) for place in found)
            raise InputError(
                f"{table.place}: {headings} could each be the {name}; "
                f"choose with --price-column {name}={found[0] + 1}."
            )
        places |= {name: found[0]} if found else {}
    if len(table.headings) == 2 and list(places) == ["designation"]:
        places["price"] = 1 - places["designation"]
        report.assumed.append(f"column {places['price'] + 1} holds the prices")
    for name in COLUMNS[:2]:
        if name not in places:
            raise InputError(
                f"{table.place}: found no column for the {name}; "
                f"name it with --price-column {name}=HEADING; {table.listing()}"
            )
    return places


def _likeliest_designations(table: Table, among: list[int]) -> list[int]:
    """The column in which the most cells read as bearing designations."""
    step = max(1, len(table) // 300)
    others = [p for p, h in enumerate(table.headings) if not any(map(_column_of, h.names))]
    counts = {
        place: sum(
            parse_designation(text).type is not None and not re.fullmatch(r"\d+[.,]\d+", text)
            for text in table.texts(place)[::step]
        )
        for place in among or others
    }
    best = max(counts.values(), default=0)
    return [place for place, count in counts.items() if count == best and best] or among


def _refuse_mixed_currencies(table: Table, place: int) -> None:
    signs = {sign.upper() for sign in _CURRENCY.findall("\n".join(set(table.texts(place))))}
    signs = {_SAME_CURRENCY.get(sign, sign) for sign in signs}
    if len(signs - ({"$"} if "USD" in signs else set())) > 1:
        raise InputError(
            f"{table.place}: the prices are in {' and '.join(sorted(signs))}; use one currency."
        )
