"""Each row of the tables in docs/run/problems.md names the tests that show it to be true."""

import re

from harness import ROOT, Case, main


class ProblemsPage(Case):
    def test_every_row_names_tests_that_exist(self):
        sources = [*ROOT.glob("tests/*/*_test.c"), *ROOT.glob("tests/e2e/*_test.py")]
        tests = {name for path in sources for name in re.findall(
            r"(?:^TEST\(\s*|def test_)(\w+)", path.read_text(encoding="utf-8"), re.M)}
        page = (ROOT / "docs/run/problems.md").read_text(encoding="utf-8")
        rows = [row for body in re.findall(r"^\|---.*\n((?:\|.*\n)+)", page, re.M)
                for row in body.splitlines()]
        self.assertGreater(len(rows), 10)
        for row in rows:
            with self.subTest(row[:60]):
                named = " ".join(re.findall(r"<!-- tests: (.*?) -->", row)).split()
                self.assertTrue(named, "end the row with <!-- tests: NAME... -->")
                self.assertEqual([name for name in named if name not in tests], [])


if __name__ == "__main__":
    main()
