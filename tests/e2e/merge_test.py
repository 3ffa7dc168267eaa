"""Merging the files of several stations, and amendments."""

import json
import shutil

from harness import SHORT_STUDY, main
from stations import SHEETS, StationsCase

TINY_STUDY = """\
vistrial: 1
title: Version 1
datasets: {map: {areas: map.geojson, values: {column: value}}}
conditions: {flat: {vis: choropleth}}
procedure: [block: {task: {kind: given, prompt: Which, truth: 50}}]
simulation: {time: 0.5 s}
"""


class Merging(StationsCase):
    def test_a_merge_is_the_sum_of_its_files_and_repeating_it_changes_no_byte(self):
        self.station("a.db", 1, 2)
        self.station("b.db", 3, 2)
        a, b = self.contents("a.db"), self.contents("b.db")
        self.assertIn("4 participants added", self.merge("a.db", "b.db").stdout)
        self.assertEqual(self.contents("all.db"), {sheet: a[sheet] + b[sheet] for sheet in SHEETS})
        self.assertEqual(self.sql("PRAGMA foreign_key_check", "all.db"), [])
        merged = (self.folder / "all.db").read_bytes()
        self.assertIn("4 there already", self.merge("b.db", "all.db", "a.db").stdout)
        self.assertEqual((self.folder / "all.db").read_bytes(), merged)

    def test_progress_amendments_and_leaving_carry_over_whichever_file_has_them(self):
        self.station("a.db", 1, 3)
        shutil.copy(self.folder / "a.db", self.folder / "early.db")
        for table in ("events", "answers"):
            self.sql(f"DELETE FROM {table} WHERE session_id = 3 AND step > 3", "early.db")
        self.merge("early.db")
        self.vistrial("participant", "all.db", "exclude", "A3")
        self.vistrial("participant", "a.db", "withdraw", "A1", "--yes")
        self.vistrial("simulate", self.write("q.yaml", SHORT_STUDY.replace("1 h", "2 s")),
                      "--db", "a.db", "--participants", 1, "--amend", "longer rest")
        self.assertIn("1 participant added, 2 updated", self.merge("a.db", "early.db").stdout)
        self.vistrial("participant", "a.db", "exclude", "A3")
        self.assertEqual(self.contents("all.db"), self.contents("a.db"))
        self.assertEqual(self.sql("SELECT count(*) FROM protocols", "all.db"), [(2,)])

    def test_clashes_are_refused_and_nothing_is_merged(self):
        self.station("a.db", 1, 2)
        self.station("b.db", 2, 1)
        self.station("again.db", 7, 1)
        self.station("c.db", 9, 1, SHORT_STUDY.replace("Sure?", "Certain?"))
        self.merge("a.db", "b.db", status=1)
        self.assertFalse((self.folder / "all.db").exists())
        self.merge("a.db")
        shutil.copy(self.folder / "a.db", self.folder / "fork.db")
        self.sql("UPDATE sessions SET anchor_utc_ns = 1 WHERE id = 1", "fork.db")
        before = self.contents("all.db")
        for name, cause in (("b.db", "A2 and B1 have the same slot, 2"),
                            ("again.db", "participant DB rename A1 NEW_ID"),
                            ("c.db", "c.db: this file has another protocol than those before it"),
                            ("fork.db", "A1 was resumed both here and in another copy"),
                            ("p.yaml", "p.yaml: this is not a vistrial database")):
            self.assertIn(cause, self.merge(name, status=1).stderr)
            self.assertEqual(self.contents("all.db"), before)

    def write_map(self, names):
        squares = [[[[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]] for x in range(len(names))]
        self.write("map.geojson", json.dumps({"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"id": f"a{i}", "name": name, "value": i},
             "geometry": {"type": "Polygon", "coordinates": squares[i]}}
            for i, name in enumerate(names)]}))

    def run_versions(self, name, first_slot, versions):
        """One real participant for each version. Even versions name the map's areas otherwise."""
        for i, version in enumerate(versions):
            self.write_map(["West", "Mid", "East"] if version % 2 else ["Left", "Mid", "Right"])
            self.station(name, first_slot + i, 1,
                         TINY_STUDY.replace("Version 1", f"Version {version}"))

    def what_each_saw(self, name):
        return self.sql(
            "SELECT p.name, v.title, r.name FROM participants p JOIN sessions s ON "
            "s.participant_id = p.id JOIN protocols v ON v.id = s.protocol_id JOIN attempts a ON "
            "a.session_id = s.id JOIN stimuli m ON m.id = a.stimulus_id JOIN protocol_datasets d "
            "ON (d.protocol_id, d.dataset_id) = (v.id, m.dataset_id) JOIN areas r ON "
            "r.dataset_id = m.dataset_id AND r.position = 0 ORDER BY 1", name)

    def test_versions_are_matched_by_their_contents_in_whichever_order_files_are_merged(self):
        self.run_versions("a.db", 1, [1, 2, 3])
        for name, first_slot, versions in (("late.db", 11, [2]), ("further.db", 21, [3, 4]),
                                           ("skipped.db", 31, [1, 3])):
            self.run_versions(name, first_slot, versions)
            expected = sorted(self.what_each_saw("a.db") + self.what_each_saw(name))
            self.assertEqual(len(expected), 3 + len(versions))
            for order in (("a.db", name), (name, "a.db")):
                with self.subTest(order):
                    (self.folder / "all.db").unlink(missing_ok=True)
                    self.merge(*order)
                    self.assertEqual(self.what_each_saw("all.db"), expected)
                    self.assertEqual(
                        self.sql("SELECT id, title, reason IS NULL FROM protocols", "all.db"),
                        [(v, f"Version {v}", v == 1) for v in range(1, max(3, *versions) + 1)])
                    self.assertEqual(self.sql("PRAGMA foreign_key_check", "all.db"), [])
                    merged = (self.folder / "all.db").read_bytes()
                    self.merge(*reversed(order))
                    self.assertEqual((self.folder / "all.db").read_bytes(), merged)
        self.vistrial("simulate", "p.yaml", "--db", "all.db", "--participants", 1)

    def test_different_latest_amendments_are_refused_unless_one_was_only_rehearsed(self):
        self.run_versions("a.db", 1, [1, 3])
        self.run_versions("b.db", 11, [1])
        self.simulate("b.db", 1, TINY_STUDY.replace("Version 1", "A draft"))
        self.merge("a.db", "b.db")
        self.assertEqual(self.sql("SELECT title FROM protocols", "all.db"),
                         [("Version 1",), ("A draft",), ("Version 3",)])
        self.run_versions("c.db", 21, [1, 5])
        self.assertRegex(self.merge("c.db", status=1).stderr,
                         r"other amendments.*\n.*Version 3\n.*Version 5")
        self.run_versions("c.db", 23, [3])
        self.merge("c.db")

    def names(self):
        return self.sql("SELECT name, kind FROM participants ORDER BY id", "all.db")

    def test_pilots_and_simulated_participants_give_way_when_an_id_is_taken(self):
        self.write_map(["West", "Mid", "East"])
        for name in ("a.db", "b.db", "c.db"):
            self.simulate(name, 2, TINY_STUDY)
        self.sql("UPDATE participants SET kind = 'pilot', name = 'p1' WHERE id = 2", "a.db")
        self.sql("UPDATE participants SET kind = 'real', name = 'P1' WHERE id = 2", "c.db")
        self.assertIn("SIM001 as SIM001-2", self.merge("a.db", "b.db", "c.db").stdout)
        self.assertEqual(self.names(), [
            ("SIM001", "simulated"), ("P1-2", "pilot"), ("SIM001-2", "simulated"),
            ("SIM002", "simulated"), ("SIM001-3", "simulated"), ("P1", "real")])
        self.assertIn("6 there already", self.merge("c.db", "b.db", "a.db").stdout)

    def test_renaming_settles_a_clash_of_ids_and_carries_over(self):
        self.run_versions("a.db", 1, [1, 1])
        self.run_versions("again.db", 11, [1])
        self.merge("a.db")
        shutil.copy(self.folder / "a.db", self.folder / "before.db")
        self.merge("again.db", status=1)
        for arguments, status, cause in ((["A1"], 2, "the old ID and then the new one"),
                                         (["A1", "a2"], 1, "another participant has the ID"),
                                         (["A1", " "], 1, "cannot be a participant's ID"),
                                         (["A9", "A8"], 1, "no participant `A9`")):
            done = self.vistrial("participant", "a.db", "rename", *arguments, status=status)
            self.assertIn(cause, done.stderr)
        self.vistrial("participant", "a.db", "rename", "A1", "Z'1")
        self.merge("again.db", "a.db", "before.db")
        self.assertEqual(self.names(), [("Z'1", "real"), ("A2", "real"), ("A1", "real")])

    def test_a_copy_that_only_has_more_poses_has_got_further(self):
        self.run_versions("a.db", 1, [1])
        shutil.copy(self.folder / "a.db", self.folder / "early.db")
        self.sql("DELETE FROM poses WHERE sample > 1", "early.db")
        self.assertIn("1 updated", self.merge("early.db", "a.db").stdout)
        self.assertEqual(self.contents("all.db"), self.contents("a.db"))

    def test_a_researchers_own_tables_are_neither_emptied_nor_left_out_in_silence(self):
        self.run_versions("a.db", 1, [1])
        shutil.copy(self.folder / "a.db", self.folder / "early.db")
        self.sql("DELETE FROM poses", "early.db")
        self.merge("early.db")
        self.sql("CREATE TABLE remarks (text)", "a.db")
        for table, parent in (("ages", "participants"), ("codes", "attempts")):
            self.sql(f"CREATE TABLE {table} (owner REFERENCES {parent}, value)", "all.db")
            self.sql(f"INSERT INTO {table} VALUES (1, 42)", "all.db")
        refusal = self.merge("a.db", status=1)
        self.assertIn("your table `codes` refers to rows of A1", refusal.stderr)
        self.sql("DELETE FROM codes", "all.db")
        self.assertIn("The table `remarks` of a.db", self.merge("a.db").stdout)
        self.assertEqual(self.sql("SELECT * FROM ages", "all.db"), [(1, 42)])

    def test_a_renamed_area_is_a_changed_dataset(self):
        self.run_versions("a.db", 1, [1])
        self.write_map(["East", "Mid", "West"])
        done = self.vistrial("simulate", "p.yaml", "--db", "a.db", "--participants", 1, status=1)
        self.assertIn("the contents of the dataset `map` are not those", done.stderr)

    def test_a_run_that_fails_to_start_amends_nothing(self):
        self.run_versions("a.db", 1, [1])
        self.write("q.yaml", TINY_STUDY.replace("Version 1", "Version 2"))
        for arguments in (["--participant", " bad"], ["--participant", "P1"], []):
            self.vistrial("run", "q.yaml", "--db", "a.db", "--amend", "new title", "--display",
                          "desktop", *arguments, status=1)
        self.assertEqual(self.sql("SELECT title FROM protocols", "a.db"), [("Version 1",)])

    def test_status_counts_trials_against_each_participants_own_version(self):
        self.run_versions("a.db", 1, [1])
        self.simulate("a.db", 1, TINY_STUDY.replace("{task", "{repeat: 3, task"))
        self.assertRegex(self.vistrial("status", "a.db").stdout,
                         r"A1 .* 1/1 .*\(protocol version 1\)\nSIM001 .* 3/3 ")


if __name__ == "__main__":
    main()
