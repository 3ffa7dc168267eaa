"""anova, art, t, cor, the tests on ranks and BCa intervals, against R's values, which
tests/reference/classic.R keeps, and against closed forms."""

import itertools
import json
import math
import re
import statistics

from harness import ROOT, Case, main

REFERENCE = ROOT / "tests/reference"
CASES = [json.loads(line) for line in (REFERENCE / "classic.jsonl").read_text().splitlines()]
BALANCED, UNBALANCED = REFERENCE / "balanced.csv", REFERENCE / "unbalanced.csv"


class StatsCase(Case):
    def stats(self, *arguments):
        return json.loads(self.vistrial("stats", *arguments, "--json").stdout)

    def notes(self, *arguments):
        return " ".join(self.stats(*arguments).get("notes", []))

    def refusal(self, *arguments, status=1):
        return self.vistrial("stats", *arguments, status=status).stderr

    def table(self, header, rows):
        return self.write("t.csv", "\n".join([header, *(",".join(map(str, r)) for r in rows), ""]))


class AgreementWithR(StatsCase):
    def agree(self, ours, theirs, key):
        if not isinstance(theirs, (int, float)):
            self.assertEqual(ours, theirs, key)
        elif key.split("_")[0] == "p":
            # A tail magnifies the statistic's error, and R's ptukey is only good to about 1e-7.
            self.assertAlmostEqual(ours, theirs, delta=1e-4 * theirs + 2e-7, msg=key)
        else:
            self.assertAlmostEqual(ours, theirs, delta=1e-4 * abs(theirs) + 1e-9, msg=key)

    def check(self, case, path):
        test, formula, *flags = case["arguments"]
        ours = self.stats(test, path, formula, *flags)
        if "bounds" in case:
            # Our resamples are not R's. The error of 100,000 is a few thousandths of the width.
            for group, (low, high) in zip(ours["groups"], case["bounds"], strict=True):
                self.assertAlmostEqual(group["ci_low"], low, delta=0.015 * (high - low))
                self.assertAlmostEqual(group["ci_high"], high, delta=0.015 * (high - low))
        ours.setdefault("tests", [ours["pearson"], ours["spearman"]] if test == "cor" else [ours])
        for name, columns in case.get("tables", {}).items():
            for key, values in columns.items():
                for row, value in zip(ours[name], values, strict=True):
                    self.agree(row[key], value, key)

    def test_each_test_agrees_on_balanced_and_unbalanced_data(self):
        for case in CASES:
            if (REFERENCE / case["file"]).exists():
                with self.subTest(f"{case['file']} {case['arguments']}"):
                    self.check(case, REFERENCE / case["file"])

    def test_each_test_agrees_on_three_real_studies(self):
        folder = self.shared("data/study")
        for case in CASES:
            if not (REFERENCE / case["file"]).exists():
                with self.subTest(f"{case['file']} {case['arguments']}"):
                    self.check(case, folder / case["file"])

    def test_art_gives_the_table_of_artool(self):
        lines = self.shared("data/study/colley2025_artool.txt").read_text().splitlines()[2:5]
        ours = self.stats("art", self.shared("data/study/colley2025_roads_ratings.csv"),
                          "tlx ~ interaction * requests | participant")
        for row, line in zip(ours["tests"], lines, strict=True):
            _, term, _, df_num, df_den, *_, f, p = line.split()
            self.assertEqual((row["term"], row["df_num"], row["df_den"]),
                             (term, int(df_num), int(df_den)))
            self.assertAlmostEqual(row["f"] / float(f), 1, 6)
            self.assertAlmostEqual(row["p"] / float(p), 1, 6)

    def test_no_two_files_that_analysis_r_joins_define_the_same_name(self):
        names = [name for path in ROOT.glob("study/report/*.R")
                 for name in re.findall(r"^(\w+) <-", path.read_text(), re.M)]
        self.assertIn("redo_anova", names)
        self.assertEqual([name for name in names if names.count(name) > 1], [])


class Effects(StatsCase):
    def test_anova_of_two_levels_is_the_t_test_with_the_same_standardised_size(self):
        for formula in "y ~ b | id", "y ~ group | id":
            anova, t = (self.stats(test, BALANCED, formula)["pairs"][0] for test in ("anova", "t"))
            for key in "estimate", "se", "t", "d":
                self.assertAlmostEqual(anova[key], t[key], 9)

    def test_the_interval_of_a_shift_ends_where_the_signed_rank_test_begins_to_reject(self):
        values = [0.3, -1.1, 2.4, 0.9, 1.7, 3.8, -0.2, 5.1, 1.25]

        def pair(shift):
            rows = [row for i, v in enumerate(values) for row in ((i, "a", v), (i, "b", shift))]
            return self.stats("wilcoxon", self.table("id,c,y", rows), "y ~ c | id")["pairs"][0]
        found = pair(0)
        means = [(a + b) / 2 for a, b in itertools.combinations_with_replacement(values, 2)]
        self.assertAlmostEqual(found["estimate"], statistics.median(means))
        for end, outwards in ("ci_low", -1e-3), ("ci_high", 1e-3):
            self.assertLess(pair(found[end] + outwards)["p"], 0.05)
            self.assertGreater(pair(found[end] - outwards)["p"], 0.05)

    def test_a_perfect_order_of_five_has_the_chance_of_two_orders_in_all(self):
        found = self.stats("cor", self.table("x,y", ((x, x ** 3) for x in range(5))), "y ~ x")
        self.assertAlmostEqual(found["spearman"]["p"], 2 / math.factorial(5))


class Rounding(StatsCase):
    def test_shares_have_the_ranks_of_the_counts_that_they_come_from(self):
        # Three trials in each cell, so that means, differences and aligned values all round.
        table = self.table("id,a,y,x", ((i, a, (i * i + 3 * a * k + i * a + k) % 5, (i + k * i) % 4)
                                        for i in range(12) for a in range(3) for k in range(3)))
        for test in "wilcoxon", "friedman", "kruskal", "art", "ks", "cor":
            right = "x | id" if test == "cor" else "a | id"
            with self.subTest(test):
                found = [self.stats(test, table, f"{y} ~ {right}")
                         for y in ("3 * y", "y / 12", "y * 0.1 - 0.2", "y / 7 + 1000")]
                p = [[row["p"] for key in ("tests", "pairs", "groups") for row in one.get(key, [])]
                     or [one["spearman"]["p"]] for one in found]
                for other in p[1:]:
                    for expected, value in zip(p[0], other, strict=True):
                        self.assertAlmostEqual(value, expected, 8)

    def test_a_difference_that_is_only_rounding_is_zero(self):
        rows = [(1, "a", 0.1), (1, "a", 0.2), (1, "b", 0.15), (2, "a", 3), (2, "b", 1)]
        pair = self.stats("wilcoxon", self.table("id,c,y", rows), "y ~ c | id")["pairs"][0]
        self.assertEqual(pair["v"], 1)

    def test_values_that_are_tiny_or_beside_an_outlier_do_not_tie(self):
        rows = [("a", 1e-30), ("a", 2e-30), ("b", 3e-30), ("b", 1), ("b", 1e20)]
        self.assertAlmostEqual(self.stats("kruskal", self.table("c,y", rows), "y ~ c")["chi2"], 3)

    def test_a_constant_difference_is_not_tested_against_its_rounding_error(self):
        table = self.table("id,c,y", ((i, c, round(i / 10 + c * 0.3, 1))
                                      for i in range(9) for c in (0, 1)))
        for test in "t", "anova":
            found = self.stats(test, table, "y ~ c | id")
            self.assertIsNone(found["pairs"][0]["p"])
            self.assertIn("cannot be tested", found["notes"][0])

    def test_an_answer_exactly_at_the_tolerance_is_right(self):
        found = self.stats("error", self.table("y,x", [(1.1, 1)]), "y ~ x", "--tolerance", 0.1)
        self.assertEqual(found["groups"][0]["accuracy"], 1)


class Labels(StatsCase):
    ALIKE = ("1.1", "1.10"), ("01", "1"), ("1000", "1e3"), ("9" * 19 + "1", "9" * 19 + "2")

    def test_ids_and_levels_that_read_as_one_number_stay_apart(self):
        for labels in self.ALIKE:
            table = self.table("who,c,y", ((who, c, i * i + c * i + c) for c in (0, 1)
                                           for i, who in enumerate([*labels, "5"])))
            self.assertEqual(self.stats("wilcoxon", table, "y ~ c | who")["ids"], 3)
            groups = self.stats("describe", table, "y ~ who")
            self.assertCountEqual([g["group"] for g in groups["groups"]], [*labels, "5"])
            self.assertIn("write I(who)", groups["notes"][0])
        self.assertEqual(self.stats("wilcoxon", table, "y ~ c | I(who)")["ids"], 2)
        self.assertEqual(len(self.stats("t", table, "y ~ c", "--by", "who")["pairs"]), 3)
        self.assertEqual(len(self.stats("lmm", table, "y ~ factor(who) + (1 | c)")["means"]), 3)

    def test_a_covariate_is_a_number_however_it_is_spelt(self):
        found = self.stats("cor", self.table("x,y", [("1", 2), ("1.0", 2), ("2", 4)]), "y ~ x")
        self.assertAlmostEqual(found["pearson"]["r"], 1)
        self.assertNotIn("notes", found)


class Explanations(StatsCase):
    def test_ids_that_are_left_out_are_named(self):
        rows = [(f"00{i}", c, i * i % 5 + c * i) for i in range(1, 6) for c in (0, 1)]
        table = self.table("id,c,y", [*rows, ("007", 0, 1), ("008", 0, "NA")])
        for test in "anova", "art", "t", "wilcoxon", "friedman", "effect":
            self.assertRegex(self.notes(test, table, "y ~ c | id"),
                             "lacks a value.*: 008.*1 of 6.*left out.*: 007")

    def test_rows_that_are_not_independent_get_a_warning(self):
        for test, formula in ("cor", "y ~ dose"), ("t", "y ~ a"), ("anova", "y ~ a"), (
                "kruskal", "y ~ a"), ("describe", "y ~ a"):
            self.assertIn("336 rows come from 14 values of `id`",
                          self.notes(test, BALANCED, formula))
        self.assertIn("use `friedman`", self.notes("kruskal", BALANCED, "y ~ a | id"))
        self.assertEqual(self.notes("cor", BALANCED, "y ~ dose | id"), "")

    def test_art_says_what_makes_it_unreliable(self):
        self.assertIn("use `clmm`", self.notes("art", BALANCED, "likert ~ a | id"))
        self.assertIn("is heavily skewed", self.notes("art", BALANCED, "exp(y) ~ a | id"))
        self.assertNotIn("This response", self.notes("art", BALANCED, "y ~ a | id"))

    def test_anova_says_when_to_report_the_corrected_p(self):
        self.assertIn("rejects sphericity for a", self.notes("anova", BALANCED, "exp(y) ~ a | id"))
        self.assertIn("too few ids", self.notes("anova", BALANCED, "y ~ a * item | site"))

    def test_a_level_of_by_that_cannot_be_tested_is_named(self):
        self.assertIn("Where a is z, nothing was tested",
                      self.notes("t", UNBALANCED, "gappy ~ b | id", "--by", "a"))

    def test_designs_that_cannot_be_analysed_are_refused_with_their_cause(self):
        for test, formula, cause in (
                ("anova", "gappy ~ a * b | id", "no row has a = z, b = near"),
                ("art", "y ~ a + b | id", "all their interactions"),
                ("anova", "y ~ a * b * item | id:group:dose", "no id is left"),
                ("anova", "y ~ group | group", "no group has more than one id"),
                ("anova", "y ~ dose * id", "the limit is 1000"),
                ("cor", "y ~ a", "one column of numbers"),
                ("cor", "0 * y ~ dose", "is always the same")):
            self.assertIn(cause, self.refusal(test, UNBALANCED, formula))

    def test_a_refusal_points_to_a_level_that_is_spelt_in_two_ways(self):
        table = self.write("t.csv", BALANCED.read_text().replace("near", "Near", 1))
        self.assertRegex(self.refusal("anova", table, "y ~ a * b | id"), "hint: .*Near.*near")

    def test_an_option_that_a_test_cannot_use_is_refused(self):
        for status, cause, test, *flags in (
                (2, "does not take the option `within`", "anova", "--within", 1),
                (2, "must be one of tukey|holm", "t", "--adjust", "fdr"),
                (2, "above 0", "t", "--within", 0),
                (1, "not a factor of the formula", "anova", "--by", "b"),
                (1, "leaves no other factor", "t", "--by", "a"),
                (1, "choose one", "describe", "--bca", "--bootstrap")):
            self.assertIn(cause, self.refusal(test, BALANCED, "y ~ a | id", *flags, status=status))


if __name__ == "__main__":
    main()
