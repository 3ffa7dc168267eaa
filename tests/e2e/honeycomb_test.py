"""The honeycomb study from protocol to report, and `stats hexbin`."""

import json
import math
from collections import Counter, defaultdict

from harness import Case, main

MARGINS = {"easy": (0.10, 0.45), "medium": (0.05, 0.32), "hard": (0.02, 0.22)}
PLAIN = """\
vistrial: 1
datasets: {points: {kind: points, generate: 4000, tiles_across: 8}}
conditions: {plain: {vis: hexbin}}
"""


def nearest(centres, x, y):
    return min(centres, key=lambda centre: math.dist(centre, (x, y)))


class Honeycomb(Case):
    def by_trial(self, name):
        rows = defaultdict(list)
        for row in self.rows(name):
            rows[row["participant"], row["trial"]].append(row)
        return rows

    def test_truths_can_be_recomputed_from_the_export_and_lead_by_their_margins(self):
        self.vistrial("simulate", "honeycomb", "--db", "study.db", "--participants", 2)
        self.export()
        tiles, marks = self.by_trial("trial_tiles"), self.by_trial("trial_marks")
        trials = self.rows("trials")
        self.assertEqual(Counter(t["condition"] for t in trials if t["practice"] == "0"),
                         {"heatmap": 24, "relief": 24})
        cells = Counter((t["participant"], t["question"], t["difficulty"], t["extreme"])
                        for t in trials if t["practice"] == "0")
        self.assertEqual(set(cells.values()), {1})
        for trial in trials:
            key = trial["participant"], trial["trial"]
            of_slopes = trial["question"] in ("q2", "q4")
            measure = [float(t["slope" if of_slopes else "value"] or 0) for t in tiles[key]]
            group = [int(m["tile"]) for m in marks[key] if m["asterisk"] == "0"]
            least = "lowest" in trial["prompt"] or "flattest" in trial["prompt"]
            best, second = sorted(group, key=measure.__getitem__, reverse=not least)[:2]
            self.assertEqual(least, trial["extreme"] == "least")
            self.assertEqual(int(trial["truth"]), best)
            self.assertGreaterEqual(abs(measure[best] - measure[second]) / max(measure),
                                    MARGINS[trial["difficulty"]][of_slopes])
            self.assertEqual(len(group) == 6, trial["question"] in ("q3", "q4"))
            self.assertIn(int(trial["answer"]), group)
            self.assertEqual(trial["correct"], str(int(trial["answer"] == trial["truth"])))

        first = {(float(t["x"]), float(t["y"])): t["value"] for t in tiles["SIM001", "1"]}
        points = [(float(p["x"]), float(p["y"]))
                  for p in self.by_trial("trial_points")["SIM001", "1"]]
        for centre in [c for c, value in first.items() if value and c[1] > 0][::9]:
            inside = [p for p in points
                      if math.dist(p, centre) < 6 and nearest(first, *p) == centre]
            self.assertEqual(len(inside), int(first[centre]))

        self.vistrial("analyze", "study.db", "--out", "report")
        report = (self.folder / "report/report.html").read_text(encoding="utf-8")
        self.assertIn("for question q4: Kruskal", report)
        self.vistrial("replay", "study.db", "--trial", 5, "--width", 64, "--height", 64,
                      "-o", "r.png")

    def test_either_asks_each_participant_as_often_for_the_most_as_for_the_least(self):
        self.write("p.yaml", PLAIN + "procedure: [block: {repeat: 6, practice: {trials: 2},"
                                     " task: {kind: tile, question: q3}}]\n")
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 4)
        self.export()
        asked = ["lowest" in trial["prompt"] for trial in self.rows("trials")]
        orders = [tuple(asked[first:first + 8]) for first in range(0, 32, 8)]
        self.assertEqual({(sum(order[:2]), sum(order[2:])) for order in orders}, {(1, 3)})
        self.assertGreater(len(set(orders)), 1)

    def test_adjusted_tiles_and_pictures_are_replayed_from_the_database_alone(self):
        self.write("p.yaml", PLAIN.replace("hexbin", "hexbin, adjust: [tile_scale, zoom]")
                   + "procedure: [block: {repeat: 3, task: {kind: given}}]\n")
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 1)
        self.export()
        states = self.rows("states")
        self.assertGreater(len({s["value"] for s in states if s["name"] == "tile_size"}), 1)
        self.assertEqual({float(s["value"]) for s in states if s["name"] == "zoom"}, {1})
        small = "--width", 96, "--height", 96
        self.vistrial("replay", "study.db", "--trial", 1, *small, "-o", "photo.png")
        self.write("map.csv", "x,y,v,file\n0,0,1,photo.png\n1,0,,\n2,0,3,photo.png\n")
        replays = []
        for size in 0, 0.6:
            self.write("p.yaml", "vistrial: 1\n"
                       "datasets: {t: {kind: points, file: map.csv, value: v, picture: file,"
                       " context: true, tile_size: 1}}\n"
                       f"conditions: {{c: {{vis: hexbin, picture_size: {size}}}}}\n"
                       "procedure: [block: {task: {kind: given}}]\n")
            self.vistrial("simulate", "p.yaml", "--db", f"{size}.db", "--participants", 1)
        (self.folder / "photo.png").unlink()
        self.assertIn("photo.png", self.vistrial("check", "p.yaml", status=1).stderr)
        for size in 0, 0.6:
            self.vistrial("replay", f"{size}.db", "--trial", 1, *small, "-o", "r.png")
            replays.append((self.folder / "r.png").read_bytes())
        self.assertNotEqual(*replays)

    def test_settings_that_would_spoil_the_task_are_refused(self):
        for setting, cause in (("kernel_scale: 2", "`kernel_scale` would show others"),
                               ("zoom: 2", "can hide the tiles"),
                               ("adjust: [zoon]", "`zoon` cannot be adjusted")):
            self.write("p.yaml", PLAIN.replace("hexbin", f"hexbin, {setting}")
                       + "procedure: [block: {task: {kind: tile}}]\n")
            self.assertIn(cause, self.vistrial("check", "p.yaml", status=1).stderr)

    def test_every_label_of_a_large_map_of_tiles_is_exported(self):
        places = {f"T{i}": (i % 22 + i // 22 % 2 / 2, i // 22 * math.sqrt(0.75))
                  for i in range(484)}
        self.write("tiles.csv", "x,y,v,name\n" + "".join(
            f"{x},{y},{name[1:]},{name}\n" for name, (x, y) in places.items()))
        self.write("p.yaml", "vistrial: 1\n"
                   "datasets: {t: {kind: points, file: tiles.csv, value: v, label: name,"
                   " tile_size: 1}}\n"
                   "conditions: {c: {vis: hexbin}}\n"
                   "procedure: [block: {task: {kind: given}}]\n")
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 1)
        self.export()
        self.assertEqual({t["label"]: float(t["value"]) for t in self.rows("dataset_tiles")
                          if t["value"]}, {f"T{i}": i for i in range(484)})

    def test_stats_counts_each_point_into_its_nearest_tile_and_says_what_it_skipped(self):
        points = [(math.sin(i) * 7, math.cos(3.1 * i) * 4) for i in range(300)]
        table = self.write("p.csv", "a,b\nNA,1\n" + "".join(f"{x},{y}\n" for x, y in points))
        found = json.loads(self.vistrial("stats", "hexbin", table, "--x", "a", "--y", "b",
                                         "--size", 2.5, "--json").stdout)
        counts = {(t["x"], t["y"]): t["count"] for t in found["tiles"]}
        self.assertEqual(Counter(nearest(counts, *point) for point in points), counts)
        self.assertAlmostEqual(min(math.dist(a, b) for a in counts for b in counts if a != b), 2.5)
        self.assertEqual((found["n"], found["dropped"]), (300, 1))

    def test_points_that_make_no_plot_are_refused_with_the_cause(self):
        for table, settings, cause in (
                ("x,y\n", "", "none of the 0 rows has both `x` and `y`"),
                ("x,y\n1,\n,2\n", "", "none of the 2 rows"),
                ("x,y\n1,2\n1,2\n", "", "all the points have the same place"),
                ("x,y\n1,2\n2,900\n", "", "set `stretch: true`"),
                ("x,y\n1,2\n2,two\n", "", "p.csv:3:2: `two` in column `y` is not a number"),
                ("x,y\n1,2\n2,3\n", ", x_range: 5-6", "no point lies within the ranges"),
                ("x,y\n1,2\n2,3\n", ", tile_size: 1e-9", "would number more than 40000"),
                ("x,y,v\n1,2,1\n1,2,5\n", ", value: v, tile_size: 1", "same tile as line 2"),
                ("x,y\n1,2\n2,3\n", ", context: true", "needs `file` and `value`"),
                ("x,y,v,p\n1,2,1,\n", ", value: v, tile_size: 1, picture: p", "no tile has a file"),
                ("x,y,v\n1,2,1\n2,2,5\n", ", value: v, tile_size: 1", "amber need points")):
            self.write("p.csv", table)
            self.write("p.yaml", "vistrial: 1\n"
                                 f"datasets: {{d: {{kind: points, file: p.csv{settings}}}}}\n"
                                 "conditions: {c: {vis: hexbin, style: amber}}\n"
                                 "procedure: [explore: Look]\n")
            self.assertIn(cause, self.vistrial("check", "p.yaml", status=1).stderr)


if __name__ == "__main__":
    main()
