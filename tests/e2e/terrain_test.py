"""The bundled terrain study from check to replay, and San Francisco from public files."""

import csv
import json
import statistics

from harness import ROOT, Case, main


class Terrain(Case):
    def test_the_bundled_study_runs_from_simulation_to_report_and_replay(self):
        self.assertIn("recruit a multiple of 4", self.vistrial("check", "terrain").stdout)
        quick = (ROOT / "protocols/terrain.yaml").read_text().replace("time: 9 s", "time: 1 s")
        self.vistrial("simulate", self.write("p.yaml", quick), "--db", "study.db",
                      "--participants", 4)
        self.export()
        zones = {z["row"]: z for z in self.rows("dataset_zones") if z["dataset"] == "hills"}
        trials = {(t["participant"], t["trial"]): t for t in self.rows("trials")}
        marked = {}
        for row in self.rows("trial_marked"):
            marked.setdefault((row["participant"], row["trial"]), []).append(zones[row["zone"]])
        self.assertEqual(len(marked), 4 * 60)
        fresh = {(row["participant"], row["trial"], row["zone"]): row
                 for row in self.rows("trial_values")}
        for key, targets in marked.items():
            rows = [fresh[*key, zone["row"]] for zone in targets]
            values = [float(row["value"]) for row in rows]
            truth = (1 + values.index(max(values)) if len(values) == 2
                     else statistics.fmean(values, [float(row["points"]) for row in rows]))
            self.assertAlmostEqual(float(trials[key]["truth"]), truth, 3)
            if trials[key]["block"] == "mean":
                for parent in {zone["in_2"] for zone in targets}:
                    self.assertNotEqual({z["row"] for z in targets}, {
                        z["row"] for z in zones.values()
                        if z["level"] == "1" and z["in_2"] == parent})
        asked = {(key[0], frozenset(zone["row"] for zone in targets))
                 for key, targets in marked.items()}
        self.assertEqual(len(asked), len(marked))
        practised = {(t["participant"], t["block"], t["condition"], t["detail"])
                     for t in trials.values() if t["practice"] == "1"}
        self.assertEqual(len(practised), 4 * 3 * 2 * 2)
        levels = {"fixed": set(), "distance": set()}
        for state in self.rows("states"):
            if state["name"] == "target_1_level":
                key = state["participant"], state["trial"]
                self.assertEqual(state["label"], marked[key][0]["id"])
                levels[trials[key]["detail"]].add(float(state["value"]))
        self.assertEqual(levels, {"fixed": {1}, "distance": {1, 2, 3}})
        self.vistrial("analyze", "study.db", "--out", "report")
        self.assertIn("condition × detail", (self.folder / "report/report.html").read_text("utf-8"))
        self.vistrial("replay", "study.db", "-o", "replay.png", "--width", 320, "--height", 240)
        self.assertGreater((self.folder / "replay.png").stat().st_size, 20000)

    def test_san_francisco_has_income_by_tract_and_neighbourhood_and_parks(self):
        folder = self.shared("data/sf")
        dataset = {
            "kind": "terrain", "elevation": f"{folder}/sf-elevation.tif",
            "areas": f"{folder}/sftracts_wpop.shp", "areas_2": f"{folder}/sf_nhoods.shp",
            "id": ["GEOID", "nhood"], "values": f"{folder}/sf_med_hh_income2015.csv",
            "column": "medhhinc", "second_values": f"{folder}/sf_neighborhood_parks.csv",
            "second_column": "Acreage", "second_place": ["lon", "lat"]}
        self.write("p.yaml", f"vistrial: 1\ndatasets: {{sf: {json.dumps(dataset)}}}\n"
                   "conditions: {hills: {vis: terrain}}\n"
                   "procedure: [block: {task: {kind: terrain-mean}}]\n")
        self.assertIn("left out 2 rows that match no area", self.vistrial("check", "p.yaml").stdout)
        self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 1)
        self.export()
        zones = {zone["id"]: zone for zone in self.rows("dataset_zones")}
        self.assertEqual(len(zones), 195 + 41)
        with open(folder / "sf_med_hh_income2015.csv", encoding="utf-8") as table:
            income = {row["GEOID"]: float(row["medhhinc"]) for row in csv.DictReader(table)}
        # This tract runs out to sea, and its neighbourhood does not.
        self.assertEqual(float(zones["Treasure Island"]["value"]), income["06075017902"])
        for zone in zones.values():
            tracts = [income[tract["id"]] for tract in zones.values() if tract["level"] == "1"
                      and zone["row"] in (tract["in_1"], tract["in_2"])]
            self.assertAlmostEqual(float(zone["value"]), statistics.mean(tracts), 3)
        self.assertEqual(sum(int(z["second_points"]) for z in zones.values() if z["level"] == "1"),
                         121)


if __name__ == "__main__":
    main()
