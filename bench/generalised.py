"""`stats glmm` beside lme4's glmer with drop1, as whole processes."""

import json
import resource
import subprocess
from pathlib import Path

from analysis import r_has

FORMULA = "agrees ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)"
WRITE_TABLE = ("write.csv(transform(lme4::VerbAgg, agrees = as.numeric(r2 == 'Y')), "
               "commandArgs(TRUE), row.names = FALSE)")


def processor_time(*command: str | Path) -> tuple[float, bytes]:
    """Seconds of user and system time, and what the command prints."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    said = subprocess.check_output(command, stderr=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, said


def report_generalised(program: str, folder: Path) -> None:
    if not r_has("lme4"):
        return
    table = folder / "verbagg.csv"
    subprocess.run(["Rscript", "-e", WRITE_TABLE, table], check=True)
    theirs, in_r = processor_time("Rscript", Path(__file__).with_name("verbagg.R"), table, FORMULA)
    ours, said = sorted(processor_time(program, "stats", "glmm", table, FORMULA, "--json")
                        for _ in range(3))[1]
    fit = json.loads(said)
    print("\nVerbAgg with two crossed intercepts and tests of four terms (budget: 30 times): "
          "processor seconds")
    print(f"  vistrial  {ours:.3f}, the median of 3\n  R         {theirs:.3f}, once")
    print(f"  {theirs / ours:.1f} times as fast\n  The log-likelihood and the statistics:")
    for name, values in [("vistrial", [fit["log_likelihood"], *(t["chi2"] for t in fit["tests"])]),
                         ("R", [float(word) for word in in_r.split()])]:
        print(f"  {name:9}", *(f"{value:.3f}" for value in values), flush=True)
