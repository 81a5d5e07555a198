"""Where a command's result goes, and in which format."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from selector.errors import InputError
from selector.files import refuse_overwrite, write_atomically
from selector.report.measures import Measures

if TYPE_CHECKING:
    import pandas as pd
    from rich.console import RenderableType

Command = Callable[..., Any]
Writers = Mapping[str, Callable[[], bytes]]


def say(message: str) -> None:
    """A warning, error or progress line, on standard error."""
    from selector.report.console import printable

    click.echo(printable(message), err=True)


@dataclass(frozen=True)
class Output:
    """The user's choice of format, file and units."""

    format: str
    path: Path | None
    measures: Measures

    def protect(self, inputs: Iterable[Path]) -> None:
        """Refuse to write over an input, before any long work is done."""
        if self.path:
            refuse_overwrite(self.path, inputs)

    def send(
        self,
        terminal: Callable[[], Iterable["RenderableType"]],
        writers: Writers,
        inputs: Iterable[Path] = (),
    ) -> None:
        """Print the terminal view, or write what the format's writer makes."""
        if self.path:
            write_atomically(self.path, writers[self.format](), inputs)
            say(f"Wrote {self.path}")
        elif self.format == "table":
            from selector.report.console import open_console

            console = open_console()
            for part in terminal():
                console.print(part)
        else:
            sys.stdout.buffer.write(writers[self.format]())
            sys.stdout.buffer.flush()


def frame_writers(frame: "pd.DataFrame", sheet: str) -> Writers:
    """CSV, xlsx and JSON of one table."""
    from selector.report import sheets

    return {
        "csv": lambda: sheets.to_csv(frame),
        "xlsx": lambda: sheets.to_xlsx({sheet: frame}),
        "json": lambda: sheets.to_json({"format": 1, "rows": sheets.to_records(frame)}),
    }


def output_options(*suffixes: str, default: str = "table") -> Callable[[Command], Command]:
    """Add --format, -o and --units to a command, which receives them as `output`."""
    suffixes = ("json", "csv", "xlsx", *suffixes)
    endings = ", ".join(f".{suffix}" for suffix in suffixes)

    def decorate(command: Command) -> Command:
        @click.option(
            "--format",
            "format_",
            type=click.Choice(["table", "json", "csv"], case_sensitive=False),
            default=default,
            show_default=True,
            help="Format on standard output.",
        )
        @click.option(
            "-o",
            "--output",
            "path",
            type=click.Path(dir_okay=False, path_type=Path),
            help=f"Write a file; its suffix picks the format ({endings}).",
        )
        @click.option(
            "--units",
            type=click.Choice(["si", "us"], case_sensitive=False),
            default="si",
            show_default=True,
            help="Units of output for people. JSON and CSV stay in N, mm and h.",
        )
        @wraps(command)
        def with_output(*args: Any, format_: str, path: Path | None, units: Any, **kw: Any) -> Any:
            if path:
                format_ = path.suffix.lower().lstrip(".")
                if format_ not in suffixes:
                    raise InputError(f"{path}: the suffix picks the format; use {endings}.")
                if not os.path.isdir(path.parent):
                    raise InputError(f"{path}: there is no folder {path.parent}.")
            return command(*args, output=Output(format_, path, Measures(units)), **kw)

        return with_output

    return decorate
