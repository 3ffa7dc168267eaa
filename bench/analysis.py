"""The analysis routines beside R, and the memory of a large export."""

import json
import os
import shutil
import statistics
import subprocess
import time
from pathlib import Path

ROUNDS = 3
PEERS = Path(__file__).with_name("peers.R")
LONG_STUDY = """\
vistrial: 1
datasets: {us: {builtin: us-states}}
conditions: {flat: {vis: choropleth}, tilt: {vis: tilt}}
recording: {rate_hz: frame}
simulation: {time: 60 s}
procedure: [block: {cross: [condition], repeat: 25, task: {kind: region}}]
"""


def r_has(package: str) -> bool:
    there = shutil.which("Rscript") is not None and not subprocess.call(
        ["Rscript", "-e", f"library({package})"], stderr=subprocess.DEVNULL)
    if not there:
        print(f"\nThere is no R with {package}, so that comparison is left out.")
    return there


def in_r(job: str, path: Path) -> list[float]:
    said = subprocess.check_output(["Rscript", PEERS, job, path])
    return [float(word) for word in said.split()]


def cost_of(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds, and the most resident megabytes."""
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def report_pair(title: str, ours: list[float], theirs: list[float], scale: float) -> None:
    print(f"\n{title}, median (least to most) of {len(ours)}")
    for name, times in ("vistrial", ours), ("R", theirs):
        print(f"  {name:9} {statistics.median(times) * scale:.3f} "
              f"({min(times) * scale:.3f} to {max(times) * scale:.3f})")
    print(f"  {statistics.median(theirs) / statistics.median(ours):.1f} times as fast", flush=True)


def cpu_time(*command: str | Path) -> tuple[float, bytes]:
    """CPU seconds for the whole process, on one thread, and what it prints."""
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          env=one_thread) as process:
        assert process.stdout
        said = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime, said


def report_power(program: str, folder: Path) -> None:
    command = [program, "power", "tiltmap-1", "--block", "region", "--participants", "12",
               "--no-effects", "--json", "--formula",
               "log(time_s) ~ condition + (1 | participant) + (1 | participant:condition)"]
    saved = folder / "replicates.csv"
    said = cpu_time(*command, "--replicates", "100", "--save-data", saved)[1]
    rate = json.loads(said)["power"][0]["power"]
    ours, theirs, rejected = [], [], 0.0
    for _ in range(ROUNDS):
        ours.append(cpu_time(*command, "--replicates", "10000")[0] / 10000)
        seconds, rejected = map(float, cpu_time("Rscript", PEERS, "replicates", saved)[1].split())
        theirs.append(seconds)
    report_pair("A power replicate of 432 rows (budget: 200 times): ms", ours, theirs, 1000)
    print(f"  Of the same 100 without effects, vistrial rejects {rate * 100:.0f} and lmerTest "
          f"{rejected:.0f}.")


def report_crossed(program: str, folder: Path) -> None:
    table = folder / "insteval.csv"
    in_r("write_insteval", table)
    ours, theirs = [], []
    for _ in range(ROUNDS):
        seconds, chi2 = cpu_time("Rscript", PEERS, "insteval", table)
        theirs.append(seconds)
        seconds, fit = cpu_time(program, "stats", "lmm", table, "y ~ service + (1 | s) + (1 | d)",
                                "--json")
        ours.append(seconds)
    report_pair("InstEval with its test, as whole processes (budget: 10 times): s", ours, theirs, 1)
    print(f"  The likelihood ratios are {json.loads(fit)['tests'][0]['chi2']:.3f} and "
          f"{float(chi2):.3f}.")


def report_streaming(program: str, folder: Path) -> None:
    (folder / "long.yaml").write_text(LONG_STUDY, encoding="utf-8")
    subprocess.run([program, "simulate", "long.yaml", "--db", "long.db", "--participants", "10"],
                   cwd=folder, capture_output=True, check=True)
    rows = subprocess.check_output(["sqlite3", folder / "long.db", "SELECT count(*) FROM poses"])
    print(f"\nWith {int(rows):,} pose rows (budget: 200 MB for 10 million)")
    for command in "export", "analyze":
        seconds, megabytes = cost_of([program, command, "long.db", "--out", "long"], folder)
        print(f"  {command:9} {megabytes:.0f} MB resident at most, {seconds:.1f} s", flush=True)
        shutil.rmtree(folder / "long")


def report_analysis(program: str, folder: Path) -> None:
    if r_has("lmerTest"):
        report_power(program, folder)
        report_crossed(program, folder)
    report_streaming(program, folder)
