"""The rows that `analyze` uses, and the effects that it reports, against sums done here."""

import csv
import html
import json
import math
import re
import shutil
import statistics

from harness import Case, main

START = """\
vistrial: 1
datasets: {us: {builtin: us-states}}
recording: {rate_hz: 1}
conditions:
  a: {vis: choropleth, label: Flat}
  b: {vis: choropleth, tilt_deg: 0, label: Level}
"""
SIMULATION = "simulation: {time: 1 s, error: 20, effects: {condition: {b: {time: 2}}}}\n"
RATED = START + SIMULATION + """\
procedure:
  - block: {cross: [condition], repeat: 2, task: {kind: region}}
  - ask:
      - {name: ease, likert: 5, per: condition, text: "How easy?"}
"""
CHOICES = START + "  c: {vis: prism}\n" + SIMULATION + """\
procedure:
  - block: {cross: [condition], repeat: 4, task: {kind: comparison, options: [0-50, 50-100]}}
"""


class ReportCase(Case):
    def simulate(self, text, participants, *options):
        self.vistrial("simulate", self.write("p.yaml", text), "--db", "study.db",
                      "--participants", participants, *options)

    def analyze(self, *options):
        """The page's text, with plain spaces."""
        shutil.rmtree(self.folder / "report", ignore_errors=True)
        self.vistrial("analyze", "study.db", *options, "--out", "report")
        page = (self.folder / "report/report.html").read_text(encoding="utf-8")
        return html.unescape(re.sub(r"<[^>]*>", "", page)).replace("\u00a0", " ")

    def tables(self, pattern):
        return [list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
                for path in sorted((self.folder / "report").glob(pattern + ".csv"))]

    def data(self, name, **chosen):
        return [row for row in self.rows(name, "report/data") if chosen.items() <= row.items()]

    def assert_near(self, cell, expected):
        self.assertAlmostEqual(float(cell), expected, 5)


def opening(text):
    return text[:text.index("Method")]


def mean(rows, column, transform=float):
    return statistics.mean(transform(float(row[column])) for row in rows)


def own_means(rows, column, transform=float):
    return [mean([row for row in rows if row["participant"] == who], column, transform)
            for who in sorted({row["participant"] for row in rows})]


class Rows(ReportCase):
    def test_time_outs_are_counted_apart_from_wrong_answers_and_censor_the_times(self):
        self.simulate(START + SIMULATION + """\
procedure:
  - block:
      cross: [condition]
      repeat: 8
      task: {kind: comparison, options: [0-50, 50-100], time_limit_s: 5.5}
""", 4)
        text = self.analyze("--plan", "describe: correct ~ condition; describe: time_s ~ condition")
        (answered,) = self.tables("tables/*describe-correct-groups")
        (as_wrong,) = self.tables("tables/*describe-correct-with-time-outs-groups")
        (exported,) = self.folder.glob("*/data/trials.csv")
        of_stats = json.loads(self.vistrial("stats", "describe", exported, "correct ~ condition",
                                            "--scored", "--json").stdout)["groups"]
        for i, level in enumerate("ab"):
            trials = self.data("trials", condition=level)
            in_time = self.data("trials", condition=level, timed_out="0")
            counts = self.tables("tables/*b-time-outs")[0][i]
            self.assertEqual(int(counts["timed out"]), len(trials) - len(in_time))
            self.assert_near(counts["right, of answered (%)"], 100 * mean(in_time, "correct"))
            self.assert_near(counts["right, of all (%)"], 100 * mean(trials, "correct"))
            self.assert_near(answered[i]["mean"], mean(in_time, "correct"))
            self.assert_near(of_stats[i]["mean"], mean(in_time, "correct"))
            self.assert_near(as_wrong[i]["mean"], mean(trials, "correct"))
            self.assert_near(self.tables("tables/*-error")[0][i]["mean"],
                             statistics.mean(own_means(in_time, "error")))
            self.assert_near(self.tables("tables/*time-s-groups")[0][i]["mean"],
                             mean(trials, "time_s"))
        late = self.data("trials", timed_out="1")
        looking = sum(float(row["time_s"]) > 5.49 for row in late)
        self.assertLess(looking, len(late))
        self.assertEqual(sum(int(row["while looking"])
                             for row in self.tables("tables/*b-time-outs")[0]), looking)
        self.assertIn(f"In {looking} of the time-outs the participant was still looking"
                      if looking else "no time of looking is censored", opening(text))

    def test_only_a_time_out_that_came_while_looking_is_called_censored(self):
        self.simulate(CHOICES, 3)
        self.sql("UPDATE attempts SET timed_out = 1 WHERE id < 4")
        plan = "--plan", "describe: time_s ~ 1; describe: answer_time_s ~ 1"
        text = self.analyze(*plan)
        self.assertIn("no time of looking is censored", opening(text))
        self.assertNotIn("censored at the limit", text)
        self.assertIn("Their times to answer are censored", text)
        self.sql("UPDATE attempts SET answered_ns = looked_until_ns WHERE id = 1")
        text = self.analyze(*plan)
        self.assertRegex(opening(text), "In 1 of the time-outs .* In the other 2, the time")
        self.assertIn("with 1 of 36 times censored", text)

    def test_a_test_counts_only_the_rows_and_participants_that_it_used(self):
        self.simulate(CHOICES, 6)
        for who, levels in (("SIM001", "'a'"), ("SIM002", "'a', 'b'")):
            self.sql("UPDATE attempts SET status = 'skipped' WHERE trial_id IN (SELECT t.id "
                     "FROM trials t JOIN participants p ON p.id = participant_id "
                     f"JOIN trial_levels l ON l.trial_id = t.id WHERE p.name = '{who}' "
                     f"AND factor = 'condition' AND level IN ({levels}))")
        used = {"anova": (48, 4), "art": (48, 4), "friedman": (48, 4), "wilcoxon": (48, 4),
                "t": (56, 5), "describe": (60, 6)}
        text = self.analyze("--plan", ";".join(f"{test}: time_s ~ condition | participant"
                                               for test in used))
        self.assertEqual(re.findall(r"rests on (\d+) rows, from (\d+)", text),
                         [(str(rows), str(people)) for rows, people in used.values()])
        self.assertEqual(self.tables("tables/*anova*tests")[0][0]["df_den"], "6")
        self.assertEqual(opening(text).count("left out 2 of 6 participants"), 4)
        self.assertRegex(opening(text), "(?i)signed-rank tests")

    def test_the_opening_says_what_weakens_a_result(self):
        self.simulate(CHOICES, 6)
        self.sql("UPDATE attempts SET timed_out = 1, error = 1 WHERE id = 1")
        text = opening(self.analyze(
            "--plan", "t: time_s ~ condition; lmm: time_s ~ condition + (1 | participant);"
            "anova: correct ~ condition | participant"))
        self.assertRegex(text, "t tests: Time was .* counts each row as another person")
        self.assertRegex(text, "Mixed model: Time showed .* everyone has the same effects")
        self.assertIn("With time-outs counted as wrong, there was ", text)

    def test_a_rating_goes_only_to_the_trials_that_it_was_about(self):
        self.simulate(START + SIMULATION + """\
factors: {n: {levels: [x, y]}}
procedure:
  - block:
      name: first
      cross: [condition, n]
      task: {kind: region}
      after:
        per: n
        steps:
          - ask:
              - {name: sure, likert: 5, text: "Sure?"}
  - ask: [{name: ease, likert: 5, per: condition, text: "Easy?"}]
  - block: {name: second, cross: [condition, n], task: {kind: region}}
  - ask: [{name: age, number: 18-90, text: "Age?"}, {name: twice, rank: [p, q], text: "Best?"}]
""", 4)
        for question, trials in (("sure", "34"), ("ease", "1234"), ("age", "12345678")):
            text = self.analyze("--plan", f"describe: time_s ~ {question}")
            expected = {}
            for trial in (t for t in self.data("trials") if t["trial"] in trials):
                (given,) = [a for a in self.data("answers", question=question,
                                                 participant=trial["participant"])
                            if not a["factor"] or a["item"] == trial[a["factor"]]]
                expected.setdefault(given["answer"], []).append(trial)
            (groups,) = self.tables("tables/*describe*groups")
            self.assertEqual({row["group"] for row in groups}, set(expected))
            for row in groups:
                self.assert_near(row["mean"], mean(expected[row["group"]], "time_s"))
            self.assertEqual("is not about" in text, question != "age")
        self.assertIn("several answers to `twice`",
                      self.analyze("--plan", "describe: time_s ~ twice"))

    def test_a_question_with_the_name_of_a_column_gives_its_answers(self):
        names = "attention", "sitting", "item", "time_s"
        question = "      - {name: NAME, likert: 7, per: condition, text: 'So?'}\n"
        self.simulate(RATED + "".join(question.replace("NAME", name) for name in names), 4)
        self.analyze("--plan", ";".join(f"describe: {name} ~ condition" for name in names))
        for name, groups in zip(names, self.tables("tables/*describe*groups"), strict=True):
            self.assert_near(groups[1]["mean"],
                             mean(self.data("answers", question=name, item="b"), "answer"))
        self.analyze()
        self.assert_near(self.tables("tables/*lmm-log-time-s-means")[0][0]["estimate"],
                         mean(self.data("trials", condition="a"), "time_s", math.log))

    def test_a_trial_that_was_shown_again_is_left_out_and_counted_unless_kept(self):
        self.simulate(RATED, 2)
        self.sql("UPDATE attempts SET attempt = 2 WHERE id = 1")
        self.sql("INSERT INTO attempts (trial_id, attempt, session_id, stimulus_id, onset_ns) "
                 "SELECT trial_id, 1, session_id, stimulus_id, onset_ns FROM attempts WHERE id = 1")
        for options, rows, fate in (((), 7, "left out"), (("--keep-shown-again",), 8, "kept")):
            text = self.analyze("--plan", "describe: time_s ~ 1", *options)
            self.assertIn(f"rests on {rows} rows", text)
            self.assertRegex(text, rf"In 1 trial \(1 for Flat\), the stimulus.* is {fate}")
            script = (self.folder / "report/analysis.R").read_text(encoding="utf-8")
            self.assertEqual('"shown_again"' in script, not options)

    def test_choosing_trials_by_a_factor_called_question_keeps_the_answers(self):
        self.simulate(RATED.replace("[condition]", "[condition, question]")
                      + "factors: {question: {levels: [x, y]}}\n", 2)
        self.assertIn("How easy?", self.analyze("--only", "question=x"))


class Amendments(ReportCase):
    def test_a_changed_condition_is_kept_apart_under_its_own_label_unless_pooled(self):
        self.simulate(RATED, 4)
        self.simulate(RATED.replace("choropleth, label: Flat", "prism, label: Raised"), 2,
                      "--amend", "taller")
        text = self.analyze()
        self.assertEqual([[(row["condition"], row["participants"]) for row in table]
                          for table in self.tables("tables/*-error")],
                         [[("Flat", "4"), ("Level", "4")], [("Raised", "2"), ("Level", "2")]])
        self.assertEqual([table[0]["item"] for table in self.tables("figures/*[0-9]-ease")],
                         ["Flat", "Raised"])
        self.assertIn("analysed separately", text)
        self.assertIn("Its setting `vis` was choropleth in version 1; prism in version 2.", text)
        self.assertIn("The results pool its versions", self.analyze("--pool-versions"))
        ((row, _),) = self.tables("tables/*-error")
        self.assertEqual((row["condition"], row["participants"]), ("Flat or Raised", "6"))

    def test_a_changed_question_keeps_its_wording_and_a_changed_plan_is_dated(self):
        plan = "analysis:\n  - describe: ease ~ condition\n"
        self.simulate(RATED + plan, 4)
        self.simulate(RATED.replace("likert: 5", "likert: 7").replace("easy", "hard") + plan
                      + "  - t: time_s ~ condition | participant\n", 2, "--amend", "a finer scale")
        text = self.analyze()
        self.assertIn("version 1: “How easy?”", text)
        self.assertIn("version 2: “How hard?”", text)
        self.assertEqual([table[0]["n"] for table in self.tables("tables/*describe-ease-groups")],
                         ["4", "2"])
        self.assertEqual(self.tables("tables/*-error")[0][0]["participants"], "6")
        self.assertRegex(text, r"The plan was changed on \d{4}-\d\d-\d\d.* when 4 of the analysed")
        self.assertIn("participant. Added to the plan after data had come in.", text)
        self.assertIn("ease ~ condition. Planned before the data came in.", text)


class Effects(ReportCase):
    def test_the_method_and_the_results_can_be_pasted_into_a_paper(self):
        self.simulate(CHOICES.replace("comparison", "comparison, exposure_s: 0.5, time_limit_s: 30")
                      .replace("error: 20", "error: 40"), 2)
        text = self.analyze("--plan", "anova: correct ~ condition | participant;"
                            "art: answer_time_s ~ condition | participant")
        self.assertIn("Block 1 had 12 scored trials of the comparison task. The exposure of each "
                      "stimulus was 0.5 s. The time allowed for looking and answering was 30 s.",
                      text)
        self.assertIn("does not assume sphericity", text)
        self.assertNotIn("p_gg", text)
        self.assertIn("t and p are of the aligned ranks", text)
        (means,) = self.tables("tables/*anova*means")
        self.assertGreater(max(float(row["ci_high"] or 0) for row in means), 1)
        self.assertIn("Marginal means of accuracy. Intervals are cut at 0 and 100.", text)
        accuracy = text[text.index("Accuracy: analysis"):text.index("Time to answer: aligned")]
        ends = re.findall(r"\[−?([\d.]+), −?([\d.]+)\]", accuracy)
        self.assertEqual(max(float(end) for pair in ends for end in pair), 100)

    def test_effects_are_in_the_readers_units_and_figures_have_each_participant(self):
        self.simulate(RATED, 8)
        random = "condition + (1 | participant) + (1 | participant:condition)"
        text = self.analyze("--plan", f"lmm: log2(time_s) ~ {random}; lmm: sqrt(error) ~ {random};"
                            "t: time_s ~ condition | participant;"
                            "t: passed ~ condition | participant")
        a, b = (self.data("trials", condition=level) for level in "ab")
        ((ratio,), (error,), (seconds,), (points,)) = self.tables("tables/*-pairs")
        expected = math.exp(mean(a, "time_s", math.log) - mean(b, "time_s", math.log))
        self.assert_near(ratio["effect"], expected)
        self.assert_near(ratio["effect_low"], 2 ** float(ratio["ci_low"]))
        self.assertIn(f"Time was {1 / expected:.2f} times as long for Level as for Flat (95% CI "
                      f"[{1 / float(ratio['effect_high']):.2f}, ", text[:text.index("Method")])
        self.assert_near(error["effect"],
                         mean(a, "error", math.sqrt) ** 2 - mean(b, "error", math.sqrt) ** 2)
        self.assert_near(points["effect"], 100 * (mean(a, "passed") - mean(b, "passed")))
        self.assertEqual(points["effect_kind"], "Difference (percentage points)")

        differences = [x - y for x, y in zip(own_means(a, "time_s"), own_means(b, "time_s"))]
        centre, spread = statistics.mean(differences), statistics.stdev(differences)
        self.assert_near(seconds["effect_high"], centre + 2.364624 * spread / math.sqrt(8))
        self.assert_near(seconds["standardised"], centre / spread)
        self.assertRegex(text, r"in error between \w+ and \w+ was not significant \(difference")
        self.assertNotRegex(text, "no (significant )?difference|did not differ")

        dots = self.tables("figures/*[0-9]-time-s-participants")[0]
        for dot, own in zip(dots, own_means(a, "time_s") + own_means(b, "time_s"), strict=True):
            self.assert_near(dot["value"], own)
        figure = min((self.folder / "report/figures").glob("*-time-s.svg")).read_text("utf-8")
        self.assertEqual(figure.count("<circle"), 16 + 2)


if __name__ == "__main__":
    main()
