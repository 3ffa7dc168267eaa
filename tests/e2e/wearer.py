"""A scripted person in Monado's headset."""

import math
import os
import time

LEAST_RELEASE_S = 0.05  # a button that is down again sooner has only bounced
ONE_TRIAL = """\
vistrial: 1
datasets: {us: {builtin: us-states}}
conditions: {flat: {vis: choropleth, tilt_deg: 0, distance_m: 1}}
timing: {double_click: 5 s, gap: 0.1 s}
procedure:
  - block: {task: {kind: region}}
"""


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
        self.sitting = None
        self.layer = case.folder / "layer"
        self.layer.mkdir(exist_ok=True)
        for name in ("commands", "frames"):
            (self.layer / name).touch()
        os.environ["RIG_LAYER_FOLDER"] = str(self.layer)

    def runtime(self, command):
        """Makes the runtime seem to do something. tests/xr/layer.h lists the commands."""
        with open(self.layer / "commands", "a", encoding="ascii") as commands:
            commands.write(command + "\n")

    def frames(self):
        return (self.layer / "frames").stat().st_size

    def await_frames(self, count=2):
        """Returns once the program has read the controllers this many more times, or has ended."""
        goal = self.frames() + count
        self.sitting.until(lambda: self.frames() >= goal or self.sitting.process.poll() is not None)

    def set(self, **parts):
        """Changes parts of the hand, and waits for the program to read them."""
        for name, value in parts.items():
            setattr(self.hand, name, value)
        self.puppet.send()
        self.await_frames()

    def release(self, **parts):
        self.set(**parts)
        time.sleep(LEAST_RELEASE_S)

    def hold(self, button, value, until=lambda: True):
        idle = getattr(self.hand, button)
        self.set(**{button: value})
        self.sitting.until(until)
        self.release(**{button: idle})

    def confirm(self):
        self.hold("a", True)

    def click(self):
        self.hold("trigger", 1)

    def double_click(self):
        """A frame for each change, since clicks within three frames are quick however slow those
        are."""
        self.await_frames(1)
        for value in (1, 0, 1, 0):
            self.hand.trigger = value
            self.puppet.send()
            read = self.frames()
            time.sleep(2 * LEAST_RELEASE_S)
            self.sitting.until(lambda: self.frames() > read)

    def push(self, x, y, times=1):
        for _ in range(times):
            self.hold("thumbstick", (x, y))

    def point_and_click(self, x, y):
        """Straight ahead, from a point in front of the face."""
        away = self.hand.position, self.hand.orientation
        self.set(position=(x, y, -0.3), orientation=(0, 0, 0, 1))
        time.sleep(0.4)  # a new panel takes no clicks
        self.click()
        self.set(position=away[0], orientation=away[1])

    def pass_with(self, act):
        """Returns the name of the next screen. A screen takes a moment to reach the database, and
        acting again within that moment would act on the next."""
        def act_and_wait():
            act()
            deadline = time.monotonic() + 1
            while not self.sitting.moved_on() and time.monotonic() < deadline:
                time.sleep(0.02)
        return self.sitting.next_screen(act_and_wait)

    def reach_stimulus(self):
        """For a study that starts with a trial, before which a controller must be tried."""
        self.sitting.expect("test-press")
        self.sitting.case.assertEqual(self.pass_screen(), "stimulus")

    def pass_screen(self):
        """Gets past the screen that is up. Returns the name of the next."""
        name = self.sitting.screen()[1]

        def answer():
            self.push(1, 0)
            self.confirm()

        acts = {"stimulus": self.double_click, "answer": answer, "question": answer}
        return self.pass_with(acts.get(name, self.confirm))
