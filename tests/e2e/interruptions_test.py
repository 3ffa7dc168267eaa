"""What the export and the analysis say after pauses, kills, gaps and recentrings."""

import math
import signal
import time

from harness import SHORT_STUDY, Case, Sitting, focus_window, main, start_display, xdotool


class InAWindow(Case):
    def sit(self, first_screen):
        sitting = Sitting(self, self.write("p.yaml", SHORT_STUDY), "--display", "desktop",
                          "--participant", "P001")
        sitting.expect(first_screen)
        focus_window()
        return sitting

    def first_trial(self):
        start_display(self)
        sitting = self.sit("say")
        sitting.press("Return", "stimulus")
        sitting.await_samples()
        return sitting

    def screen_times(self):
        """When each screen first appeared, and when it last did, in seconds."""
        screens = [(e["detail"], float(e["t_s"])) for e in self.rows("events")
                   if e["event"] == "screen" and e["trial"] == "1"]
        return dict(reversed(screens)), dict(screens)

    def test_a_pause_on_the_slider_keeps_the_time_and_a_kill_there_is_told_in_the_export(self):
        sitting = self.first_trial()
        sitting.press("space", "answer")
        sitting.press("Up p", "paused")
        sitting.press("Return", "answer")
        sitting.press("Return", "stimulus")
        sitting.await_samples()
        sitting.press("space", "answer")
        sitting.kill()
        sitting = self.sit("welcome-back")
        for keys, screen in (("Return", "stimulus"), ("space", "answer"), ("Up Return", "rest")):
            sitting.press(keys, screen)

        self.assertEqual(self.attempts(), ["1 done", "2 interrupted", "2 done"])
        paused, killed, again = self.rows("trials")
        first, last = self.screen_times()
        self.assertEqual((paused["answer"], paused["shown_again"]), ("60", "0"))
        self.assertAlmostEqual(float(paused["answer_paused_s"]),
                               last["answer"] - first["paused"], 5)
        (whole_s,), = sitting.query("SELECT (answered_ns - looked_until_ns) / 1e9 FROM attempts "
                                    "WHERE id = 1")
        self.assertAlmostEqual(float(paused["answer_time_s"]),
                               whole_s - (last["answer"] - first["paused"]), 5)
        seen_s = max(float(p["t_s"]) for p in self.rows("poses")
                     if (p["trial"], p["attempt"]) == ("2", "1"))
        self.assertEqual((killed["shown_again"], again["shown_again"]), ("0", "1"))
        self.assertAlmostEqual(float(again["seen_before_s"]), seen_s, 5)

    def test_a_recentring_is_logged_as_the_maps_move_and_a_long_gap_interrupts(self):
        sitting = self.first_trial()
        sitting.until(lambda: sitting.latest_pose("head")[4] > 0.1,
                      lambda: xdotool("keydown", "q", "sleep", 0.2, "keyup", "q"))
        xdotool("key", "shift+F6")
        sitting.await_event("recentred", "experimenter")
        sitting.await_samples(4)
        self.export()
        move, = self.rows("scene_moves")
        maps = [p for p in self.rows("poses") if p["object"] == "map"]
        turn = math.radians(float(move["yaw_deg"]))
        self.assertGreater(turn, 0.2)
        x, z = float(maps[0]["x"]), float(maps[0]["z"])
        self.assertAlmostEqual(float(maps[-1]["x"]),
                               x * math.cos(turn) + z * math.sin(turn) + float(move["x"]), 4)
        self.assertAlmostEqual(float(maps[-1]["z"]),
                               z * math.cos(turn) - x * math.sin(turn) + float(move["z"]), 4)
        self.assertEqual(self.rows("trials")[0]["map_moving_share"], "0")

        sitting.process.send_signal(signal.SIGSTOP)
        time.sleep(10.5)  # drawing in software is allowed 10 s
        sitting.process.send_signal(signal.SIGCONT)
        sitting.expect("paused")
        sitting.await_event("paused", "stalled")
        self.assertEqual(self.attempts(), ["1 interrupted"])


class SeenBefore(Case):
    def test_a_trial_that_was_seen_before_is_not_scored_unless_it_was_skipped_unseen(self):
        self.vistrial("simulate", self.write("p.yaml", SHORT_STUDY), "--db", "study.db",
                      "--participants", 3)
        # Two trials get a second attempt. Their first lack `shown_ns`, as in a file of format 1.
        self.sql("INSERT INTO attempts (trial_id, attempt, session_id, stimulus_id, status, "
                 "onset_ns, looked_until_ns, answered_ns, answer, error) SELECT trial_id, 2, "
                 "session_id, stimulus_id, status, onset_ns, looked_until_ns, answered_ns, answer, "
                 "error FROM attempts WHERE id <= 2")
        self.sql("UPDATE attempts SET status = iif(id = 1, 'interrupted', 'skipped'), "
                 "shown_ns = NULL, looked_until_ns = NULL, answered_ns = NULL WHERE id <= 2")
        self.sql("DELETE FROM poses WHERE attempt_id = 2 OR (attempt_id = 1 AND sample > 7)")
        self.export()
        self.assertEqual([(t["shown_again"], t["seen_before_s"]) for t in self.rows("trials")[:4]],
                         [("0", "0.000000"), ("1", "0.700000")] + [("0", "0.000000")] * 2)
        done = self.vistrial("stats", "describe", "out/trials.csv", "error ~ task", "--scored",
                             "--json")
        self.assertRegex(done.stdout, r'"n":\s*5\b')


if __name__ == "__main__":
    main()
