"""Worlds-in-Wedges with six worlds: its frames, and its drawing against that of one world."""

import json
import subprocess
from pathlib import Path

from sessions import report_frames

# Each has a name, and how the subplots are laid out.
LAYOUTS = [("wedges", "spacing_m: 15"), ("wedges-apart", "spacing_m: 36.6, start_m: 16")]

PROTOCOL = """\
vistrial: 1
datasets: {{forests: {{kind: forest, generate: 240}}}}
conditions:
  six: {{vis: wedges, examples: 6, browse: false, {layout}}}
  one: {{vis: one-world, examples: 6, browse: false, {layout}}}
simulation: {{movement: 0.7}}
procedure:
  - block: {{repeat: 2000, with: {{condition: six}}, task: {{kind: forest-most, worlds: 6}}}}
"""


def report_wedges(build: Path, folder: Path) -> None:
    protocols = [folder / f"{name}.yaml" for name, _ in LAYOUTS]
    for protocol, (_, layout) in zip(protocols, LAYOUTS):
        protocol.write_text(PROTOCOL.format(layout=layout), encoding="utf-8")
    report_frames(build, protocols)
    print("\nms to draw one eye of 800 by 800, rasterising included (budget: a ratio of 1.5)")
    print(f"{'':13} head turned  six wedges  one world  ratio")
    for protocol in protocols:
        for cost in json.loads(subprocess.check_output([build / "bench-wedges", protocol])):
            print(f"{protocol.stem:13} {cost['turn_deg']:11} {cost['wedges']:11.1f} "
                  f"{cost['one']:10.1f} {cost['wedges'] / cost['one']:6.2f}", flush=True)
