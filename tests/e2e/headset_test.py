"""The real program against Monado, with a scripted head and hands."""

import itertools
import math
import os
import signal
import subprocess
import unittest

from harness import (ROOT, SHORT_STUDY, Case, Sitting, focus_window, main_with_monado,
                     wrong_colours, xdotool)
from wearer import Wearer, turn

# Monado shows the eyes side by side. Its remote headset has eyes 63 mm apart, each with a panel
# of 65 by 70 mm that spans 85 degrees across.
EYE_WIDTH, EYE_HEIGHT, HALF_IPD_M = 480, 540, 0.0315
TAN_ACROSS = math.tan(math.radians(85 / 2))
TAN_UP = TAN_ACROSS * 70 / 65

COMBINED_STUDY = """\
vistrial: 1
datasets: {us: {builtin: us-states}}
conditions: {a: {vis: tilt}, b: {vis: side-by-side}, c: {vis: toggle}}
factors: {condition: {order: fixed}}
timing: {double_click: 5 s}
procedure: [block: {cross: [condition], task: {kind: region}}]
"""
STAGES = [(0, "choropleth"), (25, "rising"), (45, "prism"), (56, "shrinking"),
          (64, "bars-on-map"), (75, "sliding"), (90, "bars")]


def pixel_in_eye(eye, half_ipd_m=HALF_IPD_M):
    """For a point of an upright map that is 1 m ahead and 0.1 m down."""
    def pixel_of(x, y):
        across = (x + (half_ipd_m, -half_ipd_m)[eye]) / TAN_ACROSS
        return (eye + (1 + across) / 2) * EYE_WIDTH, (1 - (y - 0.1) / TAN_UP) / 2 * EYE_HEIGHT
    return pixel_of


class Headset(Case):
    def sit(self, protocol=SHORT_STUDY):
        self.wearer = Wearer(self)
        self.wearer.sitting = Sitting(self, self.write("p.yaml", protocol), "--participant", "P1")
        return self.wearer.sitting

    def await_pose(self, name, expected):
        def there():
            pose = self.wearer.sitting.latest_pose(name)
            return pose and None not in pose and math.dist(pose, expected) < 1e-4
        self.wearer.puppet.send()
        self.wearer.sitting.until(there)

    def check_poses_and_grab(self, sitting):
        puppet, hand = self.wearer.puppet, self.wearer.hand
        self.await_pose("map", (0, 1.5, -1, 0, 0, 0, 1))
        puppet.head.position, puppet.head.orientation = (0.1, 1.7, 0.2), turn((0, 1, 0), 20)
        puppet.left.position, puppet.left.orientation = (-0.3, 1.1, -0.2), turn((0, 0, 1), 35)
        for name, device in (("head", puppet.head), ("left", puppet.left)):
            self.await_pose(name, device.position + device.orientation)
        hand.position, hand.orientation, hand.trigger = (0, 1.5, -0.5), (0, 0, 0, 1), 1
        puppet.send()
        sitting.until(lambda: sitting.query("SELECT 1 FROM states WHERE name = 'held' AND value"))
        sitting.await_samples()
        hand.position, hand.orientation = (0.2, 1.5, -0.5), turn((1, 0, 0), -30)
        self.await_pose("map", (0.2, 1.25, -0.5 - 0.5 * math.sqrt(0.75)) + hand.orientation)
        hand.trigger = 0
        puppet.head.position, puppet.head.orientation = (0, 1.6, 0), (0, 0, 0, 1)
        self.await_pose("head", (0, 1.6, 0, 0, 0, 0, 1))

    def test_a_study_runs_from_protocol_to_csv(self):
        sitting = self.sit()
        wearer = self.wearer
        sitting.expect("say")
        self.assertEqual(wearer.pass_screen(), "stimulus")
        for eye in (0, 1):
            sitting.until(lambda: not wrong_colours(sitting, pixel_in_eye(eye)))
            self.assertTrue(wrong_colours(sitting, pixel_in_eye(eye, -HALF_IPD_M)), "swapped eyes")
        self.check_poses_and_grab(sitting)
        self.assertEqual(wearer.pass_screen(), "answer")
        wearer.point_and_click(0.375 * (73 - 50) / 50, 1.6 - 0.12)  # the slider is 0.75 m long
        sitting.expect("stimulus", wearer.confirm)
        sitting.await_samples()
        self.assertEqual(wearer.pass_screen(), "answer")
        wearer.push(0, -1, times=7)
        sitting.expect("rest", wearer.confirm)
        focus_window("vistrial console")
        xdotool("key", "F2")
        sitting.expect("question")
        self.assertEqual(wearer.pass_screen(), "question")
        wearer.push(1, 0, times=6)
        self.assertEqual(wearer.pass_with(wearer.confirm), "question")
        xdotool("type", "fine, thanks")
        xdotool("key", "Return")
        sitting.expect("end")
        log = sitting.finish()
        self.assertIn("Core Validation Layer is initialized", log)
        self.assertNotRegex(log, "VALID_(ERROR|WARNING)|XR_ERROR|vistrial: warning")

        self.export()
        trials = self.rows("trials")
        self.assertEqual([(t["condition"], t["status"], t["answer"]) for t in trials],
                         [("flat", "done", "73"), ("raised", "done", "0")])
        answers = [row["answer"] for row in self.rows("answers")]
        self.assertEqual(sorted(answers[:2]) + answers[2:], ["1", "2", "5", "fine, thanks"])
        tilts = [float(s["value"]) for s in self.rows("states")
                 if (s["trial"], s["name"]) == ("1", "tilt_deg")]
        self.assertEqual((round(tilts[0], 2), round(tilts[-1], 2)), (0, 30))
        times_s = sorted(float(p["t_s"]) for p in self.rows("poses") if p["trial"] == "1")
        slowest_frame_s = max(b - a for a, b in itertools.pairwise(times_s))
        self.assertAlmostEqual(float(trials[0]["time_s"]), times_s[-1], delta=1 + slowest_frame_s)
        session = self.rows("sessions")[0]
        self.assertRegex(session["runtime"], "Monado")
        self.assertEqual((session["swapchain_format"], session["space"]),
                         ("GL_SRGB8_ALPHA8", "stage"))
        self.assertIn("index", [event["detail"] for event in self.rows("events")])

    def test_a_controller_tilts_the_map_through_every_stage_and_toggles_views(self):
        sitting = self.sit(COMBINED_STUDY)
        wearer, hand = self.wearer, self.wearer.hand

        def await_label(name, label, act=None):
            wearer.puppet.send()
            sitting.until(lambda: sitting.query(
                f"SELECT label FROM states WHERE name = '{name}' "
                "ORDER BY attempt_id DESC, sample DESC LIMIT 1") == [(label,)], act)

        wearer.reach_stimulus()
        hand.position, hand.orientation, hand.trigger = (0, 1.5, -0.6), (0, 0, 0, 1), 1
        await_label("held", "map")
        for degrees, stage in STAGES:
            hand.orientation = turn((1, 0, 0), -degrees)
            await_label("stage", stage)
        hand.trigger = 0
        await_label("held", None)
        for name in ("answer", "stimulus"):
            self.assertEqual(wearer.pass_screen(), name)
        for degrees, view in ((80, "choropleth"), (-80, "bars"), (0, "prism")):
            wearer.puppet.head.orientation = turn((0, 1, 0), degrees)
            await_label("facing", view)
        for name in ("answer", "stimulus"):
            self.assertEqual(wearer.pass_screen(), name)
        for push, view in ((0, "choropleth"), (-1, "bars"), (0, "bars"), (1, "choropleth")):
            hand.thumbstick = (push, 0)
            await_label("view", view)
            sitting.await_samples()
        hand.thumbstick = (0, 0)
        for name in ("answer", "end"):
            self.assertEqual(wearer.pass_screen(), name)
        self.assertNotRegex(sitting.finish(), "VALID_(ERROR|WARNING)|XR_ERROR")

        self.export()
        for trial, name, expected in (("1", "stage", [stage for _, stage in STAGES]),
                                      ("2", "facing", ["prism", "choropleth", "bars", "prism"]),
                                      ("3", "view", ["choropleth", "bars", "choropleth"])):
            labels = [s["label"] for s in self.rows("states")
                      if (s["trial"], s["name"]) == (trial, name)]
            self.assertEqual([label for label, _ in itertools.groupby(labels)], expected)
        self.assertEqual({p["object"] for p in self.rows("poses") if p["trial"] == "2"},
                         {"head", "left", "right", "choropleth", "prism", "bars"})

    def test_a_session_outlasts_a_pause_a_dead_controller_and_a_dead_runtime(self):
        sitting = self.sit()
        wearer = self.wearer
        sitting.expect("say")
        for name in ("stimulus", "answer", "stimulus"):
            self.assertEqual(wearer.pass_screen(), name)
        sitting.expect("paused", lambda: wearer.hold("b", True))
        self.assertEqual(wearer.pass_screen(), "stimulus")
        wearer.hand.active = False
        wearer.puppet.send()
        sitting.expect("paused")
        wearer.hand.active = True
        self.assertEqual(wearer.pass_screen(), "stimulus")
        sitting.await_samples()

        os.kill(int(os.environ["RIG_MONADO_PID"]), signal.SIGKILL)
        sitting.expect("paused")
        again = subprocess.Popen([ROOT / "tests/xr/rig", "--monado"], stdout=subprocess.DEVNULL,
                                 stderr=subprocess.DEVNULL)
        unittest.addModuleCleanup(again.wait)
        unittest.addModuleCleanup(again.terminate)
        sitting.await_event("focus", "gained", 2)
        wearer = Wearer(self)
        wearer.sitting = sitting
        for name in ("stimulus", "answer", "rest"):
            self.assertEqual(wearer.pass_screen(), name)
        self.assertEqual(self.attempts(), ["1 done"] + ["2 interrupted"] * 3 + ["2 done"])
        self.assertEqual([e["detail"] for e in self.rows("events") if e["event"] == "paused"],
                         ["participant", "controller", "away"])
        self.assertEqual(sitting.log.read_text().count("Waiting for the runtime"), 1)

    def test_replay_puts_the_recorded_map_before_the_headset(self):
        self.vistrial("simulate", self.write("p.yaml", SHORT_STUDY.replace("1 h", "1 s")),
                      "--db", "study.db", "--participants", 1)
        Wearer(self)
        replay = Sitting(self, None, "replay", "study.db", "--display", "xr", "--view", "eyes",
                         "--at", "0")
        for eye in (0, 1):
            replay.until(lambda: not wrong_colours(replay, pixel_in_eye(eye), "min"))
        replay.process.terminate()
        self.assertNotRegex(replay.finish(), "VALID_(ERROR|WARNING)|XR_ERROR")


if __name__ == "__main__":
    main_with_monado()
