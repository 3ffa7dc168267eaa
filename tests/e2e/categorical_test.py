"""`stats glmm` and `stats clmm`: against R's values, which tests/reference/laplace.R keeps, against
closed forms, and on data that no model can fit."""

import csv
import json
import math
import shutil
import subprocess

from harness import ROOT, Case, main

REFERENCE = ROOT / "tests/reference"
SIMULATED = REFERENCE / "categorical.csv"


class Categorical(Case):
    def stats(self, *arguments):
        return json.loads(self.vistrial("stats", *arguments, "--json").stdout)

    def refusal(self, *arguments):
        return self.vistrial("stats", *arguments, status=1).stderr

    def with_column(self, value):
        """The simulated table, with a column y that is this function of each row."""
        with open(SIMULATED, encoding="utf-8", newline="") as table:
            rows = list(csv.DictReader(table))
        lines = [",".join([*row.values(), str(value(row))]) for row in rows]
        return self.write("t.csv", "\n".join([",".join([*rows[0], "y"]), *lines, ""]))

    def table_of(self, name):
        if "::" not in name:
            return SIMULATED if name == SIMULATED.name else self.shared(f"data/study/{name}")
        command = ["Rscript", "-e", f"write.csv({name}, 'r.csv', row.names = FALSE)"]
        if not shutil.which("Rscript") or subprocess.call(command, cwd=self.folder):
            self.skipTest(f"there is no R with {name}")
        return "r.csv"

    def agree(self, ours, theirs, place):
        for key, value in theirs.items():
            if value is None:
                self.assertIsNone(ours[key], f"{place} {key}")
            elif isinstance(value, (int, float)):
                # An estimate near 0 is held to its standard error, and a tail magnifies errors.
                scale = (value * max(1, -2 * math.log(value or 1)) + 2e-3 if key.startswith("p")
                         else max(abs(value), 1 if key == "z" else theirs.get("se") or 0.01))
                self.assertAlmostEqual(ours[key], value, delta=1e-4 * scale, msg=f"{place} {key}")

    def test_both_models_agree_with_r_to_one_part_in_ten_thousand(self):
        for line in (REFERENCE / "laplace.jsonl").read_text(encoding="utf-8").splitlines():
            case = json.loads(line)
            with self.subTest(f"{case['test']} {case['file']} {case['formula']}"):
                flags = [f"--{key}={value}" for key, value in dict(case["options"]).items()]
                ours = self.stats(case["test"], self.table_of(case["file"]), case["formula"],
                                  *flags)
                for name, theirs in case["expected"].items():
                    if name == "log_likelihood":
                        self.assertAlmostEqual(ours[name], theirs, delta=1e-4)
                    elif name == "spreads":
                        spreads = sorted(r["correlation"] if r["with"] else r["sd"]
                                         for r in ours["random"])
                        for one, other in zip(spreads, theirs, strict=True):
                            self.assertAlmostEqual(one, other, delta=1e-4)
                    elif isinstance(theirs, list):
                        for index, rows in enumerate(zip(ours[name], theirs, strict=True)):
                            self.agree(*rows, f"{name}[{index}]")

    def test_people_who_are_all_alike_give_the_two_by_two_table_and_a_singular_fit(self):
        rows = [f"{person},{a},{int(trial < right)}" for person in range(6)
                for a, right in (("p", 3), ("q", 1)) for trial in range(4)]
        table = self.write("t.csv", "\n".join(["id,a,y", *rows]))
        for test in "glmm", "clmm":
            fit = self.stats(test, table, "y ~ a + (1 | id) + (1 | id:a)")
            self.assertEqual([r["sd"] for r in fit["random"]], [0, 0])
            self.assertIn("singular", " ".join(fit["notes"]))
            pair = fit["pairs"][0]
            self.assertAlmostEqual(pair["odds_ratio"], 9, places=3)
            self.assertAlmostEqual(pair["se"], math.sqrt(2 / 18 + 2 / 6), places=5)
            self.assertAlmostEqual(pair["difference"], 0.5, places=5)
            self.assertAlmostEqual(pair["difference_high"], 0.5 + 1.959964 * 0.125, places=5)
            self.assertAlmostEqual(fit["tests"][0]["chi2"],
                                   4 * (18 * math.log(1.5) + 6 * math.log(0.5)), places=6)

    def test_a_level_that_is_always_right_has_no_estimate_and_leaves_the_others_alone(self):
        for test, column, said in ("glmm", "ceiling", "always 1 for z"), ("clmm", "top", "5 for z"):
            fit = self.stats(test, SIMULATED, f"{column} ~ a + (1 | id)")
            self.assertRegex(" ".join(fit["notes"]), f"separated: {column} is .*{said}")
            self.assertNotIn("no data", " ".join(fit["notes"]))
            self.assertEqual([m["response"] is None for m in fit["means"]], [False, False, True])
            self.assertEqual([p["p"] is None for p in fit["pairs"]], [False, True, True])
            self.assertIsNone(fit["fixed"][-1]["estimate"])
            table = self.with_column(lambda row: "" if row["a"] == "z" else row[column])
            without = self.stats(test, table, "y ~ a + (1 | id)")
            for key in "estimate", "se", "difference":
                self.assertAlmostEqual(fit["pairs"][0][key], without["pairs"][0][key], places=4)

    def test_a_separated_first_level_takes_every_coefficient_but_not_the_other_pair(self):
        table = self.with_column(lambda row: 0 if row["a"] == "x" else row["count"])
        fit = self.stats("glmm", table, "y ~ a + (a | id)", "--family", "poisson")
        self.assertEqual([row["estimate"] for row in fit["fixed"]], [None] * 3)
        self.assertEqual([row["sd"] for row in fit["random"]], [None] * 6)
        self.assertEqual([p["ratio"] is None for p in fit["pairs"]], [True, True, False])

    def test_a_covariate_that_divides_the_answers_is_separation_too(self):
        table = self.with_column(lambda row: int(float(row["size"]) > 0.2))
        self.assertIn("complete separation", self.refusal("glmm", table, "y ~ size + (1 | id)"))
        table = self.with_column(lambda row: {"1": 0, "2": row["correct"]}.get(row["trial"], 1))
        fit = self.stats("glmm", table, "y ~ trial + a + (1 | id)")
        self.assertEqual([row["se"] is None for row in fit["fixed"]], [True, True, False, False])
        self.assertIn("divide some lower values", " ".join(fit["notes"]))

    def test_answers_that_hardly_vary_within_people_are_refused_or_warned_of(self):
        for value, said in [(lambda row: 1, "the same in every row"),
                            (lambda row: int(row["id"]) % 2, "never varies within a level of")]:
            for test in "glmm", "clmm":
                self.assertIn(said, self.refusal(test, self.with_column(value), "y ~ a + (1 | id)"))
        table = self.with_column(
            lambda row: row["correct"] if row["id"] == "1" else int(row["id"]) % 2)
        self.assertRegex(" ".join(self.stats("glmm", table, "y ~ a + (1 | id)")["notes"]),
                         "Do not rely on this fit.*9 of its 10 levels")

    def test_overdispersion_is_noticed_and_the_suggested_term_removes_it(self):
        plain, wider = (self.stats("glmm", SIMULATED, f"count ~ a + (1 | id){more}", "--family",
                                   "poisson") for more in ("", " + (1 | id:a:b:trial)"))
        self.assertIn("overdispersed", " ".join(plain["notes"]))
        self.assertNotIn("overdispersed", " ".join(wider["notes"]))
        self.assertGreater(wider["pairs"][0]["se"], 1.2 * plain["pairs"][0]["se"])

    def test_a_value_that_is_not_of_the_family_is_named_with_its_line(self):
        for value, flags, said in [(2, [], "must be 0 or 1"), (0.75, [], "a row for each trial"),
                                   (-1, ["--family", "poisson"], "must be a count"),
                                   (1.5, ["--family", "poisson"], "must be a count")]:
            table = self.with_column(lambda row: value if row["trial"] == "3" else row["correct"])
            self.assertRegex(self.refusal("glmm", table, "y ~ a + (1 | id)", *flags),
                             f"(?s)t.csv:4: `y` is {value}.*{said}")

    def test_words_are_coded_only_if_their_order_is_plain_or_given(self):
        numbers = self.stats("glmm", SIMULATED, "correct ~ a + (1 | id)")
        for words, flags in [(["FALSE", "TRUE"], []), (["No", "yes"], []),
                             (["miss", "hit"], ["--order", "miss, hit"]),
                             ([2, 1], ["--order", "2,1"])]:
            table = self.with_column(lambda row: words[int(row["correct"])])
            fit = self.stats("glmm", table, "y ~ a + (1 | id)", *flags)
            self.assertEqual(fit["means"], numbers["means"])
            self.assertIn(f"y is {words[1]} rather than {words[0]}".lower(),
                          " ".join(fit["notes"]).lower())
        words = ["awful", "poor", "fair", "good", "superb"]
        table = self.with_column(lambda row: words[int(row["rating"]) - 1])
        for test, order, said in [("glmm", None, "which of them is a success"),
                                  ("clmm", None, "which of them is higher"),
                                  ("glmm", "awful,poor,fair", "needs two"),
                                  ("clmm", "awful,poor,poor", "each value once"),
                                  ("clmm", "awful,poor,fair,good", "`superb`, which is not in")]:
            flags = ["--order", order] if order else []
            self.assertIn(said, self.refusal(test, table, "y ~ a + (1 | id)", *flags))
        fit = self.stats("clmm", table, "y ~ a + (1 | id)", "--order", ",".join([*words, "ideal"]))
        self.assertEqual(fit["thresholds"][0]["term"], "awful|poor")
        self.assertIn("no threshold for them: ideal", " ".join(fit["notes"]))
        self.assertEqual(fit["pairs"],
                         self.stats("clmm", SIMULATED, "factor(rating) ~ a + (1 | id)")["pairs"])

    def test_an_unused_rating_is_named_and_changes_no_test(self):
        table = self.with_column(lambda row: [1, 2, 4, 5, 7][int(row["rating"]) - 1])
        fit = self.stats("clmm", table, "y ~ a + (1 | id)")
        self.assertIn("no threshold for them: 3, 6", " ".join(fit["notes"]))
        self.assertEqual([t["term"] for t in fit["thresholds"]], ["1|2", "2|4", "4|5", "5|7"])
        self.assertEqual(fit["tests"],
                         self.stats("clmm", SIMULATED, "rating ~ a + (1 | id)")["tests"])
        self.assertIn("limit is 101", self.refusal("clmm", SIMULATED, "size ~ a + (1 | id)"))
        self.assertIn("intercept", self.refusal("clmm", SIMULATED, "rating ~ 0 + a + (1 | id)"))

    def test_the_units_of_a_covariate_change_only_its_coefficient(self):
        for test, column in ("glmm", "correct"), ("clmm", "rating"):
            near, far = (self.stats(test, SIMULATED, f"{column} ~ {size} + a + (1 | id)")
                         for size in ("size", "I(size * 1000 + 1000000)"))
            self.assertAlmostEqual(near["fixed"][-3]["se"], 1000 * far["fixed"][-3]["se"], places=5)
            for one, other in zip(near["means"], far["means"], strict=True):
                self.assertAlmostEqual(one["response_low"], other["response_low"], places=5)


if __name__ == "__main__":
    main()
