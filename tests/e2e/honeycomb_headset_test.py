"""A scripted controller picks a tile under Monado."""

import struct

from harness import Case, Sitting, main_with_monado
from wearer import Wearer

STUDY = """\
vistrial: 1
datasets: {points: {kind: points, generate: 4000, tiles_across: 10}}
conditions: {amber: {vis: hexbin, style: amber}}
timing: {double_click: 0.2 s}
procedure: [block: {repeat: 2, task: {kind: tile, question: q3}}]
"""


class Honeycomb(Case):
    def column(self, sitting, part, name):
        (cells,), = sitting.query(f"SELECT cells FROM stimulus_parts WHERE part = '{part}' AND "
                                  f"name = '{name}' ORDER BY stimulus_id DESC LIMIT 1")
        return struct.unpack(f"<{len(cells) // 8}d", cells)

    def test_a_tile_that_is_pointed_at_and_clicked_is_logged_and_scored(self):
        wearer = Wearer(self)
        sitting = wearer.sitting = Sitting(self, self.write("p.yaml", STUDY), "--participant", "P1")
        wearer.reach_stimulus()
        answers = []
        for trial, right in (1, True), (2, False):
            sitting.await_samples()
            truth = sitting.query("SELECT truth FROM stimuli ORDER BY id DESC")[0][0]
            marked = self.column(sitting, "marks", "tile")
            tile = int(next(t for t in marked if (t == truth) == right))
            answers.append((tile, 1 - right))
            # Centres run from 0 to 100 and up seven rows, and the plot is 1 m for 11.3 tiles.
            x, y = (self.column(sitting, "tiles", axis)[tile] for axis in "xy")
            wearer.hand.position = (x - 50) / 113, 1.55 + (y - 30.3) / 113, -0.3
            wearer.hand.orientation = 0, 0, 0, 1
            wearer.puppet.send()

            def logged(name):
                return sitting.query(f"SELECT 1 FROM states WHERE name = '{name}' AND "
                                     f"value = {tile} AND attempt_id = {trial}")
            sitting.until(lambda: logged("pointed"))
            wearer.hand.trigger = 1
            wearer.puppet.send()
            sitting.until(lambda: logged("picked"))
            wearer.hand.trigger = 0
            sitting.expect("stimulus" if right else "end", wearer.confirm)
        self.assertEqual(sitting.query("SELECT answer, error FROM attempts"), answers)


if __name__ == "__main__":
    main_with_monado()
