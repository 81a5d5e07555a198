"""`select` and `check`."""

import sys
from typing import TYPE_CHECKING

import click

from selector.cli.options import Sources, files_of, source_options
from selector.cli.output import Output, output_options, warn
from selector.cli.position import EPILOG, scenario_argument

if TYPE_CHECKING:
    from selector import Catalog, Result, Scenario


@click.command(epilog=EPILOG)
@output_options("html")
@scenario_argument
@click.option("--why-not", metavar="DESIGNATION", help="Explain why this bearing is not chosen.")
@source_options()
def select(scenario: "Scenario", sources: Sources, output: Output, why_not: str | None) -> None:
    """Choose the best bearings, and prove the choice."""
    import selector

    scenario = sources.applied_to(scenario)
    catalog = sources.catalog(scenario)
    output.protect(files_of(scenario, catalog))
    result = selector.select(scenario, catalog, why_not=why_not)
    _deliver(scenario, catalog, result, output, with_working=False)


@click.command(epilog=EPILOG)
@output_options("html")
@scenario_argument
@source_options()
def check(scenario: "Scenario", sources: Sources, output: Output) -> None:
    """Rate the bearings that a scenario names, with the working."""
    import selector

    scenario = sources.applied_to(scenario)
    catalog = sources.catalog(scenario)
    _deliver(scenario, catalog, selector.check(scenario, catalog), output, with_working=True)


def _deliver(
    scenario: "Scenario", catalog: "Catalog", result: "Result", output: Output, with_working: bool
) -> None:
    from selector.report import frames, runs, sheets

    def page() -> bytes:
        from selector.report.html import run_page

        return run_page(scenario, result, output.measures)

    writers = {
        "json": lambda: sheets.to_json(result.to_dict()),
        "csv": lambda: sheets.to_csv(frames.bearing_rows(result)),
        "xlsx": lambda: sheets.to_xlsx(frames.purchasing_sheets(result, output.measures)),
        "html": page,
    }
    output.send(
        lambda: runs.terminal_view(result, output.measures, with_working),
        writers,
        files_of(scenario, catalog),
    )
    warn(result.warnings)
    sys.exit(0 if result.ok else 1)
