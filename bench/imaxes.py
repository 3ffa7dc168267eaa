"""The frames of ImAxes with 100,000 generated rows and 30 axes, beside the same with 100 rows."""

import json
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
    }


def report_imaxes(build: Path, folder: Path) -> None:
    """A simulated participant moves the axes, and each trial starts from the layout again."""
    print(f"\nImAxes with {AXES} axes: CPU ms for a stereo frame (budget: 0.5 at p99, 60 draws, "
          "no allocation, no disk call)")
    print("layout       rows  frames median   p99 | empty p99 | worst between trials |"
          " draws/eye allocations disk")
    for name, layout in layouts().items():
        for rows in (100, 100_000):
            protocol = folder / f"imaxes-{name.replace(' ', '-')}-{rows}.yaml"
            protocol.write_text(PROTOCOL.format(rows=rows, layout=json.dumps(layout)),
                                encoding="utf-8")
            cost = frames(build, protocol, 2, 1)
            steady = cost["steady"]
            print(f"{name:9} {rows:7} {steady['frames']:7} {steady['median']:6.3f} "
                  f"{steady['p99']:5.3f} | {cost['empty']['p99']:9.3f} | "
                  f"{cost['between']['most']:20.2f} | {cost['draws']:9} "
                  f"{cost['allocations']:11} {cost['disk_calls']:4}", flush=True)
