"""`batch`: one result row for each shaft of a table."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from selector.batches.columns import is_batch_heading
from selector.batches.reading import MAX_BATCH_ROWS, Batch, read_batch
from selector.batches.rows import COLUMNS, result_rows
from selector.batches.workers import run_blocks
from selector.errors import InputError
from selector.optimize.plant import Order, Plant
from selector.rating.arrays import Index, given
from selector.rating.methods import METHODS
from selector.results.estimates import estimate_warnings
from selector.results.records import as_plain, finite
from selector.runs.inputs import CatalogSource, open_catalog
from selector.runs.totals import about_the_run, catalog_warnings
from selector.scenario import Scenario, load_scenario
from selector.scenario.faults import Fault
from selector.scenario.models import OBJECTIVES
from selector.scenario.reading import MAX_UNITS, ScenarioSource
from selector.scenario.sheet import Sheet, code_of
from selector.search.pairing import best_pairs, chunks, no_pairs
from selector.search.pairs import Pairs
from selector.search.problem import Problem
from selector.search.shelf import Shelf
from selector.tables import Decimal, Table, read_table, table_from_frame

_STEPS_PER_BLOCK = 2_500
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Block:
    """Shafts that one worker rates with one method and one objective."""

    units: Index
    sheet: Sheet
    lines: Index
    errors: dict[int, str]
    method: str
    objective: str

    def problem(self, shelves: dict[str, Shelf]) -> Problem:
        problem = Problem.of(self.sheet, shelves[self.method], self.objective)
        return replace(problem, faults=problem.faults | dict.fromkeys(self.errors, Fault("")))


def batch(
    table: pd.DataFrame | str | os.PathLike[str],
    scenario: ScenarioSource | None = None,
    catalog: CatalogSource = None,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    sheet: str | None = None,
    decimal: Decimal | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Choose for every shaft of a DataFrame, or of a CSV or xlsx file.

    `scenario` gives settings and defaults; its plant-wide keys make one joint choice. `jobs` is
    the number of cores (0 for all), and `scheduler` the address of a Dask cluster. `progress` is
    called with the shafts done and their total. The result's `attrs` hold totals and warnings.
    """
    settings = load_scenario({} if scenario is None else scenario)
    source = open_catalog(settings, catalog)
    shafts = read_batch(_as_table(table, sheet, decimal), settings)
    kinds = _kinds(shafts, settings)
    shelves = {
        name: Shelf.of(source, METHODS[name]) for name in {settings.method, *(m for m, _ in kinds)}
    }

    blocks = _blocks(shafts, kinds)
    several = len(shafts.names) > 1 and shafts.sheet.step_edges[-1] > _STEPS_PER_BLOCK
    parts, alone, done = [], [no_pairs()], 0
    for units, rows, pairs in run_blocks(
        _solve, shelves, blocks, jobs if several else 1, scheduler
    ):
        parts.append((units, rows))
        alone.append(replace(pairs, unit=units[pairs.unit]))
        done += len(units)
        if progress:
            progress(done, len(shafts.names))
    return _finish(settings, shafts, kinds, shelves, parts, Pairs.join(alone))


def _as_table(table: object, sheet: str | None, decimal: Decimal | None) -> Table:
    if isinstance(table, pd.DataFrame):
        if table.index.name == "name" and "name" not in table:
            table = table.reset_index()
        if table.empty or len(table) > MAX_BATCH_ROWS:
            raise InputError(f"the table must have 1 to {MAX_BATCH_ROWS:,} rows.")
        return table_from_frame(table, "the table")
    if not isinstance(table, str | os.PathLike):
        raise InputError("the table must be a DataFrame or a file name.")
    return read_table(Path(table), is_batch_heading, MAX_BATCH_ROWS, sheet, decimal)


Kinds = dict[tuple[str, str], Index]


def _kinds(shafts: Batch, settings: Scenario) -> Kinds:
    """The shafts of each method and objective."""
    method, objective = (
        given(shafts.sheet.of_unit(key), code_of(key, getattr(settings, key))).astype(np.intp)
        for key in ("method", "objective")
    )
    codes = method * len(OBJECTIVES) + objective
    return {
        (
            list(METHODS)[code // len(OBJECTIVES)],
            OBJECTIVES[code % len(OBJECTIVES)],
        ): np.flatnonzero(codes == code)
        for code in np.unique(codes).tolist()
    }


def _block(shafts: Batch, units: Index, kind: tuple[str, str]) -> Block:
    rows = enumerate(units.tolist()) if shafts.errors else ()
    errors = {row: shafts.errors[unit] for row, unit in rows if unit in shafts.errors}
    return Block(units, shafts.sheet.take(units), shafts.lines[units], errors, *kind)


def _blocks(shafts: Batch, kinds: Kinds) -> Iterator[Block]:
    for kind, units in kinds.items():
        for chunk in chunks(shafts.sheet.step_count[units], _STEPS_PER_BLOCK):
            yield _block(shafts, units[chunk], kind)


def _solve(shelves: dict[str, Shelf], block: Block) -> tuple[Index, dict[str, Any], Pairs]:
    problem = block.problem(shelves)
    pairs = best_pairs(problem)
    return (
        block.units,
        result_rows(problem, pairs, pairs.cost, "optimal", block.errors, block.lines),
        pairs,
    )


def _finish(
    settings: Scenario,
    shafts: Batch,
    kinds: Kinds,
    shelves: dict[str, Shelf],
    parts: list[tuple[Index, dict[str, Any]]],
    alone: Pairs,
) -> pd.DataFrame:
    shelf = shelves[settings.method]
    order = np.argsort(np.concatenate([units for units, _ in parts]))
    columns = {
        name: np.concatenate([rows.pop(name) for _, rows in parts])[order] for name in COLUMNS[1:]
    }
    summary: dict[str, Any] = {"status": "optimal", **about_the_run(shelf, settings.objective)}
    if len(kinds) == 1:
        [(summary["method"], summary["objective"])] = kinds
    warnings = (
        []
        if not settings.units
        else ["scenario: a batch takes its settings and defaults, not its shafts."]
    )
    summary["total_cost"] = finite(round(np.nansum(columns["cost"] * columns["quantity"]), 6))
    chosen = alone
    if _is_coupled(settings, shelf, alone, columns["quantity"]):
        chosen, joint, notes = _choose_jointly(settings, shafts, kinds, shelves, alone, columns)
        summary, warnings = summary | joint, warnings + notes
    statuses = set(pd.unique(columns["status"]))
    summary["status"] = next(
        s for s in ("invalid", "infeasible", "unknown", "feasible", "optimal") if s in statuses
    )
    summary["warnings"] = list(
        catalog_warnings(shelf.catalog, warnings + estimate_warnings(shelf, chosen.items))
    )
    columns["name"] = shafts.names
    frame = pd.DataFrame(
        {name: pd.Series(columns[name], dtype=columns[name].dtype) for name in COLUMNS}, copy=False
    )
    frame.attrs.update(summary.items())
    return frame


def _is_coupled(settings: Scenario, shelf: Shelf, alone: Pairs, quantity: Any) -> bool:
    """Stock ties shafts together only if their own choices run it out."""
    plant = Plant.of(settings, shelf.catalog.costs.stock)
    if not len(alone):
        return False
    if plant.part_number_cost or shelf.catalog.costs.breaks or set(plant.limits) - {"stock"}:
        return True
    return plant.counts_stock and bool(
        Order.of(shelf, plant, alone.items, quantity[alone.unit]).broken_limits(plant, 0.0)
    )


def _choose_jointly(
    settings: Scenario,
    shafts: Batch,
    kinds: Kinds,
    shelves: dict[str, Shelf],
    alone: Pairs,
    columns: dict[str, Any],
) -> tuple[Pairs, dict[str, Any], list[str]]:
    """Writes the joint choice into `columns`; returns it, its totals and its warnings."""
    from selector.optimize.solver import Clock
    from selector.runs.plants import PlantRun

    reason = "plant-wide limits, price breaks or scarce stock tie these shafts together"
    if len(kinds) > 1:
        raise InputError(f"{reason}, so all need the same method and objective.")
    if len(alone) > MAX_UNITS:
        raise InputError(f"{reason}, and a joint choice has a limit of {MAX_UNITS:,} shafts.")
    units = alone.unit
    block = _block(shafts, units, next(iter(kinds)))
    problem = block.problem(shelves)
    run = PlantRun.solve(
        settings, problem, replace(alone, unit=np.arange(len(units))), Clock(settings.time_limit)
    )
    totals = as_plain(run.totals(shafts.names[units].tolist()))
    plan = run.solution.plan
    if plan is None:
        for name in set(columns) - {"quantity", "cost_basis"}:
            columns[name][units] = None
        columns["status"][units], columns["message"][units] = run.solution.status, totals["message"]
        return no_pairs(), totals | {"total_cost": None}, run.warnings()
    costs = plan.order.item_costs(problem, plan.pairs.items).sum(axis=1)
    rows = result_rows(problem, plan.pairs, costs, run.solution.status, {}, block.lines)
    for name, column in columns.items():
        column[units] = rows[name]
    return plan.pairs, totals, run.warnings()
