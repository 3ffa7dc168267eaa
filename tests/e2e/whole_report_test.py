"""Whole reports: R agrees with every test, and in a browser no label is cut off or overlaps."""

import os
import re
import shutil
import subprocess

from harness import ROOT, main
from report_test import RATED, ReportCase

BUNDLED = sorted(path.stem for path in (ROOT / "protocols").glob("*.yaml"))
EVERY_TEST = (ROOT / "tests/fixtures/every-test.yaml").read_text(encoding="utf-8")
AWKWARD_LABELS = {
    "long": "A flat map whose name is so long that it cannot fit on one line of a figure " * 2,
    "wide": "W" * 70, "other": "立体棱柱地图，按照数值的高低着色并且可以倾斜观看",
    "novice": "مبتدئ في قراءة الخرائط", "expert": "ЖЩШЮ Опытные пользователи",
}

# Lists each text that leaves its figure or meets another, and each table wider than a printed page.
MEASURE = """<script>
document.querySelectorAll("details").forEach(details => details.open = true);
const faults = [];
for (const svg of document.querySelectorAll("svg")) {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].filter(text => text.textContent);
  const boxes = texts.map(text => text.getBoundingClientRect());
  boxes.forEach((a, i) => {
    if (a.left < frame.left - 0.5 || a.right > frame.right + 0.5 || a.top < frame.top - 0.5 ||
        a.bottom > frame.bottom + 0.5) faults.push("cut off: " + texts[i].textContent);
    boxes.slice(0, i).forEach((b, k) => {
      if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
          Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3.5)
        faults.push("overlap: " + texts[i].textContent + " and " + texts[k].textContent);
    });
  });
}
for (const figure of document.querySelectorAll("figure"))
  if (figure.scrollWidth > figure.clientWidth) faults.push("too wide: " + figure.innerText);
document.body.textContent = "FAULTS[" + faults.join("|") + "]";
</script>"""


class WholeReport(ReportCase):
    def assert_r_agrees(self):
        with self.subTest("in R"):
            if not shutil.which("Rscript"):
                self.skipTest("there is no R")
            done = subprocess.run(["Rscript", "analysis.R"], cwd=self.folder / "report",
                                  encoding="utf-8", capture_output=True, check=False)
            if "there is no package called" in done.stdout + done.stderr:
                self.skipTest("R lacks a package")
            self.assertEqual(done.returncode, 0, done.stdout[-3000:] + done.stderr[-1000:])
            page = (self.folder / "report/report.html").read_text(encoding="utf-8")
            self.assertEqual(done.stdout.count("\nredo_"), page.count("This rests on"))

    def assert_labels_fit(self):
        with self.subTest("in a browser"):
            if not shutil.which("chromium"):
                self.skipTest("there is no Chromium")
            page = (self.folder / "report/report.html").read_text(encoding="utf-8")
            self.write("measured.html", page.replace("</body>", MEASURE + "</body>"))
            as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
            shown = subprocess.run(
                ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 f"--user-data-dir={self.folder / 'profile'}", *as_root, "--window-size=900,900",
                 "--dump-dom", (self.folder / "measured.html").as_uri()],
                encoding="utf-8", capture_output=True, check=True).stdout
            self.assertEqual(re.search(r"<body>\s*FAULTS\[(.*)\]", shown, re.S)[1], "")

    def test_a_plan_with_every_test_and_awkward_labels(self):
        self.simulate(EVERY_TEST, 12)
        for level, label in AWKWARD_LABELS.items():
            self.sql(f"UPDATE levels SET label = '{label}' WHERE level = '{level}'")
        self.assertNotIn("could not be run", self.analyze())
        self.assert_labels_fit()
        self.assert_r_agrees()

    def test_thirty_levels(self):
        more = "".join(f"  c{i}: {{vis: choropleth, label: Map number {i}}}\n" for i in range(28))
        self.simulate(RATED.replace("conditions:\n", "conditions:\n" + more), 3)
        self.analyze()
        self.assert_labels_fit()

    def test_r_follows_amendments_and_a_question_with_the_name_of_a_column(self):
        text = RATED.replace("ease", "sitting") + """\
  - block:
      cross: [condition, n]
      task: {kind: region}
      after: {per: n, steps: [{ask: [{name: sure, likert: 5, text: "Sure?"}]}]}
factors: {n: {levels: [x, y]}}
analysis:
  - describe: time_s ~ sitting
  - describe: time_s ~ sure
  - wilcoxon: sitting ~ condition | participant
"""
        self.simulate(text, 4)
        self.simulate(text.replace("How easy", "How hard"), 4, "--amend", "reworded")
        self.simulate(text.replace("choropleth, label: Flat", "prism"), 4, "--amend", "raised")
        self.analyze()
        self.assert_r_agrees()

    def test_r_says_which_cell_disagrees(self):
        if not shutil.which("Rscript"):
            self.skipTest("there is no R")
        self.simulate(RATED, 4)
        self.analyze("--plan", "describe: time_s ~ condition")
        table = min((self.folder / "report/tables").glob("*describe*"))
        table.write_text(table.read_text().replace("\nb,8,", "\nb,9,"))
        done = subprocess.run(["Rscript", "analysis.R"], cwd=self.folder / "report",
                              encoding="utf-8", capture_output=True, check=False)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn(f"{table.name}, row 2: n is 9, and in R 8", done.stdout)

    def test_every_bundled_study(self):
        for study in BUNDLED:
            with self.subTest(study):
                (self.folder / "study.db").unlink(missing_ok=True)
                self.vistrial("simulate", study, "--db", "study.db", "--participants", 12)
                self.assertNotIn("could not be run", self.analyze())
                self.assert_labels_fit()
                self.assert_r_agrees()


if __name__ == "__main__":
    main()
