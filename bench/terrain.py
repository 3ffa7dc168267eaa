"""Frames on a large elevation model, and how averaging points grows. All the data is generated."""

import json
import math
import random
import statistics
import subprocess
import time
from pathlib import Path

from sessions import report_frames

SETS = Path(__file__).resolve().parents[1] / "data/sets"
WEST, SOUTH, EAST, NORTH = -84.41, 36.45, -84.08, 36.73  # inside the bundled terrain
COUNTS = (1_000, 100_000, 300_000, 1_000_000)
ROUNDS = 3

PROTOCOL = """\
vistrial: 1
datasets: {{hills: {dataset}}}
conditions: {{shown: {{vis: terrain}}}}
simulation: {{movement: 0.7}}
procedure: [block: {{repeat: 200, task: {{kind: terrain-higher, least_width: 0}}}}]
"""
# The peer reads the same table, indexes the points, and averages them into the finest areas.
PEER_SQL = """SELECT a.id, avg(p.value) FROM areas a JOIN rtree_points_geom r
    ON r.minx <= MbrMaxX(a.geom) AND r.maxx >= MbrMinX(a.geom)
    AND r.miny <= MbrMaxY(a.geom) AND r.maxy >= MbrMinY(a.geom)
    JOIN points p ON p.fid = r.id WHERE ST_Intersects(a.geom, p.geom) GROUP BY a.id"""
PEER = [
    ["ogr2ogr", "-f", "GPKG", "peer.gpkg", str(SETS / "jacksboro-1.geojson"), "-nln", "areas"],
    ["ogr2ogr", "-update", "peer.gpkg", "points.csv", "-nln", "points", "-a_srs", "EPSG:4326",
     "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat"],
    ["ogrinfo", "-q", "peer.gpkg", "-sql", PEER_SQL.replace(" JOIN", " CROSS JOIN")],
]


def write_protocol(path: Path, **dataset: object) -> Path:
    path.write_text(PROTOCOL.format(dataset=json.dumps({"kind": "terrain"} | dataset)),
                    encoding="utf-8")
    return path


def write_points(path: Path, count: int) -> None:
    chance = random.Random(count)
    with open(path, "w", encoding="ascii") as table:
        table.write("lon,lat,value\n")
        for _ in range(count):
            lon, lat = chance.uniform(WEST, EAST), chance.uniform(SOUTH, NORTH)
            table.write(f"{lon:.6f},{lat:.6f},{math.sin(40 * lon) + math.cos(50 * lat):.4f}\n")


def seconds(commands: list[list[str]], folder: Path) -> float:
    start = time.perf_counter()
    for command in commands:
        subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def report_averaging(build: Path, folder: Path) -> None:
    table = {"builtin": "jacksboro", "values": "points.csv", "column": "value",
             "place": ["lon", "lat"]}
    protocols = [write_protocol(folder / "polygons.yaml", **table),
                 write_protocol(folder / "grid.yaml", grid=128, **table)]
    print(f"\nReading and averaging points: seconds, median of {ROUNDS} (budget: about linear),"
          "\nand in brackets microseconds for each point past the first row's")
    print(f"{'points':>9} {'3 levels of polygons':>22} {'3 levels of a grid':>22} "
          f"{'ogr2ogr, 1 level, once':>24}")
    first: list[float] = []
    for count in COUNTS:
        write_points(folder / "points.csv", count)
        times = [statistics.median(seconds([[str(build / "vistrial"), "check", str(protocol)]],
                                           folder) for _ in range(ROUNDS))
                 for protocol in protocols]
        (folder / "peer.gpkg").unlink(missing_ok=True)
        times.append(seconds(PEER, folder))
        first = first or times
        cells = [f"{now:.2f} ({1e6 * (now - base) / max(count - COUNTS[0], 1):5.2f})"
                 for now, base in zip(times, first)]
        print(f"{count:9} {cells[0]:>22} {cells[1]:>22} {cells[2]:>24}", flush=True)


def report_terrain(build: Path, folder: Path) -> None:
    subprocess.run(["gdal_translate", "-q", "-ot", "Float32", "-r", "cubic", "-outsize", "4096",
                    "4096", str(SETS / "jacksboro.tif"), "4096.tif"], cwd=folder, check=True)
    large = {"elevation": "4096.tif", "generate": 200_000,
             "lines": str(SETS / "jacksboro-streams.geojson")}
    files = {key: str(SETS / f"jacksboro-{level + 1}.geojson")
             for level, key in enumerate(("areas", "areas_2", "areas_3"))}
    print("\nTerrain of 4,096 by 4,096 cells, under 377 polygons and a grid 223 cells across")
    report_frames(build, [write_protocol(folder / "terrain.yaml", **large, **files),
                          write_protocol(folder / "terrain-grid.yaml", grid=223, **large)])
    report_averaging(build, folder)
