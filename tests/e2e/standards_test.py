"""The other forms of an export hold the same numbers as the plain one, and meet their standards."""

import csv
import json
import re

from harness import SHORT_STUDY, Case, main


def tsv(path):
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]


class Standards(Case):
    def setUp(self):
        super().setUp()
        self.vistrial("simulate", self.write("p.yaml", SHORT_STUDY), "--db", "study.db",
                      "--participants", 2)
        self.sql("DELETE FROM poses WHERE attempt_id = 1 AND sample = 3")
        self.export()

    def test_bids_has_a_channel_for_each_column_and_a_row_for_each_time_of_the_grid(self):
        self.vistrial("export", "study.db", "--out", "bids", "--format", "bids")
        root = self.folder / "bids"
        self.assertLessEqual({"Name", "BIDSVersion"},
                             json.loads((root / "dataset_description.json").read_text()).keys())
        runs = sorted(root.glob("sub-*/motion/*_motion.tsv"))
        self.assertEqual(len(runs), len(self.rows("trials")))
        for run in runs:
            self.assertRegex(run.name, r"^sub-\d+_task-[a-z]+_tracksys-[a-z]+_run-\d+_motion.tsv$")
            self.assertEqual(json.loads(run.with_suffix(".json").read_text())["SamplingFrequency"],
                             10)
            channels = tsv(run.with_name(run.name.replace("_motion", "_channels")))
            self.assertEqual(channels[0][:5], "name component type tracked_point units".split())
            self.assertEqual({len(row) for row in tsv(run)}, {len(channels) - 1})
        samples = tsv(runs[0])
        names = [row[0] for row in tsv(min(root.glob("sub-*/motion/*_channels.tsv")))[1:]]
        self.assertEqual(set(samples[3]), {"n/a"})
        for pose in self.rows("poses"):
            if (pose["participant"], pose["trial"]) == ("SIM001", "1"):
                cell = samples[int(pose["sample"])][names.index(pose["object"] + "_quat_y")]
                self.assertAlmostEqual(float(cell), float(pose["qy"]), 5)

    def test_psych_ds_lists_every_column_and_no_other(self):
        self.vistrial("export", "study.db", "--out", "ds", "--format", "psych-ds")
        about = json.loads((self.folder / "ds/dataset_description.json").read_text())
        self.assertEqual(about["@type"], "Dataset")
        columns = set()
        for path in (self.folder / "ds/data").iterdir():
            self.assertRegex(path.name, r"^[a-z]+-[a-zA-Z0-9]+_data\.csv$")
            columns |= set(path.read_text(encoding="utf-8").splitlines()[0].split(","))
        self.assertEqual(sorted(v["name"] for v in about["variableMeasured"]), sorted(columns))

    def test_the_semicolon_dialect_has_decimal_commas_and_the_same_cells(self):
        self.vistrial("export", "study.db", "--out", "excel", "--dialect", "semicolon")
        for name in "trials", "poses", "answers":
            path = self.folder / f"excel/{name}.csv"
            self.assertEqual(path.read_bytes()[:3], b"\xef\xbb\xbf")
            with open(path, encoding="utf-8-sig", newline="") as table:
                self.assertEqual(
                    list(csv.DictReader(table, delimiter=";")),
                    [{key: re.sub(r"^(-?\d+)\.([-\de]+)$", r"\1,\2", cell)
                      for key, cell in row.items()} for row in self.rows(name)])


if __name__ == "__main__":
    main()
