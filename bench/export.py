"""The export beside the sqlite3 shell, and how its time grows with rows and with columns."""

import shutil
import statistics
import subprocess
from pathlib import Path

from analysis import cpu_time

ROUNDS = 5

TABLE_STUDY = """\
vistrial: 1
datasets: {{d: {{kind: table, generate_rows: {rows}, generate_columns: {columns}}}}}
conditions: {{c: {{vis: imaxes}}}}
simulation: {{time: 0.5 s}}
procedure: [block: {{task: {{kind: given, prompt: Which, truth: 50}}}}]
"""


def simulated(program: str, protocol: str, participants: int, database: Path) -> Path:
    subprocess.run([program, "simulate", protocol, "--db", database, "--participants",
                    str(participants)], capture_output=True, check=True)
    return database


def export_seconds(program: str, database: Path) -> float:
    shutil.rmtree(database.with_suffix(""), ignore_errors=True)
    return cpu_time(program, "export", database, "--out", database.with_suffix(""))[0]


def shell_seconds(database: Path) -> float:
    """The shell writes the view of each exported table. Views lack the measures of movement."""
    database.with_suffix(".out").unlink(missing_ok=True)
    views = subprocess.check_output(
        ["sqlite3", database, "SELECT name FROM sqlite_master WHERE name GLOB '*_csv'"], text=True)
    return cpu_time("sqlite3", "-csv", "-header", database,
                    f".output {database.with_suffix('.out')}",
                    *(f"SELECT * FROM {view}" for view in views.split()))[0]


def summary(seconds: list[float]) -> str:
    return f"{statistics.median(seconds):.2f} ({min(seconds):.2f} to {max(seconds):.2f})"


def report_export(program: str, folder: Path) -> None:
    print(f"\nExport: CPU seconds of whole processes, median (least to most) of {ROUNDS}")
    twelve = simulated(program, "tiltmap-1", 12, folder / "export-12.db")
    ours, theirs = [], []
    for _ in range(ROUNDS):
        ours.append(export_seconds(program, twelve))
        theirs.append(shell_seconds(twelve))
    print(f"  12 participants of tiltmap-1: vistrial {summary(ours)}, sqlite3 {summary(theirs)}; "
          f"{statistics.median(theirs) / statistics.median(ours):.1f} times as fast (budget: 3)",
          flush=True)
    databases = {"1 participant": simulated(program, "tiltmap-1", 1, folder / "export-1.db")}
    for rows, columns in (100_000, 4), (1_000_000, 4), (100_000, 40):
        protocol = folder / f"export-{rows}-{columns}.yaml"
        protocol.write_text(TABLE_STUDY.format(rows=rows, columns=columns), encoding="utf-8")
        databases[f"a dataset of {rows:,} rows and {columns} columns"] = simulated(
            program, str(protocol), 1, protocol.with_suffix(".db"))
    for name, database in databases.items():
        print(f"  {name}: {summary([export_seconds(program, database) for _ in range(ROUNDS)])}",
              flush=True)
