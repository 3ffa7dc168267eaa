"""The frames of ImAxes with 100,000 generated rows and 30 axes, beside the same with 100 rows."""

import json
import subprocess
from pathlib import Path

from sessions import frames

AXES = 30
PROTOCOL = """\
vistrial: 1
datasets: {{table: {{kind: table, generate_rows: {rows}, generate_columns: 30}}}}
conditions: {{shown: {{vis: imaxes, colour: A, size: B, layout: {layout}}}}}
simulation: {{movement: 0.7}}
procedure: [block: {{repeat: 2000, task: {{kind: correlation, rows: 0, columns: 30}}}}]
"""


def axis(index: int, x: float, y: float, z: float, along: str) -> str:
    """One entry of a layout. Every third axis is filtered."""
    bounds = " filter 20 80" if index % 3 == 0 else ""
    return f"column {index + 1} at {x:.2f} {y:.2f} {z:.2f} along {along}{bounds}"


def layouts() -> dict[str, list[str]]:
    """Layouts by name. Each has all the axes, and the shelf is shown too."""
    directions = ["1 0 0", "0 1 0", "0 0 -1"]
    half = AXES // 2
    return {
        "parallel": [axis(i, 0.25 * (i - half), 0, -0.6, directions[1]) for i in range(AXES)],
        "matrix": [axis(i, 0.28 * i - 2, 0, -0.6, directions[0]) for i in range(half)]
        + [axis(half + i, -2, 0.28 * i, -0.6, directions[1]) for i in range(half)],
        "linked 3D": [axis(i, 0.36 * (i // 3 - 5), 0, -0.6, directions[i % 3])
                      for i in range(AXES)],
        "435 links": [axis(i, 0.045 * (i % 6), 0, -0.6 - 0.045 * (i // 6), directions[1])
                      for i in range(AXES)],
        "3D matrix": [axis(i, 0.28 * i - 1.4, 0, -0.6, directions[0]) for i in range(10)]
        + [axis(10 + i, -1.4, 0.28 * i, -0.6, directions[1]) for i in range(10)]
        + [axis(20 + i, -1.4, 0, -0.6 - 0.28 * i, directions[2]) for i in range(10)],
    }


def write_protocol(folder: Path, name: str, rows: int) -> Path:
    protocol = folder / f"imaxes-{name.replace(' ', '-')}-{rows}.yaml"
    protocol.write_text(PROTOCOL.format(rows=rows, layout=json.dumps(layouts()[name])),
                        encoding="utf-8")
    return protocol


def report_imaxes_drawing(build: Path, folder: Path) -> None:
    """Every frame is drawn in full, in software, so this takes some minutes."""
    print("\nImAxes, the most that a frame draws for one eye of 2,000 by 2,200 (budget: 60 calls, "
          "6 million vertices, 8 screens)")
    print(f"{'layout':9} {'rows':>7} {'':21} frames last change | calls   vertices screens")
    for name, rows in (("matrix", 100_000), ("parallel", 1000), ("parallel", 100_000),
                       ("linked 3D", 1000), ("linked 3D", 100_000)):
        command = [str(build / "bench-imaxes-drawing"), str(write_protocol(folder, name, rows))]
        output = subprocess.check_output(command + (["--handle"] if name == "matrix" else []))
        for run in map(json.loads, output.splitlines()):
            print(f"{name:9} {rows:7} {run['name']:21} {run['frames']:6} {run['last_change']:11} | "
                  f"{run['calls']:5} {run['vertices']:10} {run['screens']:7.1f}", flush=True)


def report_imaxes(build: Path, folder: Path) -> None:
    """A simulated participant moves the axes, and each trial starts from the layout again."""
    print(f"\nImAxes with {AXES} axes: CPU ms for a stereo frame (budget: 0.5 at p99, 60 draws, "
          "no allocation, no disk call)")
    print("layout       rows  frames median   p99 | empty p99 | worst between trials |"
          " draws/eye allocations disk")
    for name in layouts():
        for rows in (100, 100_000):
            cost = frames(build, write_protocol(folder, name, rows), 2, 1)
            steady = cost["steady"]
            print(f"{name:9} {rows:7} {steady['frames']:7} {steady['median']:6.3f} "
                  f"{steady['p99']:5.3f} | {cost['empty']['p99']:9.3f} | "
                  f"{cost['between']['most']:20.2f} | {cost['draws']:9} "
                  f"{cost['allocations']:11} {cost['disk_calls']:4}", flush=True)
