"""The bundled study of ImAxes from protocol to report, and a layout saved with the mouse."""

import math
import statistics

from harness import Case, Screenshot, Sitting, focus_window, main, start_display, xdotool

FROM_FILE = """\
vistrial: 1
datasets: {t: {kind: table, file: t.csv}}
conditions:
  free:
    vis: imaxes
procedure: [explore: {text: Look., with: {condition: free, dataset: t}}]
"""


class Study(Case):
    def test_an_axis_that_is_too_short_is_refused(self):
        self.write("p.yaml", "vistrial: 1\ndatasets: {t: {kind: table, generate_rows: 50}}\n"
                   "conditions: {c: {vis: imaxes, axis_m: 0.05}}\nprocedure: [explore: Look]\n")
        self.assertIn("p.yaml:3:39: `axis_m` must be 0 or at least 0.1",
                      self.vistrial("check", "p.yaml", status=1).stderr)

    def test_check_refuses_a_layout_that_has_no_room_for_what_a_step_shows(self):
        protocol = ("vistrial: 1\ndatasets: {t: {kind: table, generate_rows: 50}}\n"
                    "conditions: {c: {vis: imaxes, layout: %s}}\nprocedure: [%s]\n")
        block = "block: {task: {kind: correlation, columns: %d}}"
        self.vistrial("check", self.write("p.yaml", protocol % ("matrix", block % 16)))
        for layout, step, cause in [
                ("matrix", block % 17, "has room for 16 columns .32 axes., but 17 are"),
                ("matrix", "explore: Look", "has room for 16 columns .32 axes., but 24 are"),
                ("[column 7 at 0 0 -1]", block % 5, "`column 7`, but a trial shows only 5")]:
            self.write("p.yaml", protocol % (layout, step))
            self.assertRegex(self.vistrial("check", "p.yaml", status=1).stderr,
                             f"p.yaml:3:39: .*{cause}")

    def test_the_bundled_study_is_simulated_exported_analysed_and_replayed(self):
        self.assertIn("recruit a multiple of 6", self.vistrial("check", "imaxes").stdout)
        self.vistrial("simulate", "imaxes", "--db", "study.db", "--participants", 2)
        self.export()
        first = self.sql("SELECT name FROM participants ORDER BY id")[0][0]
        trials = [t for t in self.rows("trials") if t["participant"] == first]
        self.assertEqual(len(trials), 51)
        self.assertEqual({t["status"] for t in trials}, {"done"})

        trial = next(t for t in trials if t["task"] == "correlation")
        rows, shown = ([row for row in self.rows(name)
                        if (row["participant"], row["trial"]) == (first, trial["trial"])]
                       for name in ("trial_table", "trial_columns"))
        columns = [[float(row[entry["column"]]) for row in rows] for entry in shown]
        self.assertLess(min(abs(statistics.correlation(a, b) - float(trial["truth"]))
                            for a, b in zip(columns, columns[1:])), 1e-6)

        built = dict(self.sql(
            "SELECT level, group_concat(DISTINCT rtrim(name, '_0123456789')) FROM states "
            "JOIN attempts a ON a.id = attempt_id JOIN trial_levels USING (trial_id) "
            "WHERE factor = 'condition' AND name IN ('axis1', 'link1', 'plot2d_1') GROUP BY 1"))
        self.assertEqual((built["parallel"], built["matrix"]), ("axis,link", "axis,plot2d"))
        self.assertIn("axis", built["free"])
        for binding in "colour", "size":
            self.assertTrue(self.sql(
                f"SELECT 1 FROM states WHERE name = '{binding}' AND label IS NOT NULL LIMIT 1"))
        practice = self.sql("SELECT level, count(*) FROM trial_levels JOIN trials t ON t.id = "
                            "trial_id WHERE factor = 'condition' AND practice GROUP BY 1")
        self.assertEqual(dict(practice), {"free": 8, "parallel": 8, "matrix": 8})

        self.vistrial("analyze", "study.db", "--out", "report", "--only", "task=correlation")
        report = (self.folder / "report/report.html").read_text(encoding="utf-8")
        self.assertIn("log(time_s) ~ condition", report)
        self.vistrial("replay", "study.db", "--participant", first, "--trial", 51,
                      "-o", "moment.png")
        self.assertGreater((self.folder / "moment.png").stat().st_size, 20000)

    def test_errors_name_the_protocols_line_and_the_tables_cell(self):
        self.write("t.csv", "a,b\n1,2\n3,4\n5,six\n")
        said = self.vistrial("check", self.write("p.yaml", FROM_FILE), status=1).stderr
        self.assertIn("t.csv:4:2: `six` in column `b` is not a number", said)
        self.write("t.csv", "alpha,b\n1,2\n3,4\n")
        self.write("p.yaml", FROM_FILE.replace("imaxes", "imaxes\n    layout: [alpa at 0 0 -1]"))
        said = self.vistrial("check", "p.yaml", status=1).stderr
        self.assertRegex(said, r"p.yaml:6:13: .*there is no column `alpa`\n.*alpha")

    def test_a_layout_is_not_saved_over_the_protocol_or_for_a_map(self):
        self.write("t.csv", "a,b\n1,2\n3,4\n")
        said = self.vistrial("view", self.write("p.yaml", FROM_FILE), "--save", "p.yaml", status=1)
        self.assertIn("would replace the protocol", said.stderr)
        said = self.vistrial("view", "tiltmap-1", "--save", "layout.yaml", status=1)
        self.assertIn("has no layout to save", said.stderr)

    def test_an_axis_that_the_mouse_drags_off_the_shelf_is_saved_for_a_protocol(self):
        start_display(self)
        self.write("t.csv", '"say ""when"": #1"\n1\n2\n')
        sitting = Sitting(self, None, "view", self.write("p.yaml", FROM_FILE),
                          "--display", "desktop", "--save", "layout.yaml")
        window = focus_window()
        place = dict(line.split("=") for line in xdotool(
            "getwindowgeometry", "--shell", window).split())
        left, top, width, height = (int(place[key]) for key in ("X", "Y", "WIDTH", "HEIGHT"))
        half = max(0.68, 0.8 * height / width)

        def pixel(x, y):
            """Of a point as far away as the shelf, in metres from the eyes."""
            scale = height / 2 / half
            return (round(left + width / 2 + x / 1.044 * scale),
                    round(top + height / 2 - (y / 1.044 + 0.02) * scale))

        def has_bar(x, y):
            return math.dist(Screenshot().colour(*pixel(x, y)), (0x8E, 0xC5, 0xF2)) < 12

        sitting.until(lambda: has_bar(0, -0.385))
        xdotool("mousemove", *pixel(-0.0325, -0.411), "mousedown", 1, "mousemove", *pixel(0, 0))
        sitting.until(lambda: has_bar(0.05, 0.055))
        xdotool("key", "Return")
        sitting.finish()
        xdotool("mouseup", 1)
        saved = (self.folder / "layout.yaml").read_text(encoding="utf-8")
        self.assertRegex(saved,
                         r'^layout:\n  - "say \\"when\\": #1 at \S+ -0.1\d* \S+ along 0 1 0"')
        pasted = "".join(f"\n    {line}" for line in saved.splitlines())
        self.write("p.yaml", FROM_FILE.replace("imaxes", "imaxes\n    locked: true" + pasted))
        self.vistrial("check", "p.yaml")


if __name__ == "__main__":
    main()
