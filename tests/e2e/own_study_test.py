"""A researcher's own trial table and pictures, however they were saved."""

import csv
import json
import struct
import zlib
from statistics import mean

from harness import Case, main

STUDY = """\
vistrial: 1
conditions: {flat: {vis: image, file: $picture}}
simulation: {error: 0, time: 1 s}
procedure:
  - block: {name: own, trials: my trials é.csv, practice: {trials: 1}, task: {kind: given}}
"""
ROWS = [row.split(",") for row in """\
picture,Item,prompt,response,options,scale,step,truth,attention,practice
a.png,007,Größe?,slider,,0-2000,0.5,1234.5,0,0
b.png,008,Which?,choice,Left|Right,,,Right,0,0
a.png,009,Press Left,choice,Left|Right,,,Left,1,0
b.png,010,Nice?,likert,No|Very,,,,0,0
b.png,011,Warm up,slider,,,,40,0,1""".splitlines()]


def png(width, height, rows=b""):
    def chunk(kind, data):
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))
    header = struct.pack(">2I5B", width, height, 8, 2, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
            + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def saved(rows, separator=",", end="\n"):
    return "".join(separator.join(row) + end for row in rows)


class OwnStudy(Case):
    def setUp(self):
        super().setUp()
        for name, colour in ("a.png", b"\xff\0\0"), ("b.png", b"\0\0\xff"):
            (self.folder / name).write_bytes(png(2, 1, b"\0" + 2 * colour))
        self.write("p.yaml", STUDY)
        self.write("my trials é.csv", saved(ROWS))

    def test_each_row_is_a_trial_with_its_own_picture_response_and_truth(self):
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 1)
        for name in "a.png", "b.png":
            (self.folder / name).rename(self.folder / f"gone-{name}")
        self.export()
        trials = self.rows("trials")
        keys = "item practice attention response truth answer_label correct passed".split()
        self.assertEqual([" ".join(t[key] or "-" for key in keys) for t in trials[:4]], [
            "011 1 0 slider 40 - - 1", "007 0 0 slider 1234.5 - - 1",
            "008 0 0 choice 2 Right 1 1", "009 0 1 choice 1 Left 1 1"])
        self.assertEqual([trials[4][key] for key in ("truth", "error", "passed")], [""] * 3)
        self.assertEqual(len({t["picture_sha256"] for t in trials}), 2)
        pictures = []
        for trial in 2, 3:
            self.vistrial("replay", "study.db", "--trial", trial, "--view", "eyes", "-o", "r.png",
                          "--width", 64, "--height", 64)
            pictures.append((self.folder / "r.png").read_bytes())
        self.assertNotEqual(*pictures)
        self.vistrial("analyze", "study.db", "--out", "report", "--plan", "describe: time_s ~ 1")
        self.assertIn("rests on 3 rows", (self.folder / "report/report.html").read_text("utf-8"))

    def test_a_table_and_a_protocol_read_the_same_however_they_were_saved(self):
        expected = self.vistrial("schedule", "p.yaml", "--participants", 1).stdout
        german = [[cell.replace("1234.5", "1.234,5").replace("0.5", "0,5") for cell in row]
                  for row in ROWS]
        shouted = [[f" {name.upper()} " for name in ROWS[0]], *ROWS[1:]]
        with_na = [[cell or "NA" for cell in row] for row in ROWS]
        for text, encoding, end in (
                (saved(german, ";", "\r\n"), "cp1252", "\r\n"),
                (saved(ROWS, "\t", "\r\n"), "utf-16", "\r\n"),
                ("My trials\n\n" + saved(shouted) + "\n,,,,,,,,,\n", "utf-8-sig", "\n"),
                (saved(with_na, ",", "\r"), "utf-8", "\r")):
            (self.folder / "my trials é.csv").write_bytes(text.encode(encoding))
            (self.folder / "p.yaml").write_bytes(STUDY.replace("\n", end).encode(encoding))
            self.assertEqual(self.vistrial("schedule", "p.yaml", "--participants", 1).stdout,
                             expected, encoding)

    def test_inspect_says_what_was_understood(self):
        (self.folder / "t.csv").write_bytes(
            "Title\nid;Größe;note\n01;1.234,5;a\n02;NA;b\n03;2;a\n".encode("cp1252"))
        found = json.loads(self.vistrial("inspect", "t.csv", "--json").stdout)
        self.assertEqual([found[key] for key in ("encoding", "separator", "header_line", "rows")],
                         ["WINDOWS-1252", "semicolon", 2, 3])
        self.assertEqual([(c["name"], c["type"], c["missing"], c["most"], c["distinct"])
                          for c in found["columns"][1:]],
                         [("Größe", "number", 1, 1234.5, None), ("note", "text", 0, None, 2)])
        self.assertIn("width: 2", self.vistrial("inspect", "a.png").stdout)

    def test_a_changed_table_is_refused_like_a_changed_protocol(self):
        command = "simulate", "p.yaml", "--db", "study.db", "--participants", 1
        self.vistrial(*command)
        self.write("my trials é.csv", saved(ROWS).replace("1234.5", "1235"))
        self.assertRegex(self.vistrial(*command, status=1).stderr,
                         r"(?s)trial tables.*1234\.5.*1235")
        self.write("my trials é.csv", saved(ROWS))
        (self.folder / "a.png").write_bytes(png(1, 1, bytes(4)))
        self.assertIn("a.png has the hash", self.vistrial(*command, status=1).stderr)

    def test_a_scale_or_options_choose_the_response_when_nothing_else_does(self):
        self.write("my trials é.csv", saved(ROWS).replace("slider", "").replace("choice", ""))
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 1)
        self.export()
        self.assertEqual([(t["answer_scale"], t["answer"]) for t in self.rows("trials")[:3]], [
            ("from 0 to 100", "40"), ("from 0 to 2000", "1234.5"), ("right or wrong", "2")])

    def test_errors_on_different_scales_are_not_averaged_unasked(self):
        self.write("p.yaml", STUDY.replace("error: 0", "error: 20"))
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 3)
        self.export()
        self.vistrial("analyze", "study.db", "--out", "report")
        errors = [float(t["error"]) for t in self.rows("trials") if t["item"] == "007"]
        with open(min(self.folder.glob("report/tables/*-error.csv")), encoding="utf-8") as table:
            self.assertAlmostEqual(float(next(csv.DictReader(table))["mean"]), sum(errors) / 3)
        page = self.folder / "report/report.html"
        self.assertIn("with answers from 0 to 2000", page.read_text("utf-8"))
        self.assertNotIn("pools answers", page.read_text("utf-8"))
        self.vistrial("analyze", "study.db", "--out", "report", "--plan", "describe: error ~ 1")
        self.assertIn("pools answers on different scales", page.read_text("utf-8"))

    def test_power_follows_time_limits_exposures_unscored_rows_and_groups(self):
        self.write("t.csv", "truth,time_limit_s,exposure_s\n40,6,\n60,,2\n,,\n")
        self.write("p.yaml", """\
vistrial: 1
conditions: {a: {vis: image, file: a.png}, b: {vis: image, file: b.png}}
factors: {group: {levels: [x, y], order: between}}
simulation: {time: 1.5 s}
procedure: [block: {cross: [group, condition], repeat: 5, trials: t.csv, task: {kind: given}}]
""")
        command = "power", "p.yaml", "--participants", 8, "--json", "--replicates", 20
        found = json.loads(self.vistrial(*command).stdout)["power"]
        self.assertEqual([(row["term"], row["failed_fits"]) for row in found],
                         2 * [("condition", 0), ("group", 0), ("condition:group", 0)])
        drawn = {}
        for measure in "error", "time_s":
            self.vistrial(*command, "--save-data", "d.csv",
                          "--formula", f"{measure} ~ condition + (1 | participant)")
            with open(self.folder / "d.csv", encoding="utf-8") as table:
                drawn[measure] = list(csv.DictReader(table))
        self.assertEqual({row["table_truth"] for row in drawn["error"]}, {"40", "60"})
        self.assertEqual({row["simulated_response"] for row in drawn["time_s"]
                          if row["exposure_s"]}, {"2"})
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 8)
        self.export()
        self.assertAlmostEqual(
            mean(not row["simulated_response"] for row in drawn["error"] if row["time_limit_s"]),
            mean(int(t["timed_out"]) for t in self.rows("trials") if t["time_limit_s"]), delta=0.15)

    def test_results_never_overwrite_a_researchers_own_files(self):
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 1)
        for name, command in (("trials.csv", ["export"]), ("analysis.R", ["analyze"]),
                              ("README", ["export", "--format", "bids"]),
                              ("dataset_description.json", ["export", "--format", "psych-ds"])):
            (self.folder / name).write_text("mine")
            said = self.vistrial(*command, "study.db", "--out", ".", status=1).stderr
            self.assertIn(f"{name}: this file would be overwritten", said)
            self.assertEqual((self.folder / name).read_text(), "mine")

    def test_a_repeated_export_drops_someone_who_withdrew_and_nothing_else(self):
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 2)
        command = "export", "study.db", "--out", "bids", "--format", "bids"
        self.vistrial(*command)
        self.write("bids/notes.txt", "mine")
        with open(self.folder / "bids/.vistrial-bids", "a", encoding="utf-8") as listed:
            listed.write("../a.png\n")
        self.vistrial("participant", "study.db", "withdraw", "SIM002", "--yes")
        self.vistrial(*command)
        self.assertEqual([path.name for path in self.folder.glob("bids/sub-*")], ["sub-001"])
        self.assertTrue((self.folder / "bids/notes.txt").exists())
        self.assertTrue((self.folder / "a.png").exists())

    def test_what_is_wrong_with_a_row_is_found_before_any_session(self):
        (self.folder / "huge.png").write_bytes(png(16385, 1))
        (self.folder / "cut.png").write_bytes(png(9, 9))
        for old, new, cause in (
                ("b.png,008", "c.png,008", "csv:3:1: c.png"),
                ("b.png,008", "p.yaml,008", "neither a PNG nor a JPEG"),
                ("b.png,008", "cut.png,008", "this picture is damaged"),
                ("b.png,008", "huge.png,008", "the limit is 16384 a side"),
                (",Right,0", ",Rihgt,0",
                 "csv:3:8: the true answer, `Rihgt`, is none of the options"),
                ("1234.5", "2345",
                 "csv:2:8: the true answer, 2345, lies beyond the scale of 0 to 2000"),
                ("likert", "likret",
                 "csv:5:4: `response` cannot be `likret`\n  hint: did you mean `likert`"),
                (",40,", ",big,", "`big`, is not a number")):
            self.write("my trials é.csv", saved(ROWS).replace(old, new))
            self.assertIn(cause, self.vistrial("check", "p.yaml", status=1).stderr)
        self.write("my trials é.csv", saved(ROWS))
        self.write("p.yaml", STUDY.replace("practice: {trials: 1}, ", ""))
        self.assertIn("csv:6: this row is for practice, and its block has none",
                      self.vistrial("check", "p.yaml", status=1).stderr)

    def test_columns_set_a_computed_task_and_rows_follow_a_crossed_factor(self):
        self.write("t.csv", "condition,targets\na,Texas|Utah\nb,Ohio|Iowa\na,Maine|Idaho\n")
        self.write("p.yaml", """\
vistrial: 1
datasets: {us: {builtin: us-states}}
conditions: {a: {vis: choropleth}, b: {vis: prism}}
procedure:
  - block:
      cross: [condition]
      trials: t.csv
      task: {kind: given, compute: difference, response: choice, options: [0-10, 10-30, 30-100]}
""")
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 2)
        self.export()
        trials = self.rows("trials")
        self.assertEqual("".join(t["condition"] for t in trials), "aabbaa")
        values = {area["name"]: float(area["base_value"]) for area in self.rows("areas")}
        for trial in trials:
            first, second = (values[name] for name in trial["targets"].split("|"))
            gap = abs(first - second)
            self.assertEqual(int(trial["truth"]), 1 + (gap > 10) + (gap > 30))
        self.write("t.csv", "condition,targets\na,Texas|Utah\nb,Ohio|Iowa|Ohio\n")
        self.assertRegex(self.vistrial("check", "p.yaml", status=1).stderr,
                         "t.csv:3:2: .*`targets` lists `Ohio` twice")


if __name__ == "__main__":
    main()
