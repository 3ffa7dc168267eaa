"""Where `check` and `render` reach a limit, they say so."""

from harness import Case, main


def study(factors):
    """A protocol that crosses factors, each given as its number of levels and its order."""
    lines = [f"  f{i}: {{levels: {list(range(count))}, order: {order}}}"
             for i, (count, order) in enumerate(factors)]
    crossed = ", ".join(f"f{i}" for i in range(len(factors)))
    return "\n".join([
        "vistrial: 1", "conditions: {c: {vis: choropleth}}", "datasets: {us: {builtin: us-states}}",
        "factors:", *lines,
        f"procedure: [block: {{cross: [{crossed}], task: {{kind: given, prompt: Look}}}}]\n"])


class CommandLimits(Case):
    def check(self, *factors):
        return self.vistrial("check", self.write("p.yaml", study(factors))).stdout

    def test_check_says_when_it_leaves_a_table_of_balance_out(self):
        self.assertIn("f0: times in each position", self.check((12, "balanced-latin")))
        self.assertIn("f0: no table is shown for more than 12 levels",
                      self.check((13, "balanced-latin")))
        self.assertIn("no tables are shown, because those participants have more than 5000000",
                      self.check((8, "complete"), (16, "fixed")))

    def test_render_refuses_a_strip_that_is_too_long_or_too_large(self):
        for count, size, cause in ((25, 16, "--vary takes up to 24 values"),
                                   (24, 8192, "more than 400 million pixels")):
            protocol = self.write("p.yaml", study([(2, "fixed")]))
            done = self.vistrial("render", protocol, "-o", "a.png",
                                 "--vary", "width_m=" + ",".join(["1"] * count),
                                 "--width", size, "--height", size, status=1)
            self.assertIn(cause, done.stderr)
            self.assertFalse((self.folder / "a.png").exists())


if __name__ == "__main__":
    main()
