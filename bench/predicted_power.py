"""Whether `power` predicts how often `simulate` and `analyze` find a planted effect.

One database holds many studies of 8 participants, as the groups of a factor between participants,
and the plan tests each group by itself.
"""

import csv
import json
import subprocess
from pathlib import Path

SIZE = 8
OWN_EFFECTS = "condition + (1 | participant) + (1 | participant:condition)"
# The test, the response, the task's further settings, and the simulation of each outcome.
OUTCOMES = {
    "times": ("lmm", "log(time_s)", "", "effects: {condition: {b: {time: 1.3}}}"),
    "errors": ("lmm", "sqrt(error)", "", "effects: {condition: {b: {error: 1.6}}}"),
    "accuracy": ("glmm", "correct", ", options: [0-50, 50-100]",
                 "error: 20, effects: {condition: {b: {error: 2}}}"),
}
PROTOCOL = """\
vistrial: 1
datasets: {{us: {{builtin: us-states}}}}
conditions: {{a: {{vis: choropleth}}, b: {{vis: choropleth}}}}
factors: {{{factors}}}
recording: {{rate_hz: 1}}
procedure: [block: {{cross: [condition], repeat: 6, task: {{kind: comparison{task}}}}}]
simulation: {{time: 2 s, {simulation}}}
analysis: [{{{test}: "{response} ~ {terms}"{per}}}]
"""


def predicted_and_found(program: str, folder: Path, outcome: str,
                        studies: int) -> tuple[float, float]:
    def run(*arguments: object) -> str:
        return subprocess.run([program, *map(str, arguments)], cwd=folder, check=True,
                              capture_output=True, text=True).stdout

    test, response, task, simulation = OUTCOMES[outcome]
    groups = f"group: {{levels: {[f'g{i}' for i in range(studies)]}, order: between}}"
    for name, factors, per in ("one", "", ""), ("many", groups, ", per: group"):
        (folder / f"{name}.yaml").write_text(PROTOCOL.format(
            factors=factors, task=task, simulation=simulation, test=test, response=response,
            terms=OWN_EFFECTS, per=per), encoding="utf-8")
    rows = json.loads(run("power", "one.yaml", "--participants", SIZE, "--json"))["power"]
    run("simulate", "many.yaml", "--db", f"{outcome}.db", "--participants", SIZE * studies)
    run("analyze", f"{outcome}.db", "--out", outcome)
    found = 0
    for path in (folder / outcome).glob(f"tables/*-{test}-*-tests.csv"):
        with open(path, encoding="utf-8") as table:
            row = next(csv.DictReader(table))
            found += float(row.get("p_f", row["p"]) or 1) < 0.05
    return rows[0]["power"], found / studies


def report_predicted_power(program: str, folder: Path, studies: int = 200) -> None:
    print(f"\nPower for {SIZE} participants, and the share of {studies} studies in which "
          "`simulate` and `analyze` find the effect")
    for outcome in OUTCOMES:
        predicted, found = predicted_and_found(program, folder, outcome, studies)
        error = (predicted * (1 - predicted) * (1 / studies + 1 / 1000)) ** 0.5
        print(f"  {outcome:9} {predicted:.2f}  {found:.2f}  (SE of the difference: {error:.2f})",
              flush=True)
