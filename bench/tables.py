"""Describing large generated tables, beside R with data.table's fread on one thread."""

import os
import statistics
import subprocess
from pathlib import Path

ROUNDS = 3
MAKE = """
library(data.table)
set.seed(1)
n <- 3e6
group <- sample(c("flat", "prism", "tilt", "bars"), n, TRUE)
fwrite(data.table(participant = sprintf("P%04d", rep(1:3000, each = 1000)), group, trial = 1:1000,
                  y = round(rlnorm(n), 3), error = round(abs(rnorm(n, 0, 10)), 2)), "trials.csv")
fwrite(data.table(group, y = rnorm(n)), "digits.csv")
fwrite(data.table(id = 1:n, group, y = ifelse(runif(n) < 0.02, NA, round(rnorm(n), 4))),
       "gaps.csv", quote = TRUE, na = "NA")
"""
DESCRIBE = """
library(data.table)
setDTthreads(1)
fread("%s")[, .(.N, mean(y, na.rm = TRUE), sd(y, na.rm = TRUE)), by = group]
"""


def cpu_and_memory(command: list[str], folder: Path) -> tuple[float, float]:
    """CPU seconds of the whole process, and its most resident megabytes."""
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def report_against_r(program: str, name: str, folder: Path) -> None:
    commands = {"vistrial": [program, "stats", "describe", name, "y ~ group"],
                "R": ["Rscript", "-e", DESCRIBE % name]}
    rounds = [{who: cpu_and_memory(command, folder) for who, command in commands.items()}
              for _ in range(ROUNDS)]
    seconds = {who: statistics.median(costs[who][0] for costs in rounds) for who in commands}
    print(f"  {name:11}"
          + "; ".join(f"{who} {seconds[who]:.2f} s, {rounds[0][who][1]:.0f} MB" for who in commands)
          + f"; ratio {seconds['vistrial'] / seconds['R']:.2f}", flush=True)


def report_shape(program: str, rows: int, columns: int, folder: Path) -> None:
    with open(folder / "shape.csv", "w", encoding="utf-8") as file:
        file.write("group," + ",".join(f"c{column}" for column in range(1, columns)) + "\n")
        lines = [f"g{i}," + ",".join(f"{(i * column) % 89}.5%" for column in range(1, columns))
                 + "\n" for i in range(7)]
        file.writelines(lines[row % 7] for row in range(rows))
    describe = cpu_and_memory([program, "stats", "describe", "shape.csv", "c1 ~ group"], folder)
    inspect = cpu_and_memory([program, "inspect", "shape.csv"], folder)
    print(f"  {rows:9,} by {columns:6,}: describe {describe[0]:.2f} s, inspect {inspect[0]:.2f} s",
          flush=True)


def report_tables(program: str, folder: Path) -> None:
    subprocess.run(["Rscript", "-e", MAKE], cwd=folder, check=True)
    print(f"\n`stats describe` on 3 million rows: CPU seconds, median of {ROUNDS} "
          "(budget: a ratio of 1.5, and no more memory)")
    for name in "trials.csv", "digits.csv", "gaps.csv":
        report_against_r(program, name, folder)
    print("\nRows by columns of percentages: CPU seconds")
    for rows, columns in (750_000, 4), (3_000_000, 4), (500, 4096), (500, 16384):
        report_shape(program, rows, columns, folder)
