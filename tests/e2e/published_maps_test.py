"""Portals' tables, unedited, as the values of maps; and maps and terrains from load to export."""

import csv
import gzip
import json
import re
import zipfile
from xml.etree import ElementTree

from harness import ROOT, Case, main

GRID = "ncols 4\nnrows 2\nxllcorner {}\nyllcorner 0\ncellsize {}\n1 2 3 4\n5 6 7 8\n"


def box(west, east, south=0, north=1, **members):
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    return {"type": "Feature", "properties": {}, **members,
            "geometry": {"type": "Polygon", "coordinates": [ring]}}


def properties_of(path):
    return [feature["properties"] for feature in json.loads(path.read_text("utf-8"))["features"]]


class MapCase(Case):
    def write_map(self, features):
        return self.write("map.geojson",
                          json.dumps({"type": "FeatureCollection", "features": features}))

    def protocol(self, dataset, task=None):
        vis = "terrain" if dataset.get("kind") else "choropleth"
        return self.write("p.yaml", json.dumps({
            "vistrial": 1, "datasets": {"d": dataset}, "conditions": {"c": {"vis": vis}},
            "procedure": [{"block": {"task": task or {"kind": "given", "truth": 50}}}]}))

    def simulate(self, protocol, status=0):
        done = self.vistrial("simulate", protocol, "--db", "study.db", "--participants", 1,
                             status=status)
        return done.stdout + done.stderr


class Portals(MapCase):
    """Each table is also read here, by its own rules, with Python's library."""

    def portal_rows(self, name, **dialect):
        path = self.shared(f"data/portals/{name}")
        with open(path, encoding="utf-8-sig", newline="") as table:
            return str(path), list(csv.reader(table, **dialect))

    def assert_map(self, dataset, published, ids, count):
        """The map has just those of `ids` that have a published value, scaled from 0 to 100."""
        expected = {id: published[id] for id in ids if id in published}
        low, high = min(expected.values()), max(expected.values())
        self.simulate(self.protocol(dataset | {"missing": "drop"}))
        shown = dict(self.sql("SELECT area, base_value FROM areas"))
        self.assertEqual(shown.keys(), expected.keys())
        self.assertEqual(len(shown), count)
        for id, value in expected.items():
            self.assertAlmostEqual(shown[id], 100 * (value - low) / (high - low), 9, id)

    def test_counties_have_their_ids_in_two_columns_and_grouped_thousands(self):
        path, rows = self.portal_rows("laucnty16.csv")
        values = {"file": path, "id": ["State FIPS Code", "County FIPS Code"],
                  "column": "Labor Force"}
        self.assert_map({"builtin": "us-counties", "values": values},
                        {row[0][2:7]: float(row[5].replace(",", "")) for row in rows[1:]},
                        [p["id"] for p in properties_of(ROOT / "data/sets/us-counties.geojson")],
                        3106)

    def test_countries_have_a_row_for_each_year_among_aggregates(self):
        path, rows = self.portal_rows("life-expectancy.csv")
        values = {"file": path, "id": "code", "column": "life_expectancy"}
        dataset = {"builtin": "world", "values": values}
        self.assertIn("`where: {year: 1951}`",
                      self.vistrial("check", self.protocol(dataset), status=1).stderr)
        values["where"] = {"year": 2021}
        self.assert_map(dataset, {row[1]: float(row[4]) for row in rows if row[3] == "2021"},
                        [p["id"] for p in properties_of(ROOT / "data/sets/world.geojson")], 176)

    def test_eurostats_bulk_file_has_a_joined_key_and_colours_countries_made_of_regions(self):
        path, rows = self.portal_rows("tps00001.tsv", delimiter="\t")
        regions = self.shared("data/europe/NUTS_RG_20M_2016_4326_LEVL_1.geojson")
        column = rows[0].index("2018 ")
        self.assert_map({"areas": str(regions), "id": "CNTR_CODE", "parts": "merge",
                         "values": {"file": path, "id": "geo", "column": 2018}},
                        {row[0].split(",")[1]: float(row[column].split()[0])
                         for row in rows[1:] if ":" not in row[column]},
                        {p["CNTR_CODE"] for p in properties_of(regions)}, 37)

    def test_eurostats_workbook_has_a_column_for_each_country_by_name(self):
        path = self.shared("data/portals/une_rt_a__custom_14324113_page_spreadsheet.xlsx")
        with zipfile.ZipFile(path) as book:
            texts = ["".join(text.itertext())
                     for text in ElementTree.fromstring(book.read("xl/sharedStrings.xml"))]
            sheet = ElementTree.fromstring(book.read("xl/worksheets/sheet3.xml"))
        cells = {cell.get("r"): texts[int(cell[0].text)] if cell.get("t") == "s" else cell[0].text
                 for cell in sheet.iterfind(".//{*}c") if len(cell)}
        self.assertEqual((cells["A10"], cells["A31"]), ("Date", "2023"))
        by_name = {name: cells[place[:-2] + "31"] for place, name in cells.items()
                   if re.fullmatch("[A-Z]+10", place)}
        countries = properties_of(ROOT / "data/sets/world.geojson")
        self.assert_map({"builtin": "world",
                         "values": {"file": str(path), "sheet": "Sheet 1", "row": 2023}},
                        {p["id"]: float(by_name[p["name"]]) for p in countries
                         if by_name.get(p["name"], ":") != ":"},
                        [p["id"] for p in countries], 30)

    def test_a_census_download_has_prefixed_ids_labels_and_bounds(self):
        """The public data has no boundaries of block groups, so they are generated squares."""
        path, rows = self.portal_rows("ACSDT5Y2020.B19013-Data.csv")
        ids = [row[0].split("US")[1] for row in rows[2:]]
        areas = self.write_map([box(i % 64, i % 64 + 1, i // 64, i // 64 + 1, id=int(id))
                                for i, id in enumerate(ids)])
        self.assert_map({"areas": areas, "crs": "none",
                         "values": {"file": path, "id": "GEO_ID", "column": "B19013_001E"}},
                        {id: float(re.sub(r"\D", "", row[2]))
                         for id, row in zip(ids, rows[2:]) if row[2] != "-"}, ids, 3719)


class Maps(MapCase):
    def test_a_flat_map_is_compared_stored_and_exported_without_a_place_on_the_earth(self):
        areas = self.write_map([box(300 + 100 * i, 400 + 100 * i, 200, 300, id=i,
                                    properties={"v": i * i}) for i in range(6)])
        dataset = {"areas": areas, "values": {"column": "v"}}
        self.assertIn("`crs: none`", self.simulate(self.protocol(dataset), status=1))
        protocol = self.protocol(dataset | {"crs": "none"},
                                 {"kind": "comparison", "distance_deg": "80-90"})
        self.simulate(protocol)
        self.simulate(protocol)
        self.export()
        self.assertEqual({(a["area_km2"], a["longitude"], a["latitude"])
                          for a in self.rows("areas")}, {("", "", "")})
        self.assertEqual({(s["area"], s["area_km2"]) for s in self.rows("stimuli")
                          if s["target"] == "1"}, {("0", ""), ("5", "")})

    def test_inspect_tells_a_json_map_from_json_records_even_when_packed(self):
        self.write_map([box(0, 1, id=7)])
        texts = {"map": (self.folder / "map.geojson").read_bytes(), "table": b'[{"a": 1}]'}
        for kind, text in texts.items():
            for name, content in ("f.json", text), ("f.json.gz", gzip.compress(text)):
                (self.folder / name).write_bytes(content)
                shown = json.loads(self.vistrial("inspect", name, "--json").stdout)
                self.assertEqual(shown["kind"], kind)

    def test_check_lists_a_target_that_is_spelled_otherwise(self):
        areas = self.write_map([box(i, i + 1, id=f"0{i}", properties={"v": i}) for i in range(3)])
        protocol = self.protocol({"areas": areas, "values": {"column": "v"}},
                                 {"kind": "given", "response": "point", "targets": ["1", "02"],
                                  "truth": "2.0"})
        notes = self.vistrial("check", protocol).stdout
        self.assertIn("`1` is taken as the area `01`", notes)
        self.assertIn("`2.0` is taken as the area `02`", notes)

    def test_a_study_keeps_the_centres_across_180_that_it_began_with(self):
        islands = box(178, 180, id="islands", properties={"v": 9})
        islands["geometry"] = {"type": "MultiPolygon", "coordinates": [
            part["geometry"]["coordinates"] for part in (islands, box(-180, -178))]}
        protocol = self.protocol({"values": {"column": "v"}, "areas": self.write_map(
            [islands] + [box(x, x + 9, id=f"a{x}", properties={"v": x}) for x in (-99, 0, 99)])})
        self.simulate(protocol)
        self.sql("UPDATE areas SET longitude = 0 WHERE area = 'islands'")  # as 0.1.0 had it
        self.assertIn("goes on with the edition in study.db", self.simulate(protocol))
        self.sql("UPDATE areas SET longitude = 0 WHERE area = 'a99'")
        self.assertIn("the contents of the dataset `d`", self.simulate(protocol, status=1))


class Terrains(MapCase):
    def terrain(self, features, west=0, cell=1, **settings):
        return self.protocol({
            "kind": "terrain", "elevation": self.write("dem.asc", GRID.format(west, cell)),
            "elevation_crs": "EPSG:4326", "areas": self.write_map(features), "column": "v",
            **settings})

    def zones(self, protocol, column="value"):
        self.simulate(protocol)
        self.export()
        return {zone["id"]: float(zone[column]) for zone in self.rows("dataset_zones")}

    def test_a_table_is_joined_to_ids_and_never_to_positions(self):
        table = {"values": self.write("v.csv", "code,v\n1,10\n2,20\n3,30\n4,40\n"), "place": "code"}
        self.assertIn("the areas have no attribute `id`", self.simulate(
            self.terrain([box(i, i + 1) for i in range(4)], **table), status=1))
        protocol = self.terrain([box(i, i + 1, id=f"0{i + 1}") for i in range(4)], **table)
        self.assertEqual(self.zones(protocol), {"01": 10, "02": 20, "03": 30, "04": 40})

    def test_flat_areas_are_in_the_models_coordinates_and_may_have_parts(self):
        features = [box(1000 * i, 1000 * i + 1000, 0, 1000, id=f"1-{i % 3}") for i in range(4)]
        protocol = self.terrain(
            features, cell=1000, elevation_crs="none", crs="none", id_columns=["a", "b"],
            values=self.write("v.csv", "a,b,v\n1,0,5\n1,1,6\n1,2,7\n"))
        sizes = self.zones(protocol, "area_km2")
        self.assertEqual({id: round(km2, 6) for id, km2 in sizes.items()},
                         {"1-0": 2, "1-1": 1, "1-2": 1})

    def test_an_area_across_180_is_at_both_edges_of_a_terrain_of_the_world(self):
        features = [box(170, -170, 10, 20, id="across", properties={"v": 1}),
                    box(-10, 10, 10, 20, id="middle", properties={"v": 2})]
        protocol = self.terrain(features, id="id")
        self.write("dem.asc", GRID.format(-180, 0).replace("cellsize 0", "dx 90\ndy 30"))
        sizes = self.zones(protocol, "area_km2")
        self.assertAlmostEqual(sizes["across"] / sizes["middle"], 1, 6)

    def test_a_changed_side_file_is_a_changed_dataset(self):
        protocol = self.terrain([box(i, i + 1, properties={"v": i}) for i in range(4)])
        self.simulate(protocol)
        self.write("dem.asc.aux.xml", '<PAMDataset><PAMRasterBand band="1">'
                   "<NoDataValue>8</NoDataValue></PAMRasterBand></PAMDataset>")
        self.assertIn("the contents of the dataset `d`", self.simulate(protocol, status=1))


if __name__ == "__main__":
    main()
