"""Binning beside R's hexbin, and the frames of a honeycomb plot with few points and with many."""

import random
import subprocess
from pathlib import Path

from analysis import ROUNDS, in_r, r_has, report_pair
from sessions import report_frames

PROTOCOL = """\
vistrial: 1
datasets: {{points: {{kind: points, file: {name}.csv, tiles_across: 30}}}}
conditions:
  shown: {{vis: hexbin, style: amber, pointing: true, adjust: [zoom, relief_tiles, point_mm]}}
simulation: {{movement: 0.7}}
procedure: [block: {{repeat: 2000, task: {{kind: tile, margin: 0.01}}}}]
"""


def report_honeycomb(build: Path, folder: Path) -> None:
    if r_has("hexbin"):
        ours, theirs = [], []
        for _ in range(ROUNDS):
            ours.append(float(subprocess.check_output(build / "bench-binning")))
            theirs.append(in_r("binning", folder)[0])
        report_pair("Binning 10 million points (budget: 20 times): ms", ours, theirs, 1000)
    chance = random.Random(1)
    lines = "".join(f"{chance.gauss(0, 1):.3f},{chance.gauss(0, 1):.3f}\n" for _ in range(10000))
    protocols = []
    for name, times in ("hexbin-10k", 1), ("hexbin-10M", 1000):
        (folder / f"{name}.csv").write_text("x,y\n" + lines * times, encoding="utf-8")
        protocols.append(folder / f"{name}.yaml")
        protocols[-1].write_text(PROTOCOL.format(name=name), encoding="utf-8")
    report_frames(build, protocols)
