"""Rebuilds the jacksboro elevation model, areas and streams. README.md gives their source.

Usage: python3 data/sets/jacksboro.py jacksboro_fault_dem.npz

The file is in Debian's python-matplotlib-data. Needs gdal_translate, from gdal-bin.
"""

import array
import ast
import heapq
import math
import random
import struct
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import NamedTuple

from make import Feature, write

Point = tuple[float, float]
Ring = list[Point]
AREAS_BY_LEVEL = (320, 48, 9)
STREAM_CELLS = 500  # that drain through a cell of a stream


class Model(NamedTuple):
    """Heights in rows from the north. Places are in cells from the north-west corner."""

    heights: list[int]
    columns: int
    rows: int
    west: float
    north: float
    cell: float

    def degrees(self, point: Point) -> list[float]:
        return [round(self.west + point[0] * self.cell, 5),
                round(self.north - point[1] * self.cell, 5)]

    def squash(self) -> float:
        """A cell's width over its height."""
        return math.cos(math.radians(self.north))


def read_model(path: str) -> Model:
    with zipfile.ZipFile(path) as arrays:
        data = arrays.read("elevation.npy")
        # The file's `ymin` is the edge of its first row, which is the northern one.
        west, north, cell = (struct.unpack("<d", arrays.read(f"{name}.npy")[-8:])[0]
                             for name in ("xmin", "ymin", "dx"))
    start = 10 + struct.unpack("<H", data[8:10])[0]
    rows, columns = ast.literal_eval(data[10:start].decode())["shape"]
    return Model(list(array.array("h", data[start:])), columns, rows, west, north, cell)


def write_heights(model: Model) -> None:
    header = (f"ncols {model.columns}\nnrows {model.rows}\nxllcorner {model.west}\n"
              f"yllcorner {model.north - model.rows * model.cell}\ncellsize {model.cell}\n")
    with tempfile.NamedTemporaryFile("w", suffix=".asc") as grid:
        grid.write(header + " ".join(map(str, model.heights)) + "\n")
        grid.flush()
        subprocess.run(["gdal_translate", "-q", "-ot", "Int16", "-a_srs", "EPSG:4326", "-co",
                        "COMPRESS=DEFLATE", "-co", "PREDICTOR=2", grid.name,
                        str(Path(__file__).parent / "jacksboro.tif")], check=True)


def nearer_part(ring: Ring, own: Point, other: Point) -> Ring:
    """The part of a convex ring that is nearer to one point than to the other."""
    past = [math.dist(p, own) ** 2 - math.dist(p, other) ** 2 for p in ring]
    kept = []
    for a, b, from_a, from_b in zip(ring, ring[1:] + ring[:1], past, past[1:] + past[:1]):
        if from_a <= 0:
            kept.append(a)
        if (from_a <= 0) != (from_b <= 0):
            t = from_a / (from_a - from_b)
            kept.append((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])))
    return kept


def middle(points: Ring) -> Point:
    return sum(p[0] for p in points) / len(points), sum(p[1] for p in points) / len(points)


def voronoi(count: int, width: float, height: float, chance: random.Random) -> list[Ring]:
    """The cells of random points, evened out by moving each point to its cell's middle."""
    seeds = [(chance.random() * width, chance.random() * height) for _ in range(count)]
    cells: list[Ring] = []
    for _ in range(4):
        cells = [[(0, 0), (width, 0), (width, height), (0, height)] for _ in seeds]
        for i, seed in enumerate(seeds):
            for other in seeds[:i] + seeds[i + 1:]:
                cells[i] = nearer_part(cells[i], seed, other)
        seeds = [middle(cell) for cell in cells]
    return [[(round(x, 6), round(y, 6)) for x, y in cell] for cell in cells]


def joined(rings: list[Ring]) -> Ring:
    """The outline of rings that touch: the edges that no two of them share."""
    edges = {edge for ring in rings for edge in zip(ring, ring[1:] + ring[:1])}
    following = {a: b for a, b in edges if (b, a) not in edges}
    outline = [min(following)]
    while following[outline[-1]] != outline[0]:
        outline.append(following[outline[-1]])
    if len(outline) != len(following):
        sys.exit("A group of areas is not one piece. Try another seed.")
    return outline


def grouped(rings: list[Ring], count: int, chance: random.Random) -> list[Ring]:
    """Joins rings into compact groups, by k-means."""
    centres = [middle(rings[int((i + chance.random()) * len(rings) / count)]) for i in range(count)]
    groups: list[list[Ring]] = []
    for _ in range(20):
        groups = [[] for _ in centres]
        for ring in rings:
            distances = [math.dist(middle(ring), centre) for centre in centres]
            groups[distances.index(min(distances))].append(ring)
        centres = [middle([middle(ring) for ring in group]) for group in groups]
    return [joined(group) for group in groups]


def feature(name: str, kind: str, coordinates: object) -> Feature:
    return {"type": "Feature", "properties": {"id": name},
            "geometry": {"type": kind, "coordinates": coordinates}}


def write_areas(model: Model) -> None:
    chance = random.Random(1)
    rings = voronoi(AREAS_BY_LEVEL[0], model.columns * model.squash(), model.rows, chance)
    for level, count in enumerate(AREAS_BY_LEVEL):
        rings = grouped(rings, count, chance) if level else rings
        outlines = [[model.degrees((x / model.squash(), y)) for x, y in ring + ring[:1]]
                    for ring in rings]
        write(f"jacksboro-{level + 1}", [feature(f"{'abc'[level]}{i + 1:03}", "Polygon", [outline])
                                         for i, outline in enumerate(outlines)])


def drainage(model: Model) -> dict[int, int | None]:
    """The cell that each drains into, found by flooding from the edge. Sinks come first."""
    down: dict[int, int | None] = {
        i: None for i in range(len(model.heights))
        if i % model.columns in (0, model.columns - 1) or i // model.columns in (0, model.rows - 1)}
    shore = sorted((model.heights[i], 0, i) for i in down)
    while shore:
        cell = heapq.heappop(shore)[2]
        for near in (cell + y * model.columns + x for y in (0, -1, 1) for x in (0, -1, 1)):
            if 0 <= near < len(model.heights) and near not in down:
                down[near] = cell
                heapq.heappush(shore, (model.heights[near], len(down), near))
    return down


def write_streams(model: Model) -> None:
    down = drainage(model)
    drained = dict.fromkeys(down, 1)
    for cell, into in reversed(down.items()):
        if into is not None:
            drained[into] += drained[cell]
    wet = {cell for cell, count in drained.items() if count >= STREAM_CELLS}
    drawn: dict[int, Point] = {}
    streams: list[Feature] = []
    for spring in sorted(wet - {down[cell] for cell in wet}):
        course = [spring]
        while course[-1] not in drawn and (into := down[course[-1]]) is not None:
            course.append(into)
        points = [drawn.get(i, (i % model.columns + 0.5, i // model.columns + 0.5)) for i in course]
        for _ in range(2):
            points[1:-1] = [middle(points[i:i + 3]) for i in range(len(points) - 2)]
        drawn.update(zip(course, points))
        if len(points) > 3:
            line = [model.degrees(point) for point in points[:-1:2] + points[-1:]]
            streams.append(feature(f"s{len(streams) + 1:03}", "LineString", line))
    write("jacksboro-streams", streams)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    jacksboro = read_model(sys.argv[1])
    write_heights(jacksboro)
    write_areas(jacksboro)
    write_streams(jacksboro)
