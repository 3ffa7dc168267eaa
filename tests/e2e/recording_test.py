"""What reaches the database and the CSV files, recomputed from those files alone."""

import csv
import resource
import statistics
import subprocess
from collections import defaultdict

from harness import PROGRAM, SHORT_STUDY, Case, main

QUICK_STUDY = SHORT_STUDY.replace("1 h", "1 s")


def moran(values, neighbours):
    mean = statistics.fmean(values.values())
    z = {area: value - mean for area, value in values.items()}
    cross = sum(z[a] * sum(z[b] for b in others) / len(others) for a, others in neighbours.items())
    return cross / sum(d * d for d in z.values())


class Recording(Case):
    def simulate(self, protocol, count, *more, status=0, **environment):
        return self.vistrial("simulate", protocol, "--db", "study.db", "--participants", count,
                             *more, status=status, **environment)

    def test_the_truths_of_864_simulated_trials_follow_from_their_stimuli(self):
        self.simulate("tiltmap-1", 12)
        self.export()
        shown, base = defaultdict(list), defaultdict(dict)
        neighbours = defaultdict(lambda: defaultdict(list))
        for row in self.rows("stimuli"):
            shown[row["participant"], row["trial"]].append(row)
        for row in self.rows("areas"):
            base[row["dataset"]][row["area"]] = float(row["base_value"])
        for row in self.rows("neighbours"):
            neighbours[row["dataset"]][row["area"]].append(row["neighbour"])
        original = {name: moran(values, neighbours[name]) for name, values in base.items()}
        scored = [t for t in self.rows("trials") if t["practice"] == "0"]
        self.assertEqual(len(scored), 864)
        for trial in scored:
            areas = shown[trial["participant"], trial["trial"]]
            values, sizes = zip(*((float(a["value"]), float(a["area_km2"]))
                                  for a in areas if a["target"] == "1"))
            if trial["task"] == "region":
                truth = statistics.fmean(values, sizes)
                self.assertTrue(0.4 <= statistics.stdev(values) / statistics.fmean(values) <= 0.6)
            else:
                truth = max(values) - min(values)
            low, high = map(float, trial["range"].split("-"))
            self.assertTrue(low <= truth <= high)
            self.assertAlmostEqual(float(trial["truth"]), truth, 9)
            self.assertAlmostEqual(float(trial["error"]), abs(float(trial["answer"]) - truth), 9)
            i = moran({a["area"]: float(a["value"]) for a in areas}, neighbours[trial["dataset"]])
            self.assertAlmostEqual(i, original[trial["dataset"]], delta=0.01)
            self.assertEqual(trial["simulated"], "1")

    def test_18_simulated_participants_of_the_second_study_give_648_trials_and_their_views(self):
        self.simulate("tiltmap-2", 18)
        cells = self.sql("SELECT count(*) FROM trials_csv WHERE status = 'done' AND NOT practice "
                         "GROUP BY condition, dataset, range")
        self.assertEqual(cells, [(648 // 18,)] * 18)
        self.assertEqual(self.sql("SELECT DISTINCT count(*) FROM stimuli_csv JOIN trials_csv "
                                  "USING (participant, trial) WHERE target "
                                  "GROUP BY participant, trial ORDER BY dataset"), [(10,), (5,)])
        views = self.sql(
            "SELECT level, count(DISTINCT label) FROM states JOIN attempts a ON a.id = attempt_id "
            "JOIN trial_levels USING (trial_id) WHERE factor = 'condition' AND name = 'view' "
            "GROUP BY level")
        self.assertEqual(dict(views), {"tilt": 5, "side-by-side": 3, "toggle": 3})

    def test_simulated_effects_come_out_as_they_were_set(self):
        protocol = QUICK_STUDY.replace("[condition],", "[condition], repeat: 100,") + (
            "simulation: {error: 4, time: 2 s, movement: 0,\n"
            "             effects: {condition: {flat: {error: 2, time: 1.5}}}}")
        self.simulate(self.write("p.yaml", protocol), 4)
        for column, ratio, slack in (("error", 2, 0.4), ("time_s", 1.5, 0.15)):
            (flat,), (raised,) = self.sql(
                f"SELECT avg({column}) FROM trials_csv GROUP BY condition ORDER BY condition")
            self.assertAlmostEqual(flat / raised, ratio, delta=slack)

    def test_every_object_is_sampled_at_10_hz_and_every_column_is_documented(self):
        self.simulate(self.write("p.yaml", QUICK_STUDY), 1)
        self.export()
        for trial in self.rows("trials"):
            for name in ("head", "left", "right", "map"):
                times = [float(p["t_s"]) for p in self.rows("poses")
                         if (p["trial"], p["object"]) == (trial["trial"], name)]
                self.assertAlmostEqual(len(times), 10 * float(trial["time_s"]), delta=1)
                self.assertLess(max(abs(t - n / 10) for n, t in enumerate(times)), 1 / 180)
        columns = {(path.name, column) for path in (self.folder / "out").glob("*.csv")
                   for column in next(csv.reader(path.read_text().splitlines()))}
        self.assertEqual({(r["file"], r["column"]) for r in self.rows("dictionary")
                          if r["description"]}, columns)

    def test_the_files_of_samples_have_the_rows_of_their_views_whatever_is_missing(self):
        self.simulate(self.write("p.yaml", QUICK_STUDY), 2)
        self.sql("UPDATE poses SET x = NULL, qw = NULL, flags = 0 WHERE sample % 3 = 0")
        self.sql("DELETE FROM poses WHERE attempt_id = 2")
        self.sql("INSERT INTO states SELECT attempt_id, 'odd', sample, since_onset_ns, x, "
                 "CASE sample % 4 WHEN 0 THEN 'a,\"b' WHEN 1 THEN '' WHEN 2 THEN 'a,\"c' END "
                 "FROM poses WHERE object = 'head'")
        self.export()
        for table in "poses", "states":
            rows, expected = self.rows(table), self.sql(f"SELECT * FROM {table}_csv")
            self.assertEqual(len(rows), len(expected))
            self.assertGreater(len(rows), 10)
            for row, values in zip(rows, expected):
                for cell, value in zip(row.values(), values, strict=True):
                    if isinstance(value, float):
                        self.assertAlmostEqual(float(cell), value, delta=5.1e-5)
                    else:
                        self.assertEqual(cell, "" if value is None else str(value))

    def test_a_researchers_text_stays_text(self):
        odd = "=x'); DROP TABLE trials; --\"é"
        quoted = "'" + odd.replace("'", "''") + "'"
        protocol = QUICK_STUDY.replace("[condition],", f"[condition, {quoted}], name: {quoted},")
        protocol += f"factors: {{{quoted}: {{levels: [{quoted}]}}}}"
        self.simulate(self.write("p.yaml", protocol), 1)
        self.export()
        trial = self.rows("trials")[0]
        self.assertEqual((trial["block"], trial["'" + odd]), ("'" + odd, "'" + odd))

    def test_exports_are_the_same_bytes_where_commas_are_decimal_marks(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"],
                       check=True)
        german = {"LOCPATH": str(self.folder), "LC_ALL": "de_DE.UTF-8"}
        self.simulate("demo", 1, **german)
        self.export()
        self.vistrial("export", "study.db", "--out", "german", **german)
        for path in (self.folder / "out").iterdir():
            self.assertEqual(path.read_bytes(), (self.folder / "german" / path.name).read_bytes())

    def test_another_protocol_and_foreign_files_are_refused_and_left_alone(self):
        self.simulate(self.write("p.yaml", QUICK_STUDY), 1)
        changed = self.write("q.yaml", QUICK_STUDY.replace("Grüezi", "Hello"))
        self.assertRegex(self.simulate(changed, 1, status=1).stderr,
                         "q.yaml:8: .*\n  - 8: .*Grüezi\n  \\+ 8: .*Hello\n  hint: .*--amend")
        self.sql("PRAGMA user_version = 99")
        self.sql("CREATE TABLE theirs (x)", "other.db")
        for name, cause in (("study.db", "has format 99"), ("other.db", "not a vistrial database"),
                            ("q.yaml", "not a vistrial database")):
            before = (self.folder / name).read_bytes()
            done = self.vistrial("simulate", "p.yaml", "--db", name, "--participants", 1, status=1)
            self.assertIn(cause, done.stderr)
            self.assertEqual((self.folder / name).read_bytes(), before)

    def test_a_full_disk_is_reported_and_keeps_what_was_there(self):
        self.simulate("demo", 1)
        (each,), = self.sql("SELECT count(*) FROM attempts")
        room = (self.folder / "study.db").stat().st_size

        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

        done = subprocess.run(
            [PROGRAM, "simulate", "demo", "--db", "study.db", "--participants", "20"],
            cwd=self.folder, preexec_fn=limit, capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 1)
        self.assertIn("free space", done.stderr)
        self.export()
        self.assertEqual(len(self.rows("trials")), each * (1 + done.stderr.count("Simulated SIM")))

    def test_one_seed_gives_the_same_data_every_time_but_for_wall_clock_stamps(self):
        stamps = {"key", "stored_utc_ns", "anchor_utc_ns", "stamp"}  # two are random by design

        def contents(name):
            tables = self.sql("SELECT name FROM sqlite_master WHERE type = 'table'", name)
            digests = {}
            for table, in tables:
                columns = self.sql(f"SELECT name FROM pragma_table_info('{table}')", name)
                kept = "".join(f', "{column}"' for column, in columns if column not in stamps)
                digests[table] = hash(tuple(self.sql(f"SELECT 1{kept} FROM {table}", name)))
            return digests

        for study in ("demo", "tiltmap-2", "honeycomb", "imaxes", "wedges", "terrain"):
            with self.subTest(study):
                for name in ("a", "b"):
                    self.vistrial("simulate", study, "--db", f"{study}-{name}.db",
                                  "--participants", 1, "--seed", 7)
                self.assertEqual(contents(f"{study}-a.db"), contents(f"{study}-b.db"))


if __name__ == "__main__":
    main()
