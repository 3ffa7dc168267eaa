"""A study with each kind of controller, as which Monado's Index controllers pose."""

from harness import Case, Sitting, main_with_monado
from wearer import ONE_TRIAL, Wearer

STUDY = ONE_TRIAL.replace("procedure:\n", "procedure:\n  - say: Hello\n")


class Controllers(Case):
    def sit(self, *commands):
        self.wearer = Wearer(self)
        for command in commands:
            self.wearer.runtime(command)
        self.sitting = Sitting(self, self.write("p.yaml", STUDY), "--participant", "P1")
        self.wearer.sitting = self.sitting
        self.sitting.expect("say")
        return self.wearer

    def go_to(self, screen, act):
        self.assertEqual(self.wearer.pass_with(act), screen)

    def finish(self, device, answer):
        self.sitting.process.terminate()
        log = self.sitting.finish()
        self.assertNotRegex(log, "VALID_(ERROR|WARNING)")
        self.assert_completed(1)
        self.assertEqual(self.rows("trials")[-1]["answer"], answer)
        self.assertEqual(self.details("right-device"), [device])
        return log

    def details(self, event):
        return [row["detail"] for row in self.rows("events") if row["event"] == event]

    def complete(self, command, device, confirm=Wearer.confirm):
        """Pauses once, and answers 0, so that any step upwards on confirming would show."""
        wearer = self.sit(command)
        self.go_to("paused", lambda: wearer.hold("b", True))
        for screen in ("say", "stimulus"):
            self.go_to(screen, lambda: confirm(wearer))
        self.assertEqual(wearer.pass_screen(), "answer")
        for _ in range(7):
            wearer.set(thumbstick=(0, -1), thumbstick_click=device == "vive")
            wearer.release(thumbstick=(0, 0), thumbstick_click=False)
        self.go_to("end", lambda: confirm(wearer))
        log = self.finish(device, "0")
        self.assertEqual(self.details("paused"), ["participant"])
        return log

    def test_index_controllers_work_although_the_runtime_rejects_another_kind(self):
        log = self.complete("reject htc/vive_controller", "index")
        self.assertRegex(log, "warning: .* could not bind the buttons of htc/vive_controller")
        self.assertEqual(log.count("warning"), 1)

    def test_touch_controllers(self):
        self.assertNotIn("warning", self.complete("controllers oculus/touch_controller", "touch"))

    def test_vive_controllers_whose_thumb_rolls_to_the_rim_on_confirming(self):
        def confirm(wearer):
            wearer.set(thumbstick=(0.1, 0), thumbstick_click=True)
            wearer.set(thumbstick=(0.9, 0))
            wearer.release(thumbstick=(0, 0), thumbstick_click=False)
        self.assertNotIn("warning",
                         self.complete("controllers htc/vive_controller", "vive", confirm))

    def test_wmr_controllers_whose_stick_tilts_on_confirming(self):
        def confirm(wearer):
            wearer.set(thumbstick=(0.9, 0), thumbstick_click=True)
            wearer.set(thumbstick_click=False)
            wearer.release(thumbstick=(0, 0))
        self.assertNotIn("warning",
                         self.complete("controllers microsoft/motion_controller", "wmr", confirm))

    def test_simple_controllers_which_pause_on_every_screen(self):
        wearer = self.sit("controllers khr/simple_controller")

        def confirm():
            wearer.hold("b", True)

        def confirm_until(screen):
            """On a slow machine a click can last long enough to pause."""
            while wearer.pass_with(confirm) != screen:
                pass

        def pause_and_resume(screen):
            self.go_to("paused", lambda: wearer.hold("b", True, until=self.sitting.moved_on))
            self.go_to(screen, confirm)

        pause_and_resume("say")
        confirm_until("stimulus")
        pause_and_resume("stimulus")
        self.assertEqual(wearer.pass_screen(), "answer")
        pause_and_resume("answer")
        wearer.point_and_click(0.375 * (73 - 50) / 50, 1.6 - 0.12)  # the slider is 0.75 m long
        confirm_until("end")
        self.assertNotIn("warning", self.finish("simple", "73"))

    def test_a_trembling_trigger_does_not_end_the_looking(self):
        wearer = self.sit()
        self.assertEqual(wearer.pass_screen(), "stimulus")
        for value in (0.75, 0.5) * 3 + (0.3, 0.65) * 2:
            wearer.release(trigger=value)
        self.sitting.await_samples()
        self.assertFalse(self.sitting.moved_on())
        self.go_to("answer", lambda: [wearer.release(trigger=value) for value in (0.75, 0.3) * 2])


if __name__ == "__main__":
    main_with_monado(pictures=False)
