"""Joint choices on `standard`, within the default time limit."""

import time
from collections.abc import Iterator

import selector
from benchmarks import inputs
from benchmarks.timing import Row, Setup

PART_NUMBER_COSTS = (10, 50)


def measure(setup: Setup) -> Iterator[Row]:
    table = inputs.shafts(400)
    table = table[selector.batch(table)["status"] == "optimal"]
    for count, most_gap in ((20, 0), (100, 0), (300, 0.02)):
        for fee in PART_NUMBER_COSTS:
            start = time.perf_counter()
            found = selector.batch(table.head(setup.size(count)), {"part_number_cost": fee}).attrs
            seconds = time.perf_counter() - start
            proof = "optimal" if found["status"] == "optimal" else f"gap {found['gap']:.2%}"
            yield Row(
                f"plant of {count} shafts, {fee} per part number",
                f"{proof} in {seconds:.1f} s; saves {found['saving'] / found['cost_alone']:.0%}",
                "gap ≤ 2%" if most_gap else "optimal",
                found["gap"] <= most_gap,
            )
