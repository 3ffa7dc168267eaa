"""Rebuilds penguins.csv from the package that README.md credits.

Usage: python3 data/sets/penguins.py VEGA_DATASETS_DIR

The folder is the unpacked npm package.
"""

import csv
import json
import sys
from pathlib import Path

COLUMNS = {
    "Species": "species",
    "Island": "island",
    "Beak Length (mm)": "beak length (mm)",
    "Beak Depth (mm)": "beak depth (mm)",
    "Flipper Length (mm)": "flipper (mm)",
    "Body Mass (g)": "mass (g)",
    "Sex": "sex",
}
SEXES = {"FEMALE": "female", "MALE": "male"}  # the source also has null and a full stop


def main() -> None:
    """Writes the table next to this script."""
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    birds = json.loads((Path(sys.argv[1]) / "data/penguins.json").read_text(encoding="utf-8"))
    with open(Path(__file__).with_suffix(".csv"), "w", encoding="utf-8", newline="") as table:
        writer = csv.writer(table, lineterminator="\n")
        writer.writerow(COLUMNS.values())
        for bird in birds:
            bird["Sex"] = SEXES.get(bird["Sex"])
            writer.writerow(bird[key] for key in COLUMNS)


if __name__ == "__main__":
    main()
