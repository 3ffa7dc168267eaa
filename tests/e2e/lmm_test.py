"""`stats lmm` against lmerTest and emmeans, whose values tests/reference/lmm.R keeps."""

import json
import math

from harness import ROOT, Case, main

REFERENCE = ROOT / "tests/reference"
CASES = [json.loads(line) for line in (REFERENCE / "lmm.jsonl").read_text().splitlines()]


def allowed_error(row, key):
    """One part in 10,000, of the value or of what it is compared with."""
    value = abs(row[key])
    if key == "p" or key.startswith("p_"):
        # A tail magnifies the statistic's error, and R's ptukey is only good to about 1e-7.
        return 1e-4 * value * max(1, -math.log(value or 1)) + (2e-7 if "a" in row else 1e-14)
    return 1e-4 * max(value, row["se"] if key in ("estimate", "ci_low") else 0) + 1e-6


class MixedModels(Case):
    def lmm(self, table, formula, *flags):
        return json.loads(self.vistrial("stats", "lmm", table, formula, *flags, "--json").stdout)

    def notes(self, formula, *flags):
        return " ".join(self.lmm(REFERENCE / "unbalanced.csv", formula, *flags).get("notes", []))

    def agree(self, case, table):
        flags = [f"--{name}={value}" for name, value in dict(case["options"]).items()]
        ours = self.lmm(table, case["formula"], *flags)
        self.assertEqual(ours["converged"], 1)
        for name, rows in case["expected"].items():
            self.assertEqual(len(ours[name]), len(rows), name)
            for our_row, row in zip(ours[name], rows):
                for key, value in row.items():
                    place = f"{case['file']}: {case['formula']}: {key} in {row}"
                    if value is None or isinstance(value, str):
                        self.assertEqual(our_row[key], value, place)
                    else:
                        self.assertAlmostEqual(our_row[key], value, msg=place,
                                               delta=allowed_error(row, key))

    def test_tests_means_and_pairs_of_generated_data_agree_with_r(self):
        for case in CASES:
            if (REFERENCE / case["file"]).exists():
                with self.subTest(case["formula"]):
                    self.agree(case, REFERENCE / case["file"])

    def test_four_real_studies_give_the_results_of_r(self):
        for case in CASES:
            if not (REFERENCE / case["file"]).exists():
                table = self.shared(f"data/study/{case['file']}")
                with self.subTest(case["file"]):
                    self.agree(case, table)

    def test_a_singular_fit_names_its_term_and_does_not_advise_removing_it(self):
        notes = self.notes("flat ~ a + (1 | id) + (1 | id:a)")
        self.assertRegex(notes, "singular: the variance of a:id.* as 0.*keep the formula")
        self.assertNotIn("false alarms", notes)
        self.assertRegex(self.notes("flat ~ a + (a | id)"),
                         "singular.*perfectly correlated.*Keep the effects")

    def test_empty_cells_and_repeated_predictors_are_told_apart(self):
        self.assertRegex(self.notes("gappy ~ a * b + (1 | id)"),
                         "a:b has no rows for z:near.*Some means of a are not estimated")
        self.assertRegex(self.notes("y ~ dose + I(2 * dose) + (1 | id)"),
                         r"repeat earlier ones.*dropped: I\(2 \* dose\)")

    def test_a_variance_that_the_data_cannot_tell_is_named(self):
        self.assertIn("cannot tell the variance of a,", self.notes("y ~ a + (1 | id) + (1 | a)"))
        self.assertNotIn("cannot tell", self.notes("y + 100 * id ~ a + (1 | id) + (1 | id:a)"))

    def test_a_factor_that_is_tested_where_a_covariate_is_0_gets_a_note(self):
        self.assertIn("test of a is for the case where dose is 0",
                      self.notes("y ~ a * dose + (1 | id)"))
        self.assertNotIn("for the case where", self.notes("y ~ a * scale(dose) + (1 | id)"))

    def test_pairs_by_a_factor_need_levels_and_say_when_the_model_makes_them_equal(self):
        self.assertIn("no interaction of a and b", self.notes("y ~ a + b + (1 | id)", "--by", "b"))
        refused = self.vistrial("stats", "lmm", REFERENCE / "balanced.csv",
                                "y ~ a * dose + (1 | id)", "--by", "dose", status=1)
        self.assertIn("write `factor(dose)`", refused.stderr)

    def test_a_factor_with_a_nested_one_is_tested_as_if_they_were_crossed(self):
        nested, crossed = (self.lmm(REFERENCE / "unbalanced.csv", f"y ~ group {sign} a + (1 | id)")
                           for sign in "/*")
        self.assertAlmostEqual(nested["tests"][0]["f"], crossed["tests"][0]["f"], 5)

    def test_effects_nested_in_participants_do_not_count_towards_the_limit_of_8000(self):
        table = self.write("t.csv", "id,other,a,y\n" + "".join(
            f"{i // 4},{(i + 2) // 4},{'pq'[i // 2 % 2]},{math.sin(i * i):.3f}\n"
            for i in range(4 * 8001)))
        self.assertEqual(self.lmm(table, "y ~ 1 + (1 | id) + (1 | id:a)")["converged"], 1)
        refused = self.vistrial("stats", "lmm", table, "y ~ a + (1 | id) + (1 | other)", status=1)
        self.assertIn("more than 8000 random effects", refused.stderr)


if __name__ == "__main__":
    main()
