"""A scripted head in Monado leans over a terrain, and the level of detail follows."""

from harness import Case, Sitting, main_with_monado
from wearer import Wearer

STUDY = """\
vistrial: 1
datasets: {hills: {kind: terrain, builtin: jacksboro, generate: 5000}}
conditions: {model: {vis: terrain, mesh_cells: 48}}
procedure: [block: {task: {kind: terrain-value, north: 0.9-1}}]
"""


class TerrainInHeadset(Case):
    def latest(self, name):
        rows = self.sitting.query(
            f"SELECT value FROM states WHERE name = '{name}' ORDER BY sample DESC LIMIT 1")
        return rows[0][0] if rows else None

    def move_head(self, position):
        """Returns the level at the target, once the head is logged there."""
        def there():
            pose = self.sitting.latest_pose("head")
            return pose and None not in pose and all(
                abs(a - b) < 1e-4 for a, b in zip(pose, position))
        self.wearer.puppet.head.position = position
        self.wearer.puppet.send()
        self.sitting.until(there)
        return self.latest("target_1_level")

    def test_leaning_in_brings_detail_and_the_stick_changes_the_classes(self):
        self.wearer = Wearer(self)
        self.sitting = Sitting(self, self.write("p.yaml", STUDY), "--participant", "P1")
        self.wearer.sitting = self.sitting
        self.wearer.reach_stimulus()
        self.assertEqual(self.move_head((0, 1.6, 0)), 3)
        self.assertEqual(self.move_head((0, 1.65, -0.75)), 1)
        viewpoint = [self.latest(f"viewpoint_{axis}") for axis in "xyz"]
        self.assertEqual(self.move_head((0.005, 1.65, -0.73)), 1)
        self.assertEqual([self.latest(f"viewpoint_{axis}") for axis in "xyz"], viewpoint)
        self.assertEqual(self.move_head((0, 1.6, 0.1)), 3)

        self.assertEqual(self.latest("classes"), 1)
        self.wearer.hand.thumbstick = (1, 0)
        self.wearer.puppet.send()
        self.sitting.until(lambda: self.latest("classes") == 2)
        self.assertNotRegex(self.sitting.log.read_text(), "VALID_(ERROR|WARNING)|XR_ERROR")


if __name__ == "__main__":
    main_with_monado()
