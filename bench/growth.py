"""Time and memory at a usual size and at ten times that. Each is the other's peer."""

import json
import math
import subprocess
from collections.abc import Callable
from pathlib import Path

from analysis import cost_of

HEAD = "vistrial: 1\nconditions: {c: {vis: choropleth}}\n"


def table(folder: Path, rows: int) -> list[str]:
    with open(folder / "t.csv", "w", encoding="utf-8") as file:
        file.write("id,group,y\n")
        file.writelines(f"{row},g{row % 7},{math.sin(row):.4f}\n" for row in range(rows))
    return ["stats", "describe", "t.csv", "y ~ group"]


def trials(folder: Path, count: int) -> list[str]:
    (folder / "p.yaml").write_text(
        HEAD + "datasets: {us: {builtin: us-states}}\n"
        f"procedure: [block: {{repeat: {count}, task: {{kind: region}}}}]\n", encoding="utf-8")
    return ["schedule", "p.yaml", "--participants", "20"]


def areas(folder: Path, count: int) -> list[str]:
    def square(index: int) -> object:
        y, x = divmod(index, math.isqrt(count))
        corners = (0, 0), (1, 0), (1, 1), (0, 1), (0, 0)
        ring = [[(x + dx) / 50, (y + dy) / 50] for dx, dy in corners]
        return {"type": "Feature", "properties": {"id": f"a{index}", "v": index % 97},
                "geometry": {"type": "Polygon", "coordinates": [ring]}}
    with open(folder / "m.geojson", "w", encoding="utf-8") as file:
        file.write('{"type": "FeatureCollection", "features": [')
        file.writelines(("," if i else "") + json.dumps(square(i)) for i in range(count))
        file.write("]}")
    (folder / "p.yaml").write_text(
        HEAD + "datasets: {m: {areas: m.geojson, values: {column: v}}}\n"
        "procedure: [explore: Look]\n", encoding="utf-8")
    return ["check", "p.yaml"]


def report_growth(program: str, folder: Path) -> None:
    def merge(folder: Path, participants: int) -> list[str]:
        (folder / "p.yaml").write_text(
            HEAD + "datasets: {us: {builtin: us-states}}\nsimulation: {time: 0.5 s}\n"
            "procedure: [block: {repeat: 20, task: {kind: given, prompt: Which, truth: 50}}]\n",
            encoding="utf-8")
        station = f"station-{participants}.db"
        subprocess.run([program, "simulate", "p.yaml", "--db", station, "--participants",
                        str(participants)], cwd=folder, capture_output=True, check=True)
        return ["merge", station, "-o", f"merged-{participants}.db"]

    cases: list[tuple[Callable[[Path, int], list[str]], int]] = [
        (table, 500_000), (trials, 10_000), (areas, 5_000), (merge, 100)]
    print("\nGrowth: seconds and most resident MB, at a size and at ten times that")
    for make, size in cases:
        costs = [cost_of([program, *make(folder, count)], folder) for count in (size, 10 * size)]
        print(f"  {make.__name__:7} {size:7}: "
              + "; ".join(f"{s:.2f} s, {mb:.0f} MB" for s, mb in costs), flush=True)
