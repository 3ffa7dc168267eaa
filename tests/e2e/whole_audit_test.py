"""Everything that is bundled passes the audit."""

import json

from harness import ROOT, Case, main


class BundledStudies(Case):
    def test_every_bundled_study_and_the_starter_pass_and_accept_only_what_is_found(self):
        self.vistrial("new", "starter")
        names = [path.stem for path in sorted((ROOT / "protocols").glob("*.yaml"))]
        self.assertGreaterEqual(len(names), 7)
        for protocol in [*names, "starter/protocol.yaml"]:
            with self.subTest(protocol):
                result = json.loads(self.vistrial("audit", protocol, "--json").stdout)
                self.assertTrue(result["passed"])
                self.assertEqual([n for n in result["notes"] if "accepts" in n["text"]], [])


if __name__ == "__main__":
    main()
