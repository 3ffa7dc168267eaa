"""A scripted pair of hands under Monado builds a scatterplot from the shelf, and filters it."""

import math

from harness import Case, Screenshot, Sitting, main_with_monado
from wearer import Wearer, turn

STUDY = """\
vistrial: 1
datasets: {t: {kind: table, file: t.csv}}
conditions: {free: {vis: imaxes, point_m: 0.02, opacity: 1}}
timing: {gap: 0.1 s}
procedure: [block: {task: {kind: correlation, columns: 2, strength: 0-1}}]
"""
# Whichever of the columns is upright, the rows are at the same places.
ROWS = [(0, 0), (100, 100), (30, 80), (80, 30)]
SHELVED = [(-0.1, 1.189, -0.544), (0.035, 1.189, -0.544)]
CORNER = (-0.14, 1.5, -0.5)
# Monado's left eye, as headset_test.py describes it.
TAN_ACROSS = math.tan(math.radians(85 / 2))
TAN_UP = TAN_ACROSS * 70 / 65


def along(value):
    return 0.28 * (0.06 + 0.87 * value / 100)


def rows_seen():
    shot = Screenshot()
    seen = []
    for x, y in ROWS:
        across = (CORNER[0] + along(x) + 0.0315) / -CORNER[2] / TAN_ACROSS
        up = (CORNER[1] + along(y) - 1.6) / -CORNER[2] / TAN_UP
        colour = shot.colour((1 + across) * 240, (1 - up) * 270)
        seen.append(math.dist(colour, (0x8E, 0xC5, 0xF2)) < 12)
    return seen


class Hands(Case):
    def state(self, name):
        """Its value and label in the latest sample."""
        rows = self.sitting.query(
            f"SELECT value, label FROM states WHERE name = '{name}' AND "
            "sample = (SELECT max(sample) FROM states WHERE name = 'axes')")
        return rows[0] if rows else (None, None)

    def settle(self):
        """Sends the hands' poses, and returns once two more samples have them."""
        self.puppet.send()

        def there():
            return all(
                len(rows := self.sitting.query(
                    f"SELECT x, y, z FROM poses WHERE object = '{name}' AND x IS NOT NULL "
                    "ORDER BY sample DESC LIMIT 3")) == 3
                and all(math.dist(row, hand.position) < 1e-4 for row in rows)
                for name, hand in (("left", self.puppet.left), ("right", self.puppet.right)))
        self.sitting.until(there)

    def squeeze(self, hand, level):
        hand.trigger = level
        self.puppet.send()

    def test_two_axes_from_the_shelf_make_a_scatterplot_that_a_handle_filters(self):
        self.write("t.csv", "x,y\n" + "".join(f"{x},{y}\n" for x, y in ROWS))
        wearer = Wearer(self)
        self.puppet = wearer.puppet
        left, right = self.puppet.left, self.puppet.right
        sitting = self.sitting = Sitting(self, self.write("p.yaml", STUDY), "--participant", "P1")
        wearer.sitting = sitting
        wearer.reach_stimulus()
        left.position, right.position = SHELVED
        left.orientation = right.orientation = (0, 0, 0, 1)
        self.settle()
        self.squeeze(left, 1)
        self.squeeze(right, 1)
        sitting.until(lambda: self.state("grips")[0] == 2)

        left.position, right.position = (-0.14, 1.64, -0.5), (0.1, 1.64, -0.5)
        self.puppet.send()
        sitting.until(lambda: self.state("link1")[1] == "x ↔ y")
        right.position, right.orientation = (0.02, 1.49, -0.49), turn((0, 0, 1), -84)
        self.settle()
        self.assertEqual(self.state("plot2d_1"), (3, "x × y"))
        self.squeeze(right, 0)
        sitting.until(lambda: self.state("grips")[0] == 1)
        self.assertLess(math.dist(sitting.latest_pose("axis2")[:3], (0, 1.5, -0.5)), 1e-3)
        self.squeeze(left, 0)
        sitting.until(lambda: self.state("grips")[0] == 0)
        left.position = right.position = (-0.6, 1.2, -0.2)
        self.puppet.send()
        sitting.until(lambda: rows_seen() == [True] * 4)

        right.position = (CORNER[0] + 0.032, CORNER[1] + along(100), CORNER[2])
        self.settle()
        self.squeeze(right, 1)
        sitting.until(lambda: self.state("grips")[0] == 1)
        right.position = (-0.3, CORNER[1] + along(60), CORNER[2])
        self.puppet.send()
        sitting.until(lambda: self.state("axis1_filter_high")[0] == 60)
        self.squeeze(right, 0)
        sitting.until(lambda: self.state("grips")[0] == 0)
        right.position = left.position  # the handles go back in, and uncover the corner
        self.puppet.send()
        sitting.until(lambda: rows_seen() == [True, False, False, True])
        self.assertNotRegex(sitting.log.read_text(), "VALID_(ERROR|WARNING)|XR_ERROR")


if __name__ == "__main__":
    main_with_monado()
