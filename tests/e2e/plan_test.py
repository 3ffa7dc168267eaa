"""The plan that `check` prints, `analyze` runs and `power` simulates."""

import csv
import json
import math
import re
import statistics
import sys

from harness import PROGRAM, ROOT, Case, main

sys.path.insert(0, str(ROOT / "bench"))
from predicted_power import predicted_and_found  # noqa: E402

START = """\
vistrial: 1
datasets: {us: {builtin: us-states}}
conditions: {a: {vis: choropleth}, b: {vis: prism}}
recording: {rate_hz: 1}
"""
WITHIN = START + "procedure: [block: {cross: [condition], repeat: 8, task: {kind: comparison}}]\n"
CHOICE = WITHIN.replace("comparison", "comparison, options: [0-50, 50-100]")
SIMPLE = "log(time_s) ~ condition + (1 | participant)"
OWN = "condition + (1 | participant) + (1 | participant:condition)"


class Plan(Case):
    def check(self, text):
        return self.vistrial("check", self.write("p.yaml", text)).stdout

    def plan(self, text):
        return re.findall(r"^  (\w+: .* ~ .*)$", self.check(text), re.M)

    def power(self, text, *options):
        return json.loads(self.vistrial("power", self.write("p.yaml", text), "--json",
                                        "--participants", 8, *options).stdout)

    def report(self):
        self.vistrial("analyze", "study.db", "--out", "report")
        return (self.folder / "report/report.html").read_text(encoding="utf-8")

    def test_times_that_an_exposure_sets_are_not_modelled(self):
        exposed = WITHIN.replace("comparison", "comparison, exposure_s: 0.2")
        self.assertEqual(self.plan(exposed), [f"lmm: sqrt(error) ~ {OWN}"])
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 2)
        self.assertNotIn("log(time_s)", self.report())

    def test_check_warns_when_answering_makes_many_simulated_trials_time_out(self):
        text = WITHIN.replace("comparison", "comparison, time_limit_s: 5")
        text += "simulation: {time: 2 s}\n"
        self.assertRegex(self.check(text), r"warning: [6-9]\d% of the simulated trials of block")
        self.assertNotIn("time out", self.check(text.replace("limit_s: 5", "limit_s: 30")))

    def test_power_tells_apart_two_tests_of_one_response(self):
        found = self.power(WITHIN + f"analysis:\n  - lmm: time_s ~ {OWN}\n"
                           "  - anova: time_s ~ condition | participant\n", "--replicates", 2)
        for table in ("analyses", "power"):
            self.assertEqual([(row["analysis"], row["test"]) for row in found[table]],
                             [(1, "lmm"), (2, "anova")])

    def test_check_prints_the_derived_plan_that_analyze_runs(self):
        text = START + """\
factors: {group: {levels: [x, y], order: between}}
simulation: {time: 1 s, error: 30}
procedure:
  - block: {cross: [condition], repeat: 3, task: {kind: comparison, options: [0-50, 50-100]}}
  - block: {cross: [condition], task: {kind: region}}
  - ask: [{name: ease, likert: 5, per: condition, text: "Easy?"}]
"""
        plan = ["anova: correct ~ condition * group | participant",
                "lmm: log(time_s) ~ condition * group + (1 | participant) + "
                "(1 | participant:condition)",
                "lmm: sqrt(error) ~ condition * group + (1 | participant)",
                "lmm: log(time_s) ~ condition * group + (1 | participant)",
                "friedman: ease ~ condition | participant", "kruskal: ease ~ group | participant"]
        self.assertEqual(self.plan(text), plan)
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 8)
        page = self.report()
        self.assertNotIn("could not be run", page)
        for line in plan:
            self.assertIn(line.split(": ")[1], page)
        tables = [path.name for path in (self.folder / "report/tables").glob("*-tests.csv")]
        self.assertCountEqual([name.split("-")[1] for name in tables],
                              [line.split(":")[0] for line in plan])

    def test_only_stimuli_that_participants_share_get_an_intercept(self):
        self.write("t.csv", "item,topic,truth\n" + "".join(
            f"q{i},{'uv'[i % 2]},{40 + i % 3}\n" for i in range(6)))
        text = START + "procedure: [block: {cross: [condition], trials: t.csv, task: {kind: %s}}]\n"
        self.assertEqual(self.plan(text % "given")[0], f"lmm: sqrt(error) ~ {OWN} + (1 | item)")
        self.write("t.csv", "item\n" + "".join(f"q{i}\n" for i in range(6)))
        self.assertEqual(self.plan(text % "region")[0], f"lmm: sqrt(error) ~ {OWN}")

    def test_check_says_what_a_written_plan_risks_and_what_cannot_be_computed(self):
        output = self.check(START + """\
factors: {n: {levels: [1, 2, 3]}}
procedure:
  - block:
      cross: [condition, n]
      task: {kind: comparison}
      after: {per: n, steps: [{ask: [{name: sure, likert: 5, text: "Sure?"}]}]}
analysis:
  - {lmm: log(time_s) ~ condition + (1 | participant), adjust: holm}
  - lmm: error ~ sure + (1 | participant)
  - lmm: sure ~ condition + (1 | participant)
""")
        _, simple, late, impossible = output.split("  lmm: ")
        self.assertIn("with adjust=holm", simple)
        self.assertIn(f"false alarms. To allow for that, use `log(time_s) ~ {OWN}`", simple)
        self.assertIn("follows only the last trials", late)
        self.assertIn("cannot be computed", impossible)

    def test_an_option_that_the_test_does_not_take_is_an_error_at_its_line(self):
        text = WITHIN + f"analysis:\n  - lmm: {SIMPLE}\n    family: poisson\n"
        self.assertRegex(self.vistrial("check", self.write("p.yaml", text), status=1).stderr,
                         "p.yaml:8:.*family")

    def test_stacked_measures_are_compared_within_each_participant(self):
        entry = "analysis:\n  - t: value ~ measure | participant\n    stack: [%s]\n"
        text = WITHIN + "simulation: {time: 2 s}\n" + entry % "time_s, answer_time_s"
        self.assertNotIn("warning", self.check(text))
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 3)
        self.report()
        gaps = [gap for gap, in self.sql(
            "SELECT avg(time_s - answer_time_s) FROM trials_csv GROUP BY participant")]
        table, = (self.folder / "report/tables").glob("*-t-value*pairs.csv")
        pair, = csv.DictReader(table.read_text(encoding="utf-8").splitlines())
        self.assertEqual((pair["a"], pair["b"]), ("time_s", "answer_time_s"))
        self.assertAlmostEqual(float(pair["t"]),
                               statistics.mean(gaps) / statistics.stdev(gaps) * math.sqrt(3), 3)
        for wrong, said in (("time_s", "two columns or more"), ("time_s, time_s", "named once"),
                            ("time_s, eror", "did you mean `error`")):
            self.write("p.yaml", WITHIN + entry % wrong)
            self.assertIn(said, self.vistrial("check", "p.yaml", status=1).stderr)

    def test_the_bundled_plans_give_no_warning(self):
        for name in "demo", "tiltmap-1", "tiltmap-2", "imaxes", "terrain", "wedges":
            self.assertNotIn("warning", self.vistrial("check", name).stdout, name)

    def test_stats_judges_from_the_data_which_terms_are_missing(self):
        self.write("d.csv", "item,Subject,g,a,b,y\n" + "".join(
            f"i{k},s{s},g{s % 2},a{a},b{b},{math.sin((s * 12 + a * 6 + b * 3 + k) ** 2) + s}\n"
            for s in range(6) for a in range(2) for b in range(2) for k in range(3)))
        for formula, missing in {
            "y ~ g * a + (1 | item) + (1 | Subject)": " + (1 | Subject:a)",
            "y ~ a * b + (a | Subject)": " + (1 | Subject:b) + (1 | Subject:a:b)",
            "y ~ a + (1 | Subject/a)": None,
            "y ~ g + (1 | Subject)": None,
        }.items():
            notes = json.loads(self.vistrial("stats", "lmm", "d.csv", formula, "--json").stdout)
            advice = re.findall(r"use `(.*)`", "\n".join(notes.get("notes", [])))
            self.assertEqual(advice, [formula + missing] if missing else [])

    def test_default_tests_keep_their_level_where_the_simple_model_does_not(self):
        differing = "simulation: {effect_sd: 0.2, error: 25, effects: {condition: {a: {time: 2}}}}"
        between = "factors: {condition: {order: between}}\n"
        for text, tests in (WITHIN, ["lmm", "lmm"]), (CHOICE, ["glmm", "lmm"]), \
                (CHOICE + between, ["anova", "lmm"]):
            result = self.power(text + differing, "--no-effects")
            self.assertEqual([row["test"] for row in result["analyses"]], tests)
            for row in result["power"]:  # three standard errors of 1,000 replicates
                self.assertAlmostEqual(row["power"], 0.05, delta=0.021, msg=row)
        result = self.power(WITHIN + differing, "--no-effects", "--formula", SIMPLE)
        self.assertGreater(result["power"][0]["power"], 0.15)
        self.assertIn("overstated", " ".join(result["notes"]))

    def test_power_is_that_of_the_paired_t_test(self):
        # R: power.t.test(8, log(1.3), sqrt(2 * (0.2^2 + 0.35^2 / 8)), type = "paired")
        text = WITHIN + "simulation: {effect_sd: 0.2, effects: {condition: {a: {time: 1.3}}}}\n"
        rows = self.power(text, "--formula", f"log(time_s) ~ {OWN}", "--replicates", 3000)["power"]
        self.assertAlmostEqual(rows[0]["power"], 0.486, delta=0.03)

    def test_power_estimates_from_a_pilot_how_much_effects_differ(self):
        text = CHOICE + "simulation: {time: 1 s, error: 25, effect_sd: 0.4}\n"
        self.vistrial("simulate", self.write("p.yaml", text), "--db", "study.db",
                      "--participants", 24)
        result = self.power(text, "--pilot", "study.db", "--no-effects", "--replicates", 400)
        (sd,) = re.findall(r"on log\(time_s\).* SD of ([\d.]+)", "\n".join(result["notes"]))
        self.assertAlmostEqual(float(sd), 0.4, delta=0.15)
        self.assertEqual([row["response"] for row in result["power"]], ["correct", "log(time_s)"])
        for row in result["power"]:
            self.assertAlmostEqual(row["power"], 0.05, delta=0.04)

    def test_power_predicts_how_often_simulate_and_analyze_find_an_effect(self):
        predicted, found = predicted_and_found(PROGRAM, self.folder, "times", studies=25)
        self.assertAlmostEqual(found, predicted, delta=0.25)  # 2.5 standard errors

    def test_the_report_tells_an_analysis_that_came_in_after_the_data(self):
        text = WITHIN + f"simulation: {{time: 1 s}}\nanalysis:\n  - lmm: log(time_s) ~ {OWN}\n"
        command = "simulate", "p.yaml", "--db", "study.db", "--participants", 3
        self.write("p.yaml", text)
        self.vistrial(*command)
        self.write("p.yaml", text + "  - {wilcoxon: error ~ condition | participant, adjust: none}")
        self.vistrial(*command, "--amend", "a reviewer asked")
        self.assertEqual(self.sql("SELECT options FROM plans WHERE test = 'wilcoxon'"),
                         [('["adjust","none"]',)])
        page = self.report()
        self.assertRegex(page, "when 3 of the analysed participants[^<]*a reviewer asked")
        self.assertEqual(re.findall(r"<li>([^:<]*):[^<]*added after", page), ["Signed-rank tests"])


if __name__ == "__main__":
    main()
