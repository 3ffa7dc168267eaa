"""The real program in a window, with a mouse and a keyboard."""

import random
import time

from harness import (SHORT_STUDY, Case, Sitting, focus_window, main, start_display, wrong_colours,
                     xdotool)


def pixel_at(x, y, distance):
    """The window is 800 by 600. Its camera sees tangents from -0.7 up to 0.66."""
    return round(400 + x / distance / 1.36 * 600), round((0.66 - y / distance) / 1.36 * 600)


class Window(Case):
    def setUp(self):
        super().setUp()
        start_display(self)

    def sit(self, first_screen, protocol=SHORT_STUDY):
        sitting = Sitting(self, self.write("p.yaml", protocol), "--display", "desktop")
        sitting.expect(first_screen)
        focus_window()
        return sitting

    def press(self, sitting, keys, next_screen):
        time.sleep(0.1)  # a press that is older than the picture does not count
        xdotool("key", *keys.split())
        sitting.expect(next_screen)

    def test_a_study_runs_from_protocol_to_csv(self):
        sitting = self.sit("say")
        self.press(sitting, "Return", "stimulus")
        sitting.until(lambda: not wrong_colours(sitting, lambda x, y: pixel_at(x, y - 0.1, 1.5)))
        xdotool("mousemove", 400, 300, "mousedown", 3, "mousemove", 400, 180, "mouseup", 3)
        sitting.await_samples()
        self.press(sitting, "space", "answer")
        self.press(sitting, "Return Up Up Left Return", "stimulus")
        self.press(sitting, "space", "answer")
        xdotool("mousemove", *pixel_at(-0.1875, -0.12, 1.15), "click", 1)
        self.press(sitting, "Return", "rest")
        self.press(sitting, "Return F2", "question")
        self.press(sitting, "Down Down Return Return Return", "question")
        self.press(sitting, "Right Right Return", "question")
        xdotool("type", "=a wasd, \"b\"!")
        self.press(sitting, "BackSpace Return", "end")
        xdotool("key", "Return")
        self.assertIn("P001 has completed the study", sitting.finish())
        self.export()
        self.assertEqual([t["answer"] for t in self.rows("trials")], ["69", "25"])
        self.assertEqual([(a["item"], a["answer"]) for a in self.rows("answers")],
                         [("flat", "2"), ("raised", "1"), ("", "4"), ("", "'=a wasd, \"b\"")])
        tilts = [s["value"] for s in self.rows("states")
                 if (s["trial"], s["name"]) == ("1", "tilt_deg")]
        self.assertAlmostEqual(float(tilts[-1]), 30, 2)
        again = self.vistrial("run", "p.yaml", "--db", "study.db", "--participant", "p001",
                              status=1)
        self.assertIn("P001 has already completed the study", again.stderr)

    def test_kill_9_loses_no_confirmed_answer_and_the_same_command_resumes(self):
        protocol = SHORT_STUDY.replace("cross: [condition]", "cross: [condition], repeat: 10")
        chance = random.Random(2)
        sitting = self.sit("say", protocol)
        self.press(sitting, "Return", "stimulus")
        for _ in range(5):
            self.press(sitting, "space", "answer")
            self.press(sitting, "Up Return", "stimulus")
            sitting.await_samples()
            before = sitting.query("SELECT count(*) FROM attempts WHERE status = 'done'")[0][0]
            xdotool("key", "space", "Up", "Return")
            time.sleep(chance.uniform(0, 0.3))
            sitting.kill()
            self.export()
            done = [t["trial"] for t in self.rows("trials") if t["status"] == "done"]
            self.assertIn(len(done), (before, before + 1))
            self.assertEqual(done, [str(n + 1) for n in range(len(done))])
            self.assertIn(str(before + 1), {pose["trial"] for pose in self.rows("poses")})
            sitting = self.sit("welcome-back", protocol)
            self.press(sitting, "Return", "stimulus")
            self.assertEqual(sitting.query("SELECT max(trial) FROM trials"), [(len(done) + 1,)])
        xdotool("key", "Escape")
        self.assertIn("has not finished", sitting.finish())
        self.assertEqual(sitting.query("PRAGMA integrity_check"), [("ok",)])
        self.assertEqual(sitting.query("SELECT count(*) FROM stimuli"),
                         sitting.query("SELECT count(*) FROM trials"))

    def test_a_second_recorder_is_shut_out(self):
        self.sit("say")
        refusal = self.vistrial("simulate", "p.yaml", "--db", "study.db", "--participants", 1,
                                status=1)
        self.assertIn("another vistrial is recording", refusal.stderr)


if __name__ == "__main__":
    main()
