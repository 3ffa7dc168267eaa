"""Rebuilds the bundled maps from the packages that README.md credits.

Usage: python3 data/sets/make.py US_ATLAS_DIR VEGA_DATASETS_DIR WORLD_MAP_GPKG

The first two are the unpacked npm packages. Needs ogr2ogr, from Debian's gdal-bin.
"""

import csv
import hashlib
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


def with_generated_values(features: list[Feature]) -> list[Feature]:
    """Replaces each feature's `size` by a made-up density.

    Administrative areas are drawn to hold similar numbers of people, so one over the size, with
    some noise, is skewed and clustered much as a real density is.
    """
    for feature in features:
        properties = feature["properties"]
        digest = hashlib.sha256(properties["id"].encode()).digest()
        noise = statistics.NormalDist(0, 0.3).inv_cdf((int.from_bytes(digest[:4]) + 0.5) / 2**32)
        density = 1e5 * math.exp(noise) / (properties.pop("size") + 30)
        properties["generated"] = float(f"{density:.4g}")
    return features


SIZE = "ST_Area(geom) * 12364 * cos(radians(ST_Y(ST_Centroid(geom)))) AS size"


def uk_areas(world: Path) -> list[Feature]:
    """The United Kingdom's counties, boroughs and districts."""
    sql = (
        f"SELECT printf('UK%03d', row_number() OVER (ORDER BY name, fid)) AS id, name, {SIZE}, "
        "geom FROM states_provinces WHERE adm0_a3 = 'GBR'"
    )
    return with_generated_values(query(world, sql, 4))


def main() -> None:
    """Writes every map next to this script."""
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    atlas, vega, world = (Path(argument) for argument in sys.argv[1:])
    write("us-states", us_states(atlas, vega))
    write("uk-areas", uk_areas(world))


if __name__ == "__main__":
    main()
