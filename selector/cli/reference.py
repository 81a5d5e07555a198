"""`rating`, `fit`, `lubricants` and `example`: small look-ups that need no scenario."""

import sys
from typing import TYPE_CHECKING, Any

import click

from selector import units
from selector.cli.output import Output, frame_writers, output_options, say
from selector.errors import InputError, quoted, suggestion
from selector.files import shipped
from selector.report.blocks import Grid, facts
from selector.report.measures import figure

if TYPE_CHECKING:
    from selector.rating.geometry import Geometry

_BALL_TYPES = ("deep_groove", "angular_contact", "self_aligning")
_ROLLER_TYPES = ("cylindrical", "tapered", "spherical", "needle")


def _quantity(
    name: str, value: object, dimension: units.Dimension, low: float, high: float
) -> float:
    from selector.scenario.values import Quantity

    if value is None:
        raise InputError(f"{name} is missing.")
    try:
        return Quantity(dimension, low, high).read(value)
    except InputError as error:
        raise InputError(f"{name} {error}") from None


def _length(name: str, value: object) -> float:
    return _quantity(name, value, units.LENGTH, 0.01, 1e5)


def _send_record(record: dict[str, Any], view: Grid, output: Output) -> None:
    import pandas as pd

    from selector.report.sheets import to_json

    writers = {
        **frame_writers(pd.DataFrame([record]), "Result"),
        "json": lambda: to_json({"format": 1, **record}),
    }
    output.send(lambda: [view], writers)


@click.command()
@output_options()
@click.option("--balls", type=click.IntRange(3, 10_000), help="Balls in one row.")
@click.option("--ball-diameter", metavar="LENGTH", help='In mm, or with a unit: "7/16 in".')
@click.option("--rollers", type=click.IntRange(3, 10_000), help="Rollers in one row.")
@click.option("--roller-diameter", metavar="LENGTH")
@click.option("--roller-length", metavar="LENGTH", help="The length that carries load.")
@click.option("--pitch-diameter", metavar="LENGTH", help="Or give --bore and --outside-diameter.")
@click.option("--bore", metavar="LENGTH")
@click.option("--outside-diameter", metavar="LENGTH")
@click.option("--rows", type=click.IntRange(1, 8), default=1, show_default=True)
@click.option("--contact-angle", default="0", metavar="ANGLE", show_default=True)
@click.option(
    "--type",
    type=click.Choice(_BALL_TYPES + _ROLLER_TYPES, case_sensitive=False),
    metavar="TYPE",
    help="It matters for self_aligning and spherical.",
)
@click.option(
    "--method",
    default="iso281",
    metavar="NAME",
    show_default=True,
    help="Only iso281 adds the factor bm for today's steel.",
)
def rating(output: Output, method: str, **flags: Any) -> None:
    """Work out a radial bearing's C from its inner geometry."""
    from selector import load_scenario
    from selector.rating.geometry import rate_geometry
    from selector.rating.methods import METHODS

    method = load_scenario({"method": method}).method
    found = rate_geometry(_geometry(flags), modern_steel=METHODS[method].modern_steel)
    record = {
        "method": method,
        "gamma": found.gamma,
        "fc": found.fc,
        "bm": found.bm,
        "dynamic_rating_n": found.dynamic_rating,
        "static_rating_n": found.static_rating,
    }
    view = facts(
        ("method", method),
        ("Dw cos α / dm", figure(found.gamma)),
        ("fc (N, mm)", figure(found.fc)),
        ("bm", figure(found.bm)),
        ("dynamic rating C", output.measures.text(found.dynamic_rating, "N")),
        ("static rating C0", output.measures.text(found.static_rating, "N")),
    )
    _send_record(record, view, output)


def _geometry(flags: dict[str, Any]) -> "Geometry":
    from selector.rating.geometry import Geometry

    rollers = any(flags[key] for key in ("rollers", "roller_diameter", "roller_length"))
    if rollers == any(flags[key] for key in ("balls", "ball_diameter")):
        raise InputError(
            "give --balls and --ball-diameter, or --rollers, --roller-diameter and --roller-length."
        )
    element, kinds = ("roller", _ROLLER_TYPES) if rollers else ("ball", _BALL_TYPES)
    if flags["type"] not in (None, *kinds):
        raise InputError(f"--type {flags['type']} has no {element}s.")
    if not flags[f"{element}s"]:
        raise InputError(f"--{element}s is missing.")
    if flags["pitch_diameter"] or not (flags["bore"] or flags["outside_diameter"]):
        pitch = _length("--pitch-diameter", flags["pitch_diameter"])
    else:
        bore = _length("--bore", flags["bore"])
        outside = _length("--outside-diameter", flags["outside_diameter"])
        if bore >= outside:
            raise InputError("--bore must be under --outside-diameter.")
        pitch = (bore + outside) / 2
    return Geometry(
        type=flags["type"] or kinds[0],
        elements=flags[f"{element}s"],
        diameter=_length(f"--{element}-diameter", flags[f"{element}_diameter"]),
        pitch_diameter=pitch,
        rows=flags["rows"],
        contact_angle=_quantity("--contact-angle", flags["contact_angle"], units.ANGLE, 0, 45),
        length=_length("--roller-length", flags["roller_length"]) if rollers else None,
    )


@click.command()
@output_options()
@click.argument("size")
@click.argument("name", metavar="CLASS")
def fit(size: str, name: str, output: Output) -> None:
    """Give the ISO 286 limits of a seat: fit 45 k5.

    A shaft's class is in lower case, and a housing's in upper case.
    """
    from selector.rating.tolerances import deviations

    nominal = _length("SIZE", size)
    upper, lower = deviations(nominal, name.strip())
    largest, smallest = (round(nominal + each / 1e3, 6) for each in (upper, lower))
    record = {
        "size_mm": nominal,
        "tolerance_class": name,
        "upper_um": upper,
        "lower_um": lower,
        "max_mm": largest,
        "min_mm": smallest,
    }
    measures = output.measures
    decimals = 5 if measures.system == "us" else 4
    ends = (f"{measures.convert(each, 'mm'):.{decimals}f}" for each in (smallest, largest))
    view = facts(
        ("shaft" if name.islower() else "housing", f"{measures.text(nominal, 'mm')} {name}"),
        ("deviations", measures.deviations(upper, lower)),
        ("limits", f"{' to '.join(ends)} {measures.unit('mm')}"),
    )
    _send_record(record, view, output)


@click.command()
@output_options()
@click.option("--from", "coldest", metavar="TEMPERATURE", help='The coldest: -20, or "-4 degF".')
@click.option("--to", "hottest", metavar="TEMPERATURE", help="The hottest.")
@click.option("--kind", type=click.Choice(["oil", "grease"], case_sensitive=False))
def lubricants(coldest: str | None, hottest: str | None, kind: str | None, output: Output) -> None:
    """List the oils and greases that cover a temperature range."""
    from selector.catalog.lubricants import covering
    from selector.report.sheets import to_records

    low, high = (
        None if text is None else _quantity(flag, text, units.TEMPERATURE, -273, 1000)
        for flag, text in (("--from", coldest), ("--to", hottest))
    )
    if low is not None and high is not None and low > high:
        raise InputError(f"--from is {low:g} °C, which is above --to, {high:g} °C.")
    frame, measures = covering(low, high, kind), output.measures
    rows = [
        (
            row["name"],
            row["kind"],
            row["base_oil"] or "",
            *(f"{measures.convert(row[key], '°C'):.0f}" for key in ("min_degc", "max_degc")),
        )
        for row in to_records(frame)
    ]
    headings = (
        "lubricant",
        "kind",
        "base oil",
        *(f"{end} {measures.unit('°C')}" for end in ("from", "to")),
    )
    output.send(
        lambda: [Grid(headings, rows, "lllrr")] * bool(rows), frame_writers(frame, "Lubricants")
    )
    say(
        "These are an old guide's figures; confirm with the maker's data sheet."
        if rows
        else "No listed lubricant covers that range."
    )
    sys.exit(0 if rows else 1)


@click.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """List the samples, or print one: example gearbox > mine.toml."""
    samples = {path.stem: path for path in sorted(shipped("scenarios").iterdir())}
    if name is None:
        from selector.report.console import show

        rows = [
            (stem, path.suffix, _first_comment(path.read_text("utf-8"), stem))
            for stem, path in samples.items()
        ]
        show([Grid(("sample", "file", "content"), rows, "lll")])
        return
    stem = name.lower().removesuffix(".toml").removesuffix(".csv").replace("_", "-")
    if stem not in samples:
        raise InputError(f"there is no sample {quoted(name)}; {suggestion(stem, samples)}")
    sys.stdout.buffer.write(samples[stem].read_bytes())


_TABLES = {
    "batch": "A table of shafts for the batch command.",
    "prices": "A price list with quantity breaks and stock; its prices are made up.",
    "supplier": "An untidy catalog to try the import on; its ratings are our estimates.",
}


def _first_comment(text: str, stem: str) -> str:
    return _TABLES.get(stem) or text.partition("\n")[0].lstrip("# ")
