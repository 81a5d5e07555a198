"""Whole processes, against importing the two heaviest libraries."""

from collections.abc import Iterator

import selector
from benchmarks import inputs
from benchmarks.timing import Row, Setup, call, process, side_by_side
from selector.files import shipped

IMPORT = process("-c", "import pandas, ortools.sat.python.cp_model")
COMMAND = ("-m", "selector")


def startup(setup: Setup) -> Iterator[Row]:
    gearbox = process(*COMMAND, "select", shipped("scenarios") / "gearbox.toml")
    base, *own = side_by_side(IMPORT, gearbox, process(*COMMAND, "--help"), rounds=setup.rounds(7))
    for name, usage, most in zip(
        ("`select` on the gearbox", "`--help`"), own, (2, 0.4), strict=True
    ):
        ratio = usage.seconds / base.seconds
        result = f"{ratio:.2f} × the import ({usage.seconds:.2f} s against {base.seconds:.2f} s)"
        yield Row(name, result, f"≤ {most} ×", ratio <= most)


def batches(setup: Setup) -> Iterator[Row]:
    runs = []
    for count in (10_000, 100_000, 1_000_000):
        table = setup.folder / f"{count}.csv"
        inputs.shafts(setup.size(count)).to_csv(table, index=False)
        runs.append(
            process(*COMMAND, "batch", table, "-o", setup.folder / "out.csv", statuses=(0, 1))
        )
    base, small, large = side_by_side(IMPORT, *runs[:2], rounds=setup.rounds(3))
    ratio = small.seconds / base.seconds
    result = f"{ratio:.1f} × the import ({small.seconds:.2f} s)"
    yield Row("`batch`, 10,000 shafts", result, "≤ 6 ×", ratio <= 6)
    ratio = large.seconds / small.seconds
    result = f"{ratio:.1f} × 10,000 ({large.seconds:.1f} s), {large.gigabytes:.2f} GB"
    yield Row("100,000 shafts", result, "≤ 11 ×, < 1 GB", ratio <= 11 and large.gigabytes < 1)
    huge = runs[2]()
    result = f"{huge.seconds:.0f} s, {huge.gigabytes:.2f} GB"
    yield Row("1,000,000 shafts", result, "< 4 GB", huge.gigabytes < 4)


def duty_cycles(setup: Setup) -> Iterator[Row]:
    paths = [setup.folder / f"{steps}.toml" for steps in (1_000, 10_000)]
    for path in paths:
        path.write_text(inputs.duty_cycle(setup.size(int(path.stem))))
    selector.select(paths[0])
    short, long = side_by_side(
        *(call(lambda p=path: selector.select(p)) for path in paths), rounds=setup.rounds(2)
    )
    memory, ratio = process(*COMMAND, "select", paths[1])().gigabytes, long.seconds / short.seconds
    result = f"{ratio:.1f} × 1,000 steps ({long.seconds:.1f} s), {memory:.2f} GB"
    yield Row("10,000 duty steps", result, "linear (≤ 12 ×), < 1 GB", ratio <= 12 and memory < 1)


def catalogs(setup: Setup) -> Iterator[Row]:
    paths = [setup.folder / f"{rows}.csv" for rows in (10_000, 100_000)]
    for path in paths:
        inputs.supplier_table(setup.size(int(path.stem))).to_csv(path, index=False)
    # Equally long runs: a short one alone can fall into a quiet moment of a shared machine.
    ten_small, large = side_by_side(
        call(lambda: sum(len(selector.load_catalog(paths[0])) for _ in range(10))),
        call(lambda: selector.load_catalog(paths[1])),
        rounds=setup.rounds(3),
    )
    memory = process(*COMMAND, "catalog", "list", "--catalog", paths[1])().gigabytes
    ratio = 10 * large.seconds / ten_small.seconds
    result = f"{ratio:.1f} × 10,000 rows ({large.seconds:.1f} s), {memory:.2f} GB"
    yield Row("loading 100,000 catalog rows", result, "≤ 12 ×, < 1 GB", ratio <= 12 and memory < 1)
