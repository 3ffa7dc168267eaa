"""The cost of a session's frames, as bench/frames.c measures it."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any


def frames(build: Path, protocol: Path, minutes: int, draw_every: int) -> Any:
    """Mesa's no-op driver does all of GL's bookkeeping, and draws nothing."""
    command = [str(build / "bench-frames"), str(protocol), "--minutes", str(minutes)]
    command += ["--db", str(protocol.with_suffix(f".{minutes}.db"))]
    command += ["--draw-every", str(draw_every)]
    return json.loads(subprocess.check_output(command, env=os.environ | {"GALLIUM_NOOP": "1"}))


def report_frames(build: Path, protocols: list[Path]) -> None:
    print("\nCPU ms for a stereo frame (budget: 0.5 at p99, 60 draws, no allocation, no disk call)")
    print(f"{'vis':13} areas  frames median   p99 | empty p99 | worst between trials |"
          " draws/eye allocations disk")
    for protocol in protocols:
        cost = frames(build, protocol, 5, 1)
        steady = cost["steady"]
        print(f"{protocol.stem:13} {cost['areas']:5} {steady['frames']:7} {steady['median']:6.3f} "
              f"{steady['p99']:5.3f} | {cost['empty']['p99']:9.3f} | "
              f"{cost['between']['most']:20.2f} | {cost['draws']:9} {cost['allocations']:11} "
              f"{cost['disk_calls']:4}", flush=True)
        if (morphing := cost["morphing"])["frames"]:
            print(f"{'  in mid-morph':19} {morphing['frames']:7} {morphing['median']:6.3f} "
                  f"{morphing['p99']:5.3f} |")
    print(f"The console's page, five times a second: median {cost['console']['median']:.3f}, "
          f"p99 {cost['console']['p99']:.3f}")
