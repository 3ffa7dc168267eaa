"""The experimenter's console and the replay window, worked with a mouse and a keyboard."""

import subprocess
import time

from harness import (SHORT_STUDY, Case, Screenshot, Sitting, focus_window, main, start_display,
                     xdotool)

STUDY = SHORT_STUDY.replace("cross: [condition]", "cross: [condition], repeat: 2")
# The screen is the size of the console's page, so a point of the page is a pixel.
BUTTONS = {name: (90 + 158 * (i % 5), 676 + 48 * (i // 5)) for i, name in enumerate(
    "pause end-rest restart redo skip recentre note answer hide stop".split())}
CONSENT, START = (900, 203), (970, 249)
MIRROR = [(x, y) for x in range(300, 520, 10) for y in range(300, 420, 10)]
FIELD_EDGE = (300, 696)  # of the prompt's text field
ALERT, WARNING, CARD = (700, 60), (255, 194, 77), (0x22, 0x27, 0x2F)


def click(place):
    xdotool("mousemove", *place, "click", 1)


def mirror_shows_a_map():
    shot = Screenshot()
    return sum(shot.colour(*at)[0] > shot.colour(*at)[2] + 20 for at in MIRROR) > len(MIRROR) / 2


class Console(Case):
    def open_console(self, *more):
        start_display(self, "1180x760")
        sitting = Sitting(self, self.write("p.yaml", STUDY), "--display", "desktop", *more)
        self.await_start_page(sitting)
        return sitting

    def await_start_page(self, sitting):
        focus_window("vistrial console")
        sitting.until(lambda: Screenshot().colour(30, 600) == CARD)

    def start(self, sitting, keys, first_screen):
        sitting.press(keys, first_screen)
        focus_window("vistrial console")

    def leave(self, sitting):
        sitting.until(lambda: Screenshot().colour(30, 600) != CARD)
        xdotool("key", "Escape")
        self.await_start_page(sitting)

    def test_a_session_with_a_pause_a_redo_and_a_note(self):
        sitting = self.open_console()
        click(START)
        time.sleep(1)
        self.assertEqual(sitting.query("SELECT * FROM participants"), [], "started without consent")
        click(CONSENT)
        click(START)
        sitting.expect("say")
        focus_window("vistrial console")
        sitting.press("Return", "stimulus")
        sitting.until(mirror_shows_a_map)

        click(BUTTONS["pause"])
        sitting.expect("paused")
        sitting.until(lambda: Screenshot().colour(*ALERT) == WARNING and not mirror_shows_a_map())
        click(BUTTONS["note"])
        xdotool("type", "strap was loose; 'fixed'")
        xdotool("key", "Return")
        sitting.press("Tab Return", "stimulus")  # the first control resumes
        click((400, 30))
        sitting.press("space", "answer")
        sitting.press("Up Return", "stimulus")

        click(BUTTONS["redo"])
        sitting.expect("stimulus")
        sitting.press("space", "answer")
        click(BUTTONS["answer"])
        sitting.press("3 7 0 Return BackSpace Return", "stimulus")
        for button in ("restart", "skip"):
            click(BUTTONS[button])
            sitting.expect("stimulus")
        click(BUTTONS["recentre"])
        click(BUTTONS["stop"])
        self.await_start_page(sitting)
        self.assertEqual(self.attempts(), ["1 interrupted", "1 redone", "1 done", "2 interrupted",
                                           "2 redone", "2 skipped", "3 interrupted"])
        trials = self.rows("trials")
        self.assertEqual([t["answer"] for t in trials[:3]], ["", "60", "37"])
        self.assertEqual(trials[-1]["recentred"], "1")
        self.assertEqual([t["shown_again"] for t in trials], list("0110110"))
        self.assertAlmostEqual(float(trials[2]["seen_before_s"]),
                               float(trials[1]["seen_before_s"]) + float(trials[1]["time_s"]), 5)
        logged = [(e["event"], e["detail"]) for e in self.rows("events")
                  if not e["event"].endswith(("screen", "tracking", "device", "focus"))]
        self.assertEqual(logged, [
            ("paused", "experimenter"), ("note", "strap was loose; 'fixed'"),
            ("resumed", "experimenter"), ("redo", ""), ("spoken-answer", ""), ("restart", ""),
            ("skip", ""), ("recentred", "experimenter"), ("stopped", "experimenter")])
        person = self.rows("participants")[0]
        self.assertRegex(f"{person['participant']} {person['consent_utc']}", r"^P-\w{5} 20\d\d-")

        self.start(sitting, "Up F5", "welcome-back")
        sitting.press("F1", "stimulus")
        sitting.press("F4", "stimulus")
        sitting.kill()
        sitting = Sitting(self, "p.yaml", "--display", "desktop", "--participant",
                          person["participant"])
        sitting.expect("welcome-back")
        focus_window()
        for keys, screen in (("Return", "stimulus"), ("space", "answer"),
                             ("Up Return", "stimulus")):
            sitting.press(keys, screen)
        self.assertEqual([a for a in self.attempts()[6:] if "done" in a], ["2 done"])
        self.assertEqual(sitting.query("SELECT next_step, redo_step FROM participants"),
                         [(3, None)])

    def test_a_note_can_be_2000_bytes_long_and_the_field_says_when_it_is_full(self):
        sitting = self.open_console()
        self.start(sitting, "F3 F5", "say")

        def warns():
            shot = Screenshot()
            return any(red > blue + 60 for red, _, blue in
                       (shot.colour(FIELD_EDGE[0], FIELD_EDGE[1] + down) for down in (-1, 0, 1)))

        xdotool("key", "F7")
        sitting.until(warns, lambda: xdotool("type", "--delay", 2, "ab" * 128))
        xdotool("key", "BackSpace")
        sitting.until(lambda: not warns())
        xdotool("key", "c", "Return")
        sitting.await_event("note", "ab" * 999 + "ac")

    def test_a_pilot_takes_no_slot_and_a_freed_slot_is_given_out_next(self):
        sitting = self.open_console("--slots", "5-8")
        for keys in ("F2 F3 F5", "F2 F3 F5", "F3 F5"):
            self.start(sitting, keys, "say")
            self.leave(sitting)
        xdotool("key", "Up", "Up", "F6", "i", "l", "l", "Return")
        self.start(sitting, "F3 F5", "say")
        self.leave(sitting)
        name = sitting.query("SELECT name FROM participants WHERE id = 3")[0][0]
        xdotool("key", "Up", "Up", "F7", "x", "Return", "BackSpace")
        xdotool("type", name)
        xdotool("key", "Return", "F8", "Escape")
        sitting.finish()
        self.assertEqual(
            [(p["slot"], p["pilot"], p["status"], p["reason"])
             for p in self.rows("participants", "study-csv")],
            [("1", "1", "incomplete", ""), ("5", "0", "excluded", "ill"),
             ("6", "0", "withdrawn", ""), ("5", "0", "incomplete", "")])
        self.assertNotIn(name.encode(), (self.folder / "study.db").read_bytes())

    def test_a_replay_is_scrubbed_and_saved_as_the_same_picture_as_without_a_window(self):
        start_display(self)
        self.vistrial("simulate", self.write("p.yaml", STUDY.replace("1 h", "1 s")),
                      "--db", "study.db", "--participants", 1)
        (self.folder / "p.yaml").unlink()
        replay = Sitting(self, None, "replay", "study.db", "--at", "0")
        focus_window()
        xdotool("key", "F3", "F3", "Right", "Right", "Right", "Left", "F6")
        saved = self.folder / "replay-3-1.0s-eyes.png"
        replay.until(saved.exists, lambda: xdotool("key", "F7", "sleep", 0.5))
        xdotool("key", "Escape")
        replay.finish()
        self.vistrial("replay", "study.db", "--trial", 3, "--at", 1, "--view", "eyes",
                      "--width", 800, "--height", 600, "-o", "same.png")
        blues = ["gdal_translate", "-q", "-of", "AAIGrid", "-b", "3"]
        first, second = (subprocess.check_output([*blues, path, "/vsistdout/"]).split()[10:]
                         for path in (saved, self.folder / "same.png"))
        self.assertEqual(len(first), 800 * 600)
        self.assertLess(sum(abs(int(a) - int(b)) > 2 for a, b in zip(first, second)), 1000)


if __name__ == "__main__":
    main()
