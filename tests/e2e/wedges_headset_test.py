"""Worlds-in-Wedges against Monado, with a scripted hand."""

import itertools
import math
import os

from wedges_state import BROWSING_STUDY, await_state, easternmost_closed_site, state
from harness import Case, Screenshot, Sitting, main_with_monado
from wearer import Wearer


def pointing(start, at):
    x, y, z = (b - a for a, b in zip(start, at))
    yaw, pitch = math.atan2(-x, -z) / 2, math.atan2(y, math.hypot(x, z)) / 2
    return (math.cos(yaw) * math.sin(pitch), math.sin(yaw) * math.cos(pitch),
            -math.sin(yaw) * math.sin(pitch), math.cos(yaw) * math.cos(pitch))


class Wedges(Case):
    def act(self, wanted, **hand):
        for name, value in hand.items():
            setattr(self.wearer.hand, name, value)
        self.wearer.puppet.send()
        await_state(self.sitting, **wanted)

    def test_a_hand_opens_widens_and_reorders_worlds_and_walks_in_them_all(self):
        os.environ["SDL_AUDIODRIVER"] = "none"
        self.wearer = Wearer(self)
        self.sitting = sitting = self.wearer.sitting = Sitting(
            self, self.write("p.yaml", BROWSING_STUDY), "--participant", "P1")
        self.wearer.reach_stimulus()
        await_state(sitting, a_angle_deg=110, b_angle_deg=110)

        site, mark = easternmost_closed_site(sitting)
        start = (0.2, 1.2, -0.3)
        self.act({"site": site}, position=start, orientation=pointing(start, mark))
        self.act({"c_site": site, "c_order": 3}, trigger=1)

        # Two presses in one place would be a double-click, so the hand moves between them.
        start = (0, 1.3, -0.2)
        disc = sitting.latest_pose("miniature_a")[:3]
        self.act({"focus": 1}, trigger=0, position=start, orientation=pointing(start, disc))
        self.act({"held": 1}, trigger=1)
        self.act({"a_angle_deg": lambda angle: abs(angle - 110) < 0.1}, position=(0, 1.55, -0.2))
        self.act({"a_order": 3, "b_order": 1, "c_order": 2}, position=(0.9, 1.55, -0.2))
        self.act({"held": 0}, trigger=0)

        # C now has the second quarter of the span, and A the right half: their frames meet ahead.
        def frames_meet_in_row(shot, eye, y):
            row = [shot.colour(480 * eye + x, y) for x in range(215, 266)]
            seen = [name for colour in row for name, frame in (("A", (0x56, 0xB4, 0xE9)),
                                                               ("C", (0x00, 0x9E, 0x73)))
                    if math.dist(colour, frame) < 12]
            return seen[:1] + seen[-1:] == ["C", "A"]

        def frames_meet_in(eye):
            shot = Screenshot()  # the question hides some of these rows
            return any(frames_meet_in_row(shot, eye, y) for y in range(30, 130, 10))

        self.wearer.puppet.left.squeeze = 1
        self.act({"all_worlds": 1})
        sitting.until(lambda: frames_meet_in(0) and frames_meet_in(1))
        self.act({"b_north_m": lambda north: north > -25.5}, thumbstick=(0, 1))
        walked = state(sitting)
        self.assertEqual(walked["a_north_m"], walked["b_north_m"])
        self.assertGreater(walked["vignette"], 0)
        sitting.process.terminate()
        sitting.process.wait()
        self.assertNotRegex(sitting.log.read_text(), "VALID_(ERROR|WARNING)|XR_ERROR|warning")
        self.assertEqual(sitting.log.read_text().count("going on without sound"), 1)

        self.export()
        orders = [float(s["value"]) for s in self.rows("states") if s["name"] == "a_order"]
        self.assertEqual([order for order, _ in itertools.groupby(orders)], [1, 3])


if __name__ == "__main__":
    main_with_monado()
