"""The bundled studies from start to end against Monado, and other tests that take long."""

from harness import Case, Sitting, focus_window, main_with_monado, xdotool
from wearer import ONE_TRIAL, Wearer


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


class Stall(Case):
    def test_a_signal_ends_a_session_whose_runtime_blocks_in_showing_a_frame(self):
        wearer = Wearer(self)
        sitting = wearer.sitting = Sitting(self, self.write("p.yaml", ONE_TRIAL),
                                           "--participant", "P1")
        wearer.reach_stimulus()
        wearer.runtime("stall xrEndFrame")
        sitting.await_event("paused", "stalled")
        sitting.process.terminate()
        self.assertIn("the runtime does not answer", sitting.finish())
        self.assertEqual(self.attempts(), ["1 interrupted"])


if __name__ == "__main__":
    main_with_monado()
