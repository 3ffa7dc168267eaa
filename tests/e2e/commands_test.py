"""The commands that need no screen, as a researcher types them."""

import csv
import hashlib
import json
import struct
import subprocess
from collections import Counter

from harness import ROOT, SHORT_STUDY, Case, main

OWN_MAP = """\
vistrial: 1
datasets: {{mine: {{areas: {areas}, id: name, values: {{column: population}}}}}}
conditions: {{flat: {{vis: choropleth}}}}
procedure: [say: Hello]
"""


class Commands(Case):
    def test_a_new_protocol_runs_as_it_stands_and_is_never_overwritten(self):
        self.vistrial("new", "my study/é")
        self.vistrial("simulate", "my study/é/protocol.yaml", "--db", "s.db", "--participants", 1)
        self.assertIn("already there", self.vistrial("new", "my study/é", status=1).stderr)
        self.vistrial("new", "copy", "--from", "demo")
        schema, rest = (self.folder / "copy/protocol.yaml").read_bytes().split(b"\n", 1)
        self.assertEqual(rest, (ROOT / "protocols/demo.yaml").read_bytes())
        self.assertTrue((self.folder / "copy" / schema.decode().split("=")[1]).exists())

    def test_check_gives_the_design_and_its_balance(self):
        report = self.vistrial("check", "tiltmap-1").stdout
        self.assertIn("72 scored trials, 12 practice trials", report)
        self.assertIn("recruit a multiple of 6 participants", report)
        self.assertRegex(report, r"each position\n +choropleth +2 +2 +2\n")

    def test_the_example_of_an_own_study_runs_as_it_stands(self):
        example = self.shared("examples/own-study.yaml")
        self.vistrial("simulate", example, "--db", "study.db", "--participants", 1)
        self.export()
        self.assertEqual(Counter(t["practice"] for t in self.rows("trials")), {"0": 36, "1": 6})
        self.assertEqual(Counter(a["dataset"] for a in self.rows("areas")), {"us": 48, "uk": 389})

    def test_the_first_study_crosses_everything_with_comparisons_first(self):
        rows = list(csv.DictReader(
            self.vistrial("schedule", "tiltmap-1", "--participants", 1).stdout.splitlines()))
        scored = [row for row in rows if row["practice"] == "0"]
        self.assertEqual([row["task"] for row in scored], ["comparison"] * 36 + ["region"] * 36)
        cells = Counter((r["task"], r["condition"], r["dataset"], r["range"]) for r in scored)
        self.assertEqual((len(cells), set(cells.values())), (36, {2}))
        practice = Counter((r["task"], r["condition"]) for r in rows if r["practice"] == "1")
        self.assertEqual(list(practice.values()), [2] * 6)

    def test_released_schedules_never_change(self):
        pinned = json.loads((ROOT / "tests/fixtures/schedules.json").read_text())
        for name, digest in pinned.items():
            text = self.vistrial("schedule", ROOT / name, "--participants", 48).stdout
            self.assertEqual(hashlib.sha256(text.encode()).hexdigest(), digest, name)

    def test_a_map_reads_the_same_in_every_format_and_coordinate_system(self):
        source = ROOT / "data/sets/us-states.geojson"
        sizes = []
        for name, crs in (("a.geojson", "4326"), ("b.shp", "5070"), ("c.gpkg", "3857"),
                          ("d.geojson", "2276")):  # the last is in feet
            subprocess.run(["ogr2ogr", "-t_srs", f"EPSG:{crs}", self.folder / name, source],
                           check=True)
            self.vistrial("simulate", self.write("p.yaml", OWN_MAP.format(areas=name)),
                          "--db", f"{name}.db", "--participants", 1)
            self.export(f"{name}.db")
            self.assertEqual(len(self.rows("neighbours")), 214, name)
            sizes.append([float(area["area_km2"]) for area in self.rows("areas")])
        for same in zip(*sizes):
            self.assertLess(max(same) / min(same), 1.003)

    def test_render_needs_no_display_server(self):
        self.vistrial("render", "demo", "--trial", 2, "-o", "a.png", "--width", 320)
        picture = (self.folder / "a.png").read_bytes()
        self.assertEqual((picture[1:4], struct.unpack(">2I", picture[16:24])),
                         (b"PNG", (320, 1200)))

    def test_render_varies_a_setting_along_a_strip(self):
        self.vistrial("render", "tiltmap-2", "--condition", "tilt", "--vary", "tilt_deg=0,45,90",
                      "--columns", 2, "--width", 100, "--height", 50, "-o", "a.png")
        self.assertEqual(struct.unpack(">2I", (self.folder / "a.png").read_bytes()[16:24]),
                         (204, 104))

    def test_stages_that_overlap_at_any_level_are_an_error_at_that_setting(self):
        protocol = SHORT_STUDY.replace(
            "{vis: prism}", "{vis: tilt, slide_deg: {by: dataset, us: 60-80}}")
        self.assertIn("p.yaml:5:52: `slide_deg` (60-80) starts before `shrink_deg` (50-62)",
                      self.vistrial("check", self.write("p.yaml", protocol), status=1).stderr)

    def test_the_second_study_runs_on_eurostats_own_files(self):
        folder = self.shared("data/europe")
        europe = json.dumps({
            "areas": str(folder / "NUTS_RG_20M_2016_4326_LEVL_1.geojson"), "id": "NUTS_ID",
            "values": {"file": str(folder / "nuts1_population_2018_EXTRACT.csv"),
                       "column": "population_2018"},
            "exclude": ["FRY", "ES7", "PT2", "PT3"], "per_km2": True, "transform": "fourth-root"})
        text = (ROOT / "protocols/tiltmap-2.yaml").read_text().replace("{builtin: europe}", europe)
        self.vistrial("simulate", self.write("p.yaml", text), "--db", "study.db",
                      "--participants", 1)
        self.export()
        values = {a["area"]: a["base_value"] for a in self.rows("areas")
                  if a["dataset"] == "europe"}
        self.assertEqual((len(values), values["BE1"], values["IS0"]), (121, "100", "0"))

    def test_run_never_falls_back_from_the_headset_and_takes_no_slot(self):
        done = self.vistrial("run", self.write("p.yaml", SHORT_STUDY), "--db", "study.db", status=1,
                             XR_RUNTIME_JSON=str(self.folder / "none.json"))
        self.assertIn("--display desktop", done.stderr)
        self.export()
        self.assertEqual(self.rows("participants"), [])

    def test_bad_usage_exits_with_2_and_bad_input_with_1(self):
        for arguments, status, message in (
                ("chek demo", 2, "did you mean `check`?"),
                ("schedule demo", 2, "needs --participants N"),
                ("schedule demo --participants 1.5", 2, "must be a whole number"),
                ("run demo --db x --display vr", 2, "must be one of xr|desktop"),
                ("check tiltmap1", 1, "did you mean `tiltmap-1`?"),
                ("render demo --trial 99 -o a.png", 1, "7 of them are trials"),
                ("render demo --condition x -o a.png", 1, "there is no condition `x`"),
                ("render demo --vary tilt=9 -o a.png", 1, "has no setting `tilt`"),
                ("export absent.db --out out", 1, "absent.db: cannot read")):
            done = self.vistrial(*arguments.split(), status=status)
            self.assertIn(message, done.stderr)
            self.assertEqual(done.stdout, "")


if __name__ == "__main__":
    main()
