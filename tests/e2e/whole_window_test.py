"""The bundled studies from start to end, in a window."""

import time

from harness import Case, Sitting, focus_window, main, start_display, xdotool

KEYS = {"stimulus": ["space"], "answer": ["Up", "Return"], "rest": ["shift+F2"]}


class WholeStudy(Case):
    def complete(self, protocol, scored):
        start_display(self)
        sitting = Sitting(self, protocol, "--display", "desktop", "--participant", "P1")
        screen = sitting.next_screen()
        focus_window()

        def act():
            keys = ["Right", "Return"] if screen == "question" else KEYS.get(screen, ["Return"])
            xdotool("key", *keys)
            for _ in range(4 if screen == "question" else 40):
                time.sleep(0.05 * (not sitting.moved_on()))

        while screen != "end":
            screen = sitting.next_screen(act)
        sitting.finish()
        self.assert_completed(scored)

    def test_tiltmap_1(self):
        self.complete("tiltmap-1", 72)

    def test_tiltmap_2(self):
        self.complete("tiltmap-2", 36)


if __name__ == "__main__":
    main()
