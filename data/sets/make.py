"""Rebuilds the bundled maps from the packages that README.md credits.

Usage: python3 data/sets/make.py US_ATLAS_DIR VEGA_DATASETS_DIR WORLD_MAP_GPKG

The first two are the unpacked npm packages. Needs ogr2ogr, from Debian's gdal-bin.
"""

import csv
import hashlib
import itertools
import json
import math
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

Feature = dict[str, Any]


def query(source: Path, sql: str, decimals: int) -> list[Feature]:
    """Runs a query with ogr2ogr and returns the GeoJSON features."""
    command = ["ogr2ogr", "-f", "GeoJSON", "/vsistdout/", str(source), "-dialect", "sqlite"]
    command += ["-sql", sql, "-lco", f"COORDINATE_PRECISION={decimals}"]
    features: list[Feature] = json.loads(subprocess.check_output(command))["features"]
    return features


def write(name: str, features: list[Feature]) -> None:
    """Writes a feature to a line, in the order of their ids."""
    features.sort(key=lambda feature: str(feature["properties"]["id"]))
    lines = [json.dumps(f, separators=(",", ":"), ensure_ascii=False) for f in features]
    text = '{"type":"FeatureCollection","features":[\n' + ",\n".join(lines) + "\n]}\n"
    (Path(__file__).parent / f"{name}.geojson").write_text(text, encoding="utf-8")


def us_states(atlas: Path, vega: Path) -> list[Feature]:
    """The 48 conterminous states, with their populations."""
    with open(vega / "data/population_engineers_hurricanes.csv", encoding="utf-8") as table:
        population = {int(row["id"]): int(row["population"]) for row in csv.DictReader(table)}
    sql = "SELECT id, name, geometry FROM states WHERE id <= '56' AND id NOT IN ('02', '11', '15')"
    features = query(atlas / "states-10m.json", sql, 4)
    for feature in features:
        feature["properties"]["population"] = population[int(feature["properties"]["id"])]
    return features


def with_generated_values(features: list[Feature], small_km2: float) -> list[Feature]:
    """Replaces each feature's `size` by a made-up density.

    Administrative areas are drawn to hold similar numbers of people, so one over the size, with
    some noise, is skewed and clustered much as a real density is.
    Below `small_km2`, it levels off.
    """
    for feature in features:
        properties = feature["properties"]
        digest = hashlib.sha256(properties["id"].encode()).digest()
        noise = statistics.NormalDist(0, 0.3).inv_cdf((int.from_bytes(digest[:4]) + 0.5) / 2**32)
        density = 1e5 * math.exp(noise) / (properties.pop("size") + small_km2)
        properties["generated"] = float(f"{density:.4g}")
    return features


SIZE = "ST_Area(geom) * 12364 * cos(radians(ST_Y(ST_Centroid(geom)))) AS size"


def uk_areas(world: Path) -> list[Feature]:
    """The United Kingdom's counties, boroughs and districts."""
    sql = (
        f"SELECT printf('UK%03d', row_number() OVER (ORDER BY name, fid)) AS id, name, {SIZE}, "
        "geom FROM states_provinces WHERE adm0_a3 = 'GBR'"
    )
    return with_generated_values(query(world, sql, 4), 30)


def thinned(features: list[Feature], cell_deg: float) -> list[Feature]:
    """Moves the points in each cell of a grid to one of them, and drops what collapses.

    Both sides of a border move alike, so neighbours still share their points.
    """
    chosen: dict[tuple[int, int], list[float]] = {}

    def thin(ring: list[list[float]]) -> list[list[float]]:
        moved = [chosen.setdefault((int(x // cell_deg), int(y // cell_deg)), [x, y])
                 for x, y in ring]
        return [point for point, _ in itertools.groupby(moved)]

    for feature in features:
        geometry = feature["geometry"]
        parts = geometry["coordinates"]
        parts = [[thin(ring) for ring in part]
                 for part in (parts if geometry["type"] == "MultiPolygon" else [parts])]
        geometry["type"] = "MultiPolygon"
        geometry["coordinates"] = [[ring for ring in part if encloses(ring)]
                                   for part in parts if part and encloses(part[0])]
    return [feature for feature in features if feature["geometry"]["coordinates"]]


def encloses(ring: list[list[float]]) -> bool:
    """Whether a ring has any area."""
    return abs(sum((a[0] - b[0]) * (a[1] + b[1]) for a, b in itertools.pairwise(ring))) > 1e-9


def europe(world: Path) -> list[Feature]:
    """Regions of the six largest countries, and the others whole, without distant islands."""
    with open(Path(__file__).parent / "europe-regions.csv", encoding="utf-8") as table:
        names = {row["id"]: row["name"] for row in csv.DictReader(table)}
    whole = ("ALB AUT BEL BGR BIH CHE CZE DNK EST FIN GRC HRV HUN IRL KOS LTU LUX LVA MKD MNE NLD "
             "NOR PRT ROU SRB SVK SVN SWE").split()
    key = ("CASE WHEN adm0_a3 IN ('DEU', 'POL') THEN adm0_a3 || '-' || name "
           "WHEN adm0_a3 IN ('FRA', 'ITA', 'ESP') THEN fips "
           "WHEN adm0_a3 = 'GBR' THEN gu_a3 ELSE adm0_a3 END")
    sql = (
        f"SELECT id, name, {SIZE}, geom FROM (SELECT {key} AS id, ST_Union(geom) AS geom, "
        "CASE WHEN adm0_a3 IN ('DEU', 'POL') THEN name ELSE admin END AS name "
        "FROM states_provinces WHERE MbrMinX(geom) > -11 AND MbrMinY(geom) BETWEEN 30 AND 72 "
        f"AND (adm0_a3 IN {('DEU', 'POL', *whole)} OR {key} IN {tuple(names)}) GROUP BY 1)"
    )
    features = thinned(query(world, sql, 2), 0.05)
    for properties in (feature["properties"] for feature in features):
        properties["name"] = names.get(properties["id"], properties["name"])
    return with_generated_values(features, 8000)


def countries(world: Path) -> list[Feature]:
    """The world without Antarctica, and without what is too small to see."""
    sql = (f"SELECT replace(ISO_A3, '-99', 'XKX') AS id, NAME AS name, {SIZE}, geom "
           "FROM countries WHERE ISO_A3 != 'ATA' AND ST_Area(geom) > 0.2")
    return with_generated_values(thinned(query(world, sql, 1), 0.4), 8000)


def us_counties(atlas: Path, vega: Path) -> list[Feature]:
    """The counties of the 48 states that have an unemployment rate."""
    with open(vega / "data/unemployment.tsv", encoding="utf-8") as table:
        rates = {int(r["id"]): float(r["rate"]) for r in csv.DictReader(table, delimiter="\t")}
    sql = ("SELECT id, name, geometry FROM counties "
           "WHERE id < '57' AND substr(id, 1, 2) NOT IN ('02', '15')")
    features = [feature for feature in query(atlas / "counties-10m.json", sql, 2)
                if feature["geometry"] and int(feature["properties"]["id"]) in rates]
    for properties in (feature["properties"] for feature in features):
        properties["unemployment"] = rates[int(properties["id"])]
    return thinned(features, 0.005)


def main() -> None:
    """Writes every map next to this script."""
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    atlas, vega, world = (Path(argument) for argument in sys.argv[1:])
    write("us-states", us_states(atlas, vega))
    write("us-counties", us_counties(atlas, vega))
    write("uk-areas", uk_areas(world))
    write("europe", europe(world))
    write("world", countries(world))


if __name__ == "__main__":
    main()
