"""`analyze` and `power` on simulated studies, whose effects are known."""

import csv
import json
import math
import re
import shutil
import statistics
import subprocess
from xml.etree import ElementTree

from harness import Case, main

PLANTED = """\
vistrial: 1
title: "<script>alert(1)</script> & co"
datasets: {us: {builtin: us-states}}
conditions:
  plain: {vis: choropleth, label: "=1+1 <b>\\"é\\\\"}
  slow: {vis: tilt}
  same: {vis: prism}
recording: {rate_hz: 5}
procedure:
  - block: {name: first, cross: [condition], repeat: 3, task: {kind: region}}
  - block: {name: second, cross: [condition], repeat: 3, task: {kind: region}}
  - ask:
      - {name: ease, rank: condition, text: "</figure>?"}
      - {name: sure, likert: 5, per: condition, text: "Sure?"}
      - {name: hand, choice: [Right, Left, Either], text: "Which hand?"}
simulation:
  time: 2 s
  effect_sd: 0
  effects: {condition: {slow: {time: 2, error: 2, preference: -3}}}
"""
PLAN = """\
analysis:
  - lmm: log(time_s) ~ condition + (1 | participant)
  - lmm: sqrt(error) ~ condition + sure + head_moving_share + (1 | participant)
  - friedman: ease ~ condition | participant
  - wilcoxon: error ~ condition | participant
  - kruskal: error ~ block
"""


class Analysis(Case):
    def study(self, text=PLANTED + PLAN, participants=12, name="study.db"):
        self.vistrial("simulate", self.write("p.yaml", text), "--db", name,
                      "--participants", participants)

    def analyze(self, *options):
        shutil.rmtree(self.folder / "report", ignore_errors=True)
        self.vistrial("analyze", "study.db", *options, "--out", "report")
        return (self.folder / "report/report.html").read_text(encoding="utf-8")

    def table(self, pattern):
        with open(min((self.folder / "report").glob(pattern)), encoding="utf-8") as table:
            return list(csv.DictReader(table))

    def power(self, *options):
        done = self.vistrial("power", self.write("p.yaml", PLANTED + PLAN), *options, "--json")
        return json.loads(done.stdout)["power"]

    def test_planted_effects_come_back_and_texts_stay_texts(self):
        self.study()
        html = self.analyze()
        pairs = {(p["a"], p["b"]): p for p in self.table("tables/*log-time-s-pairs.csv")}
        for pair, planted in ((("plain", "slow"), -math.log(2)), (("plain", "same"), 0)):
            self.assertLess(float(pairs[pair]["ci_low"]), planted)
            self.assertGreater(float(pairs[pair]["ci_high"]), planted)
        self.assertRegex(html, r"Error was [\d.]+ higher for slow than for same")
        self.assertRegex(html, r"“ease”, slow was [\d.]+\splaces behind same")
        self.assertEqual({r["answer"] for r in self.table("figures/*-sure.csv")} - set("12345"),
                         set())

        self.assertNotRegex(html, "<script|<b>|src=|href=")
        self.assertIn("&lt;script&gt;alert(1)&lt;/script&gt; &amp; co", html)
        self.assertEqual(self.table("tables/*-error.csv")[0]["condition"], "'=1+1 <b>\"é\\")
        figures = list((self.folder / "report/figures").glob("*.svg"))
        self.assertEqual(len(figures), html.count("<svg"))
        for figure in figures:
            self.assertIn("Simulated data", ElementTree.parse(figure).getroot().itertext())

        with self.subTest("in R, where there is one"):
            if not shutil.which("Rscript") or subprocess.call(
                    ["Rscript", "-e", "library(lmerTest); library(emmeans)"],
                    stderr=subprocess.DEVNULL):
                self.skipTest("there is no R with lmerTest and emmeans")
            said = subprocess.check_output(["Rscript", "analysis.R"], cwd=self.folder / "report",
                                           encoding="utf-8", stderr=subprocess.STDOUT)
            self.assertLess(float(re.search(r"the report is (\S+)\.", said)[1]), 1e-4)

    def test_blocks_filters_and_exclusions_choose_the_rows(self):
        self.study(PLANTED, 6)
        self.assertIn("follow from the design", self.analyze())
        self.vistrial("participant", "study.db", "exclude", "SIM002")
        for options, rows in (((), ["90"] * 2), (("--per-block",), ["45"] * 4),
                              (("--only", "condition=slow|same,block=first"), ["30"] * 2)):
            self.assertEqual(re.findall(r"rests on (\d+) rows", self.analyze(*options))[:-2], rows)

        self.analyze()
        times = [float(t["time_s"]) for t in self.rows("trials", "report/data")
                 if t["condition"] == "slow" and t["excluded"] == "0"]
        self.assertAlmostEqual(float(self.table("tables/*-time-s.csv")[1]["mean"]),
                               statistics.mean(times), 5)
        command = "stats", "describe", "report/data/trials.csv", "time_s ~ condition", "--json"
        self.assertIn("includes 18 rows that", self.vistrial(*command).stdout)
        self.assertEqual(json.loads(self.vistrial(*command, "--scored").stdout)["n"], 90)
        self.study(PLANTED, 2, "other.db")
        self.assertIn("rests on 126 rows", self.analyze("other.db"))
        for options, cause in ((("--kind", "real"), "no participants to analyse"),
                               (("--only", "condition=slw"), "`slow`")):
            self.assertIn(cause, self.vistrial("analyze", "study.db", "--out", "none", *options,
                                               status=1).stderr)

    def test_the_trace_columns_are_those_of_stats_on_the_exported_traces(self):
        self.study(PLANTED.replace("time: 2 s", "time: 8 s\n  movement: 0.8"), 1)
        self.export()
        trials = self.rows("trials")
        moved = json.loads(self.vistrial("stats", "movement", "out/poses.csv", "--json").stdout)
        for name in "head", "map":
            shares = [row["moving_share"] for row in moved["objects"] if row["object"] == name]
            self.assertEqual(len(shares), len(trials))
            self.assertGreater(max(shares), 0)
            for trial, share in zip(trials, shares):
                self.assertAlmostEqual(float(trial[f"{name}_moving_share"]), share, 4)
        for trial in trials:
            tilts = [float(s["value"]) for s in self.rows("states")
                     if s["trial"] == trial["trial"] and s["name"] == "tilt_deg"]
            self.assertAlmostEqual(float(trial["tilt_mean_deg"]), statistics.mean(tilts[:-1]), 1)

    def test_power_is_that_of_the_closed_form_and_alpha_without_effects(self):
        # Log times are normal with an SD of 0.35. Each level has 36 of them, so a difference of
        # 0.2 has a z of 0.2 / (0.35 * sqrt(2 / 36)).
        two = PLANTED.replace("  same: {vis: prism}\n", "").replace("time: 2,", "time: 1.2214,")
        options = "--formula", "log(time_s) ~ condition + (1 | participant)", "--replicates", 4000
        done = self.vistrial("power", self.write("two.yaml", two), "--participants", 6, *options,
                             "--json")
        expected = statistics.NormalDist().cdf(0.2 / (0.35 * math.sqrt(2 / 36)) - 1.96)
        self.assertAlmostEqual(json.loads(done.stdout)["power"][0]["power"], expected, delta=0.03)
        (null,) = self.power("--no-effects", "--participants", 12, *options)
        self.assertAlmostEqual(null["power"], 0.05, delta=0.012)

    def test_power_per_level_has_every_level_of_a_factor_between_participants(self):
        text = PLANTED.replace("recording:", "factors: {group: {levels: [x, y], order: between}}"
                               "\nrecording:").replace("[condition]", "[group, condition]")
        text += "analysis:\n  - {lmm: time_s ~ condition + (1 | participant), per: group}\n"
        done = self.vistrial("power", self.write("p.yaml", text), "--participants", 12,
                             "--replicates", 5, "--json")
        self.assertEqual([row["trials"] for row in json.loads(done.stdout)["power"]],
                         ["group=x", "group=y"])

    def test_power_takes_balanced_sizes_and_a_pilots_effects(self):
        self.study(participants=6)
        rows = self.power("--pilot", "study.db", "--up-to", 20, "--replicates", 100, "--out", "pw")
        self.assertEqual([row["participants"] for row in rows], [6, 12, 18])
        self.assertGreater(rows[0]["power"], 0.95)
        self.assertIn("Simulated data", min((self.folder / "pw").glob("*/*.svg")).read_text())


if __name__ == "__main__":
    main()
