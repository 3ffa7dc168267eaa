"""`vistrial audit` as its user meets it. tests/app/audit_*_test.c try each code."""

import json
import shlex

from harness import ROOT, Case, main

FLAWED = f"""\
vistrial: 1
conditions:
  near: {{vis: image, file: {ROOT}/docs/images/given.png}}
  far: {{vis: image, file: {ROOT}/docs/images/prism.png, distance_m: 2}}
factors:
  condition: {{order: fixed}}
  v: {{levels: [10, 90], order: random}}
procedure:
  - block: {{name: one, cross: [condition, v], task: {{kind: given, truth: $v, prompt: A}}}}
  - block: {{name: two, cross: [condition, v], task: {{kind: given, truth: $v, prompt: B}}}}
"""


class Audit(Case):
    def audit(self, accept, *options, status):
        self.write("it's mine.yaml", FLAWED + (f"audit: {{accept: {accept}}}" if accept else ""))
        return self.vistrial("audit", "it's mine.yaml", "--participants", 1, *options,
                             status=status).stdout

    def test_a_finding_fails_the_audit_and_its_example_can_be_rendered(self):
        result = json.loads(self.audit("", "--json", status=1))
        self.assertEqual([(f["code"], f["block"], f["condition"]) for f in result["findings"]],
                         [("order-confound", "one", None), ("order-confound", "two", None)])
        self.assertEqual((result["passed"], result["trials_generated"]), (False, 8))
        self.assertIn(("guessable", 40, False),
                      [(f["code"], f["value"], f["found"]) for f in result["figures"]])
        self.vistrial(*shlex.split(result["findings"][1]["example"])[1:],
                      "--width", 64, "--height", 64)
        self.assertTrue((self.folder / "example.png").exists())

    def test_accepting_a_finding_in_one_block_does_not_hide_the_other(self):
        text = self.audit("{order-confound: {block: one, reason: By design}}", status=1)
        self.assertIn("Accepted: order-confound (block one, factor condition)", text)
        self.assertIn("Found: order-confound (block two, factor condition)", text)

    def test_accepted_findings_pass_and_are_in_the_report(self):
        text = self.audit('{order-confound: "Near <b>first", repeated: Never}', status=0)
        self.assertIn("reason: Near <b>first", text)
        self.assertIn("repeated: The protocol accepts this, but it was not found.", text)
        self.vistrial("simulate", "it's mine.yaml", "--db", "study.db", "--participants", 4)
        (self.folder / "it's mine.yaml").unlink()
        self.vistrial("analyze", "study.db", "--out", "report")
        self.assertIn("has a fixed order (order-confound). The reason given: Near &lt;b&gt;first",
                      (self.folder / "report/report.html").read_text(encoding="utf-8"))

    def test_an_acceptance_needs_a_known_code_a_known_place_and_a_reason(self):
        for accept, message in [
                ("{order-confund: x}", "did you mean `order-confound`?"),
                ("{repeated: }", "accepting `repeated` needs a reason"),
                ("{repeated: true}", "accepting `repeated` needs a reason"),
                ("{repeated: []}", "accepting `repeated` needs a reason"),
                ("{repeated: {block: one}}", "`reason`"),
                ("{repeated: [{block: three, reason: x}]}", "there is no block `three`"),
                ("{small-text: {condition: fra, reason: x}}", "there is no condition `fra`"),
                ("[repeated]", "`accept`")]:
            self.write("p.yaml", f"{FLAWED}audit: {{accept: {accept}}}")
            self.assertIn(message, self.vistrial("check", "p.yaml", status=1).stderr)

    def audit_json(self, text, status):
        return json.loads(self.vistrial("audit", self.write("p.yaml", "vistrial: 1\n" + text),
                                        "--participants", 1, "--json", status=status).stdout)

    def test_a_position_that_is_always_right_in_a_table_is_not_put_down_to_luck(self):
        self.write("t.csv", "prompt,targets\nA,Nevada|Kansas|Ohio\nA,Oregon|Iowa|New York\n"
                            "A,Idaho|Texas|Florida\nA,Utah|Missouri|Maryland\n")
        result = self.audit_json("""
datasets: {us: {builtin: us-states}}
conditions: {a: {vis: choropleth}}
procedure:
  - block: {trials: {file: t.csv}, task: {kind: given, response: point, compute: highest}}
""", status=1)
        self.assertIn("is right in 4 of 4", result["findings"][0]["text"])
        self.assertIn("in each position", result["findings"][0]["remedy"])

    def test_the_inside_of_a_picture_is_not_checked_and_its_size_is_given(self):
        result = self.audit_json(f"""
conditions: {{a: {{vis: image, file: {ROOT}/docs/images/given.png, width_m: 0.1, distance_m: 5}}}}
procedure: [block: {{task: {{kind: given, truth: 5, prompt: A, exposure_s: 1}}}}]
""", status=0)
        self.assertIn("spans 1.1 degrees, and cannot be brought closer", str(result["not_checked"]))

    def test_small_tiles_stay_in_sight_and_a_remedy_names_what_the_dataset_changed(self):
        result = self.audit_json("""
datasets: {points: {kind: points, generate: 6000, pattern: smooth, tiles_across: 18}}
conditions: {a: {vis: hexbin, style: heatmap}}
procedure: [block: {repeat: 99, task: {kind: tile, question: q1, extreme: most, difficulty: easy}}]
""", status=1)
        found = {f["code"]: f for f in result["findings"]}
        self.assertNotIn("hidden-target", found)
        self.assertIn("`pattern: smooth` (default plateaus)", found["guessable"]["remedy"])
        self.assertIn("6000 fresh points", found["guessable"]["remedy"])

    def test_check_points_to_the_audit(self):
        self.assertIn("vistrial audit p.yaml",
                      self.vistrial("check", self.write("p.yaml", FLAWED)).stdout)


if __name__ == "__main__":
    main()
