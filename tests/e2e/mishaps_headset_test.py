"""What a headset and its runtime can do in the middle of a session, scripted on top of Monado."""

import math
import os
import signal
from unittest import mock

from harness import Case, Screenshot, Sitting, focus_window, main_with_monado, xdotool
from wearer import ONE_TRIAL, Wearer

# The console is in the middle of the rig's screen, and this is the left end of its alert.
ALERT, RED, AMBER = (370 + 22, 160 + 76), (255, 122, 112), (255, 194, 77)


class Mishaps(Case):
    def start_trial(self, *commands):
        self.wearer = Wearer(self)
        for command in commands:
            self.wearer.runtime(command)
        self.sitting = Sitting(self, self.write("p.yaml", ONE_TRIAL), "--participant", "P1")
        self.wearer.sitting = self.sitting
        self.wearer.reach_stimulus()

    def finish(self):
        for screen in ("answer", "end"):
            self.assertEqual(self.wearer.pass_screen(), screen)
        self.sitting.process.terminate()
        self.assertNotRegex(self.sitting.finish(), "VALID_(ERROR|WARNING)|XR_ERROR|warning")
        self.assert_completed(1)

    def details(self, event):
        return [detail for detail, in self.sitting.query(
            f"SELECT detail FROM events WHERE event = '{event}' ORDER BY id")]

    def await_alert(self, colour):
        focus_window("vistrial console")
        self.sitting.until(lambda: Screenshot().colour(*ALERT) == colour)

    def test_removal_a_menu_sleep_and_lost_tracking_each_pause_the_trial(self):
        self.start_trial()
        mishaps = {"presence": "away", "focus": "away", "awake": "away", "track-head": "tracking",
                   "track-hands": "controller"}
        for command in mishaps:
            self.wearer.runtime(f"{command} 0")
            self.sitting.expect("paused")
            self.wearer.runtime(f"{command} 1")
            self.wearer.await_frames()
            self.assertEqual(self.wearer.pass_screen(), "stimulus")
        self.finish()
        self.assertEqual(self.details("paused"), list(mishaps.values()))
        self.assertEqual(self.attempts(), ["1 interrupted"] * len(mishaps) + ["1 done"])

    def test_only_our_own_space_recentres_and_the_trace_stays_in_one_piece(self):
        self.start_trial()
        self.wearer.runtime("recentre local 1 5 5 10")
        for count, (known, place) in enumerate(((1, "1 0.5 90"), (0, "-2 0 -30")), 1):
            self.sitting.await_samples()
            self.wearer.runtime(f"recentre stage {known} {place}")
            self.sitting.await_event("recentred", "runtime", count)
        self.sitting.await_samples()
        self.finish()
        self.assertEqual(self.details("recentred"), ["runtime"] * 2)
        self.assertEqual([(t["status"], t["recentred"]) for t in self.rows("trials")],
                         [("done", "1")])
        # Nobody moved. A wrong transform, or one that came a frame early or late, would be a jump.
        for name, place in (("head", (0, 1.6, 0)), ("right", (0.2, 1.3, -0.3)),
                            ("map", (0, 1.5, -1))):
            logged = self.sitting.query(f"SELECT x, y, z FROM poses WHERE object = '{name}'")
            self.assertLess(max(math.dist(position, place) for position in logged), 1e-3, name)

    def test_a_change_of_rate_is_followed_whether_or_not_it_is_announced(self):
        self.start_trial("rate 120 1")
        for rate, announced in ((72, 0), (90, 1)):
            self.wearer.runtime(f"rate {rate} {announced}")
            self.sitting.until(lambda: self.details("refresh-rate")[-1:] == [str(rate)])
        self.wearer.runtime("rate 45 0")  # which is how a runtime slows a program down
        self.wearer.await_frames(6)
        self.finish()
        self.assertEqual(self.details("refresh-rate"), ["72", "90"])
        self.assertAlmostEqual(float(self.rows("sessions")[0]["refresh_hz"]), 120)

    def test_the_console_works_through_a_stall_and_can_stop_in_one(self):
        with mock.patch.dict(os.environ):
            del os.environ["LP_NO_RAST"]  # the console must be drawn
            self.start_trial()
        self.wearer.runtime("stall xrWaitFrame")
        self.sitting.expect("paused")
        self.await_alert(RED)
        xdotool("key", "F7", "a", "Return")
        self.sitting.await_event("note", "a")
        self.wearer.runtime("stall nothing")
        self.await_alert(AMBER)
        self.assertEqual(self.wearer.pass_screen(), "stimulus")
        self.sitting.await_samples()

        monado = int(os.environ["RIG_MONADO_PID"])  # any call may be the one that blocks
        os.kill(monado, signal.SIGSTOP)
        self.addCleanup(os.kill, monado, signal.SIGCONT)
        self.sitting.expect("paused")
        xdotool("key", "Escape")
        self.assertIn("the runtime does not answer", self.sitting.finish())
        self.assertEqual(self.attempts(), ["1 interrupted"] * 2)
        self.assertEqual(self.details("paused"), ["stalled"] * 2)
        self.assertEqual(self.details("stopped"), ["experimenter"])
        self.assertEqual(self.rows("sessions")[0]["refresh_hz"], "60.00")  # not the first 62.5


if __name__ == "__main__":
    main_with_monado(pictures=False)
