"""How often the default tests reject when there is no effect: the table of docs/analyse/plan.md.

Usage by itself, for some of the outcomes: python3 bench/false_alarms.py BUILD_FOLDER [OUTCOME...]
"""

import itertools
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

REPLICATES = 2000
SIZES = (8, 12, 24)
EFFECT_SDS = (0, 0.1, 0.2)
CELLS = ("equal", "unequal")
# The conditions, the factors and the block of each design.
DESIGNS = {
    "within": ("a b c", "{}", "cross: [condition], repeat: 8"),
    "between": ("a b", "{condition: {order: between}}", "repeat: 16"),
    "mixed": ("a b", "{group: {levels: [x, y], order: between}}", "cross: [condition], repeat: 8"),
}
# The response of each outcome, and what the task needs for it.
OUTCOMES = {
    "times": ("time_s", ""),
    "errors": ("error", ""),
    "accuracy": ("correct", ", options: [0-50, 50-100]"),
    "ratings": ("rating", ""),
}
PROTOCOL = """\
vistrial: 1
seed: {seed}
datasets: {{us: {{builtin: us-states}}}}
conditions: {{{conditions}}}
factors: {factors}
procedure:
  - block: {{{block}, task: {{kind: region, answer: 30-70{task}}}}}
  - ask: [{{name: rating, likert: 5, per: condition, text: "How easy was it?"}}]
simulation: {{error: {error}, effect_sd: {effect_sd}}}
"""


@dataclass(frozen=True)
class Cell:
    outcome: str
    design: str
    size: int
    effect_sd: float
    cells: str


@dataclass(frozen=True)
class Rate:
    cell: Cell
    test: str
    term: str
    percent: float
    failed: int

    def is_outside(self) -> bool:
        lenient = self.cell.effect_sd == 0 or self.cell.outcome in ("accuracy", "ratings")
        return not (2 if lenient else 3) <= self.percent <= 7


def all_cells() -> list[Cell]:
    return [Cell(*values)
            for values in itertools.product(OUTCOMES, DESIGNS, SIZES, EFFECT_SDS, CELLS)]


def measure(build: Path, folder: Path, cell: Cell, replicates: int = REPLICATES) -> list[Rate]:
    """A cell's seed is its position in the table."""
    names, factors, block = DESIGNS[cell.design]
    response, task = OUTCOMES[cell.outcome]
    protocol = folder / "false-alarms.yaml"
    protocol.write_text(PROTOCOL.format(
        seed=all_cells().index(cell) + 1, factors=factors, block=block, task=task,
        conditions=", ".join(f"{name}: {{vis: choropleth}}" for name in names.split()),
        error=25 if cell.outcome == "accuracy" else 7, effect_sd=cell.effect_sd), encoding="utf-8")
    command = [str(build / "bench-false-alarms"), str(protocol), response, str(cell.size),
               cell.cells, str(replicates)]
    lines = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [Rate(cell, test, term, 100 * int(rejected) / replicates, int(failed))
            for test, term, rejected, failed in (line.split("\t") for line in lines.splitlines())]


def span(rates: list[Rate]) -> str:
    return f"{min(r.percent for r in rates):.1f} to {max(r.percent for r in rates):.1f}"


def report_false_alarms(build: Path, folder: Path, outcomes: list[str]) -> None:
    print(f"\nFalse alarms at 0.05, in % of {REPLICATES} simulated studies: the least and the most "
          "of any term, effect_sd and cells (budget: 3 to 7, or 2 to 7)")
    print("| outcome | design | test | " + " | ".join(f"{n} participants" for n in SIZES) + " |")
    every: list[Rate] = []
    for outcome, design in itertools.product(outcomes or OUTCOMES, DESIGNS):
        rates = [rate for cell in all_cells() if (cell.outcome, cell.design) == (outcome, design)
                 for rate in measure(build, folder, cell)]
        tests = ", ".join(f"`{test}`" for test in sorted({rate.test for rate in rates}))
        spans = [span([rate for rate in rates if rate.cell.size == size]) for size in SIZES]
        print(f"| {outcome} | {design} | {tests} | {' | '.join(spans)} |", flush=True)
        every += rates
    outside = [rate for rate in every if rate.is_outside()]
    print(f"{len(outside)} of {len(every)} rates are outside the budget. Their mean is "
          f"{sum(rate.percent for rate in every) / len(every):.2f}, and at most "
          f"{max(rate.failed for rate in every)} fits of a cell failed.")
    for rate in outside:
        print(f"  {rate.percent:.2f} for {rate.term} in {rate.cell}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="vistrial-bench-") as name:
        report_false_alarms(Path(sys.argv[1]).resolve(), Path(name), sys.argv[2:])
