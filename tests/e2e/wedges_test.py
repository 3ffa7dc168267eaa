"""The bundled study of wedges from protocol to report, and the technique under a mouse."""

import os
from collections import defaultdict

from wedges_state import BROWSING_STUDY, await_state, easternmost_closed_site
from harness import Case, Sitting, focus_window, main, start_display, xdotool

WIDTH, HEIGHT = 400, 300


def pixel_of(point):
    """The camera stands 0.5 m behind the head, and sees tangents from -0.7 up to 0.66."""
    x, y, z = point
    return (round(WIDTH / 2 + x / (0.5 - z) / 1.36 * HEIGHT),
            round((0.66 - (y - 1.6) / (0.5 - z)) / 1.36 * HEIGHT))


class Wedges(Case):
    def test_the_bundled_study_is_simulated_exported_analysed_and_replayed(self):
        self.assertIn("600 generated sites", self.vistrial("check", "wedges").stdout)
        self.vistrial("new", "copy", "--from", "wedges")
        protocol = next((self.folder / "copy").glob("*.y*ml"))
        protocol.write_text(protocol.read_text().replace("time: 18 s", "time: 1 s"))
        self.vistrial("simulate", protocol, "--db", "study.db", "--participants", 3)
        self.export()
        carbon = defaultdict(float)
        for tree in self.rows("dataset_trees"):
            if tree["dataset"] == "forests":
                carbon[tree["site"]] += sum(float(tree[f"carbon_{part}_kg"])
                                            for part in ("above", "below"))
        shown = defaultdict(list)
        for world in self.rows("trial_worlds"):
            shown[world["participant"], world["trial"]].append(carbon[world["site"]])
        trials = [trial for trial in self.rows("trials") if trial["question"] == "carbon"]
        self.assertGreaterEqual(len(trials), 18)
        for trial in trials:
            worlds = shown[trial["participant"], trial["trial"]]
            self.assertEqual((len(worlds), worlds.index(max(worlds)) + 1, "1"),
                             (int(trial["worlds"]), int(trial["truth"]), trial["values_generated"]))

        self.vistrial("analyze", "study.db", "--per-block", "--out", "report")
        report = (self.folder / "report/report.html").read_text()
        self.assertIn("sickness ~ condition", report)
        self.assertGreaterEqual(report.count("effect of worlds on time"), 2)
        pictures = set()
        for trial in (1, 2):
            self.vistrial("replay", "study.db", "--trial", trial, "--view", "eyes", "-o", "r.png",
                          "--width", 160, "--height", 120)
            pictures.add((self.folder / "r.png").read_bytes())
        self.assertEqual(len(pictures), 2)

    def test_a_mouse_opens_widens_and_travels_with_sound_that_ends_with_the_trial(self):
        start_display(self, f"{WIDTH}x{HEIGHT}")
        sound = self.folder / "sound.raw"
        os.environ.update(SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(sound))
        sitting = Sitting(self, self.write("p.yaml", BROWSING_STUDY), "--display", "desktop",
                          "--participant", "P1")
        sitting.expect("stimulus")
        focus_window()
        await_state(sitting, a_angle_deg=110)
        site, mark = easternmost_closed_site(sitting)
        x, y = pixel_of(sitting.latest_pose("miniature_a")[:3])
        xdotool("mousemove", x, y, "mousedown", 1, "mousemove", x, y - 40, "mouseup", 1)
        await_state(sitting, a_angle_deg=lambda angle: angle > 135, held=0)
        xdotool("mousemove", *pixel_of(mark), "click", 1, "mousemove", 5, 60, "click", 4)
        await_state(sitting, c_site=site, a_north_m=-24.5, b_north_m=-26)
        xdotool("keydown", "Shift_L", "keydown", "Prior")
        await_state(sitting, b_lift_m=lambda lift: lift > 0, all_worlds=1)
        xdotool("keyup", "Prior", "keyup", "Shift_L")
        sitting.until(lambda: any(sound.read_bytes()[-8192:]))
        sitting.press("space", "answer")
        sitting.until(lambda: not any(sound.read_bytes()[-8192:]))


if __name__ == "__main__":
    main()
