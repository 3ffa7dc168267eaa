"""The manual's page "Adding a technique", followed in a copy of the source."""

import csv
import sys

from harness import ROOT, Case, main

sys.path.insert(0, str(ROOT / "docs"))
import examples  # noqa: E402
import technique_example  # noqa: E402


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class NewTechnique(Case):
    def test_one_folder_and_one_line_give_a_study_whose_truths_follow_from_its_export(self):
        page = technique_example.PAGE
        program = technique_example.build_with_technique(self.folder)
        for output in examples.run_example(page, program, self.folder):
            self.assertTrue(output.agrees(), f"{output.shown}\nis not\n{output.printed}")
        (picture,) = examples.pictures_to_make(page)
        # The first 24 bytes of a PNG hold its width and its height.
        self.assertEqual((self.folder / picture.name).read_bytes()[:24], picture.read_bytes()[:24])

        lollipops = read_rows(self.folder / "results/trial_lollipops.csv")
        trials = read_rows(self.folder / "results/trials.csv")
        self.assertEqual([trial["task"] for trial in trials],
                         2 * (5 * ["tallest-lollipop"] + 2 * ["given"]))
        for trial in (trial for trial in trials if trial["task"] != "given"):
            key = (trial["participant"], trial["trial"])
            values = [float(row["value"]) for row in lollipops
                      if (row["participant"], row["trial"]) == key]
            self.assertEqual(int(trial["truth"]), values.index(max(values)))
            self.assertGreaterEqual(max(values) - sorted(values)[-2], float(trial["lead"]))
            self.assertEqual(trial["correct"], "1" if trial["answer"] == trial["truth"] else "0")


if __name__ == "__main__":
    main()
