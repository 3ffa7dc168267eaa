"""`stats` against R's values, which tests/reference/make.R keeps, and against closed forms."""

import json
import math

from harness import ROOT, Case, main

REFERENCE = ROOT / "tests/reference"


class Stats(Case):
    def stats(self, *arguments):
        return json.loads(self.vistrial("stats", *arguments, "--json").stdout)

    def agree(self, ours, theirs, place):
        if isinstance(theirs, dict):
            for key, value in theirs.items():
                self.agree(ours[key], value, f"{place}.{key}")
        elif isinstance(theirs, list):
            self.assertEqual(len(ours), len(theirs), place)
            for index, (one, other) in enumerate(zip(ours, theirs)):
                self.agree(one, other, f"{place}[{index}]")
        elif isinstance(theirs, str):
            self.assertEqual(ours, theirs, place)
        elif place.endswith(".p"):
            # A tail magnifies the statistic's error, and R's ptukey is only good to about 1e-7.
            slack = 1e-4 * theirs * max(1, -math.log(theirs or 1)) + 2e-7 * ("pairs" in place)
            self.assertAlmostEqual(ours, theirs, delta=slack + 1e-14, msg=place)
        else:
            self.assertAlmostEqual(ours, theirs, delta=1e-4 * abs(theirs) + 1e-7, msg=place)

    def test_every_routine_agrees_with_r_to_one_part_in_ten_thousand(self):
        for line in (REFERENCE / "expected.jsonl").read_text().splitlines():
            case = json.loads(line)
            with self.subTest(f"{case['test']} {case['file']} {case['formula']}"):
                path = REFERENCE / case["file"]
                path = path if path.exists() else self.shared(f"data/study/{case['file']}")
                ours = self.stats(case["test"], path, case["formula"], "--residuals")
                theirs = {k: v for k, v in case["expected"].items() if v is not None}
                if case["test"] == "lmm":
                    spreads = sorted(r["correlation"] if r["with"] else r["sd"]
                                     for r in ours["random"])
                    ours["spreads"] = spreads if len(spreads) > 1 else spreads[0]
                    ours["first_residuals"] = [r["residual"] for r in ours["residuals"][:6]]
                self.agree(ours, theirs, "")

    def test_singular_fits_empty_cells_and_dropped_rows_are_put_in_words(self):
        text = self.vistrial("stats", "lmm", REFERENCE / "balanced.csv", "flat ~ a + (1 | id)")
        self.assertIn("The fit is singular", text.stdout)
        gappy = self.stats("lmm", REFERENCE / "unbalanced.csv", "gappy ~ a * b + (1 | id)")
        self.assertRegex(" ".join(gappy["notes"]), "design are empty.*az:bnear.*dropped")
        self.assertEqual([p["estimate"] is None for p in gappy["pairs"]], [False, True, True, True])

    def test_a_question_that_is_taken_for_a_column_gets_a_hint(self):
        self.write("answers.csv", "participant,slot,question,item,answer\nP1,1,ease,a,1\n")
        done = self.vistrial("stats", "describe", "answers.csv", "ease ~ item", status=1)
        self.assertIn("there is no column `ease`", done.stderr)
        self.assertIn('--plan "describe: ease ~ item"', done.stderr)

    def test_levels_that_look_alike_get_a_note(self):
        for other, noted in ("ZÜRICH", True), ("Zu\u0308rich", True), ("Zürich 2", False):
            table = self.write("t.csv", f"a,y\nZürich,1\n{other},2\n")
            self.assertEqual("notes" in self.stats("describe", table, "y ~ a"), noted)

    def test_an_offset_of_a_million_changes_only_the_intercept(self):
        near, far = (self.stats("lmm", REFERENCE / "unbalanced.csv", formula) for formula in (
            "y ~ a + dose + (1 | id)", "y + 1e6 ~ a + I(dose + 1e6) + (1 | id)"))
        self.agree([f["se"] for f in far["fixed"][1:]], [f["se"] for f in near["fixed"][1:]], "")

    def test_intervals_effect_sizes_and_errors_follow_their_definitions(self):
        table = self.write("t.csv", "id;a;y;truth\n1;p;1;2\n2;p;12;12\n3;p;23;20\n"
                                    "1;q;3;3\n2;q;13;3\n3;q;26,0;3\n")
        # The differences are 2, 1 and 3, and t(0.975, 2) is 4.302653.
        first = self.stats("describe", table, "y ~ a | id")["groups"][0]
        self.assertAlmostEqual(first["ci_high"] - 12, 4.302653 * 0.5 * math.sqrt(2 / 3), 5)
        # A mean of three draws is the least value with a chance of 1 in 27, which is over 2.5%.
        first = self.stats("describe", table, "y ~ a", "--bootstrap")["groups"][0]
        self.agree(first, {"ci_low": 1, "ci_high": 23}, "")
        self.agree(self.stats("effect", table, "y ~ a | id")["pairs"][0], {
            "cohen_dz": -2, "cohen_d": -2 / math.sqrt(127),
            "hedges_g": -2 / math.sqrt(127) * math.sqrt(2 / math.pi)}, "")
        self.agree(self.stats("error", table, "y ~ truth | a", "--tolerance", 1)["groups"][0], {
            "absolute_error": 4 / 3, "signed_error": 2 / 3, "accuracy": 2 / 3,
            "log_error": math.log2(1.125 * 0.125 * 3.125) / 3}, "")

    def test_movement_is_a_share_of_tracked_time_in_rows_of_any_order(self):
        turned = f"0,{math.sin(math.radians(3))},0,{math.cos(math.radians(3))}"
        rows = ["0,0,0,0,0,0,0,1,1", "0.1,0.01,0,0,0,0,0,-1,1", "0.3,0.03,0,0,0,0,0,1,1",
                f"0.4,0.03,0,0,{turned},1", "0.5,9,9,9,0,0,0,1,0", "0.6,0,0,0,0,0,0,1,1"]
        poses = self.write("p.csv", "participant,trial,object,t_s,x,y,z,qx,qy,qz,qw,tracked\n"
                           + "".join(f"007,1,head,{row}\n" for row in reversed(rows)))
        self.agree(self.stats("movement", poses)["objects"],
                   [{"participant": "007", "trial": 1, "moving_share": 0.75}], "")
        self.agree(self.stats("movement", poses, "--angle", 7)["objects"],
                   [{"moving_share": 0.5}], "")

    def test_views_and_tilts_hold_until_their_next_sample(self):
        states = self.write("s.csv", "t_s,name,value,label\n0,facing,2,prism\n1,facing,3,bars\n"
                            "4,facing,2,prism\n6,facing,2,prism\n"
                            "0,tilt_deg,45,\n1,tilt_deg,85,\n4,tilt_deg,0,\n")
        self.agree(self.stats("views", states), {
            "views": [{"view": "prism", "time_s": 3}, {"view": "bars", "time_s": 3}],
            "sequences": [{"changes": 2, "sequence": "prism > bars > prism"}],
            "tilts": [{"mean_deg": 75, "above_45_share": 0.75, "to_50_s": 1, "to_90_s": 3}]}, "")

    def test_morans_i_of_a_map_is_spdeps(self):
        self.agree(self.stats("moran", ROOT / "data/sets/us-states.geojson", "--column",
                              "population"), {"n": 48, "i": 0.00699649846657}, "")

    def test_a_formula_or_a_model_past_a_limit_is_refused_with_that_limit(self):
        table = self.write("t.csv", "id,a,b,y\n" + "".join(
            f"{i % 2},a{i},b{i // 2 % 13},{i % 7}\n" for i in range(600)))
        for formula, cause in (
                ("y ~ " + " + ".join(f"x{i}" for i in range(33)), "variables; the limit is 32"),
                ("y ~ a * b * c * d * e * f * g", "terms; the limit is 64"),
                ("y ~ " + " + ".join(f"(1 | g{i})" for i in range(17)), "the limit is 16"),
                ("y ~ " + "(" * 64 + "a" + ")" * 64, "the limit is 64 levels"),
                ("y ~ " + "a" * 2000, "the limit is 2000 characters"),
                ("y ~ a + (1 | id)", "coefficients; the limit is 500"),
                ("y ~ 1 + (b | id)", "13 random effects; the limit is 12")):
            self.assertIn(cause, self.vistrial("stats", "lmm", table, formula, status=1).stderr)
        self.assertIn("from 2 to 200 groups",
                      self.vistrial("stats", "kruskal", table, "y ~ a", status=1).stderr)

    def test_hexbin_says_when_it_has_too_many_tiles_for_densities(self):
        points = self.write("p.csv", "x,y\n0,0\n300,300\n")
        fine, coarse = (self.stats("hexbin", points, "--x", "x", "--y", "y", "--size", size)
                        for size in (1, 30))
        self.assertIn("at most 40000", fine["notes"][0])
        self.assertEqual([(t["count"], t["density"]) for t in fine["tiles"]], [(1, None)] * 2)
        self.assertNotIn("notes", coarse)
        self.assertGreater(coarse["tiles"][0]["density"], 0)

    def test_what_cannot_be_analysed_is_refused_with_its_cause(self):
        table = self.write("t.csv", "id,a,y,x,one\n1,p,0,1,k\n1,q,2,2,k\n2,p,3,3 s,k\n2,q,5,4,k\n")
        for test, formula, cause in (
                ("lmm", "log(y) ~ a + (1 | id)", "t.csv:2: `log(y)` is infinite"),
                ("lmm", "y ~ x + (1 | id)", "t.csv:4:4: `3 s` in column `x` is not a number"),
                ("lmm", "y ~ a + (1 | id", "at character 16 of the formula"),
                ("lmm", "y ~ system(a) + (1 | id)", "no function `system`"),
                ("lmm", "y ~ a", "needs a random term"),
                ("lmm", "y ~ one + (1 | id)", "`one` has only one level"),
                ("lmm", "y ~ a + (a | id)", "too many for 4 rows"),
                ("lmm", "id ~ a + (1 | id)", "no residual variation"),
                ("friedman", "y ~ a", "needs `| id`"),
                ("kruskal", "a ~ y", "`a` holds text"),
                ("describe", "y ~ b", "t.csv:1: there is no column `b`")):
            self.assertIn(cause, self.vistrial("stats", test, table, formula, status=1).stderr)


if __name__ == "__main__":
    main()
