"""The bundled studies from start to end, against Monado."""

from harness import Case, Sitting, focus_window, main_with_monado, xdotool
from wearer import Wearer


class WholeStudy(Case):
    def complete(self, protocol, scored):
        wearer = Wearer(self)
        sitting = wearer.sitting = Sitting(self, protocol, "--participant", "P1")
        screen = sitting.next_screen()
        focus_window("vistrial console")
        while screen != "end":
            if screen == "rest":
                xdotool("key", "F2")
            screen = wearer.pass_screen()
        self.assertNotRegex(sitting.finish(), "VALID_(ERROR|WARNING)|XR_ERROR")
        self.assert_completed(scored)

    def test_tiltmap_1(self):
        self.complete("tiltmap-1", 72)

    def test_tiltmap_2(self):
        self.complete("tiltmap-2", 36)


if __name__ == "__main__":
    main_with_monado()
