"""A scripted person in Monado's headset."""

import math
import random
import time


def turn(axis, degrees):
    half = math.radians(degrees) / 2
    return (*(a * math.sin(half) for a in axis), math.cos(half))


class Wearer:
    def __init__(self, case):
        from puppet import Puppet  # only inside the rig
        self.puppet = case.enterContext(Puppet())
        self.hand = self.puppet.right
        self.hand.orientation = turn((1, 0, 0), -60)  # at the floor, away from any panel
        self.puppet.send()
        self.beat_s = 0.12
        self.chance = random.Random(1)
        self.sitting = None

    def hold(self, button, value, beats=1):
        """Lets go early if the screen changes, so that nothing carries over to the next."""
        idle = getattr(self.hand, button)
        for level, count in ((value, beats), (idle, 1)):
            setattr(self.hand, button, level)
            self.puppet.send()
            for _ in range(count):
                # Uneven, or the presses could keep falling between frames.
                time.sleep(self.beat_s * self.chance.uniform(0.5, 2))
                if self.sitting.moved_on():
                    break

    def confirm(self):
        self.hold("a", True)

    def click(self):
        self.hold("trigger", 1)

    def push(self, x, y, beats=1):
        self.hold("thumbstick", (x, y), beats)

    def point_and_click(self, x, y):
        """Straight ahead, from a point in front of the face."""
        away = self.hand.position, self.hand.orientation
        self.hand.position, self.hand.orientation = (x, y, -0.3), (0, 0, 0, 1)
        self.puppet.send()
        time.sleep(0.5)
        self.hold("trigger", 1, beats=5)
        time.sleep(0.5)
        self.hand.position, self.hand.orientation = away
        self.puppet.send()

    def pass_screen(self):
        """Gets past the screen that is up. Returns the name of the next."""
        name = self.sitting.screen()[1]

        def answer():
            self.push(1, 0)
            self.confirm()

        def slowly(act):
            act()
            time.sleep(2 * self.beat_s)

        if name == "stimulus":
            return self.sitting.next_screen(self.click)
        act = answer if name in ("answer", "question") else self.confirm
        return self.sitting.next_screen(lambda: slowly(act))
