"""The check of the source tree that `./dev lint` runs, on small trees made for the purpose."""

import subprocess
import sys
import unittest

from harness import ROOT, Case


class StructureCheck(Case):
    def breaches(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, text)
        subprocess.run(["git", "init", "-q"], cwd=self.folder, check=True, capture_output=True)
        done = subprocess.run([sys.executable, ROOT / ".ci/check_structure.py", self.folder],
                              capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stderr), (1 if done.stdout else 0, ""))
        return [line.split(": ")[0] for line in done.stdout.splitlines()]

    def test_only_a_file_named_for_a_system_may_call_it(self):
        self.assertEqual(self.breaches({
            "base/os/clock_posix.c": "#include <time.h>\n",
            "base/os/clock.h": "#include <stdint.h>\n#include <time.h>\n",
            "data/a.c": '#include "unistd.h"\nrename(a, b);\nfile_rename(a, b);\n',
            "tests/a.c": "#include <unistd.h>\n",
        }), ["base/os/clock.h:2", "data/a.c:1", "data/a.c:2"])

    def test_a_new_technique_may_be_named_only_in_its_folders_and_in_the_list(self):
        self.assertEqual(self.breaches({
            "vis/bubbles/technique.c": "bubbles",
            "shaders/bubbles/a.vert": "bubbles",
            "app/techniques.c": "bubbles",
            "app/a.c": "MAX_BUBBLES\nBubbleChart\nsoapbubbles\n",
            "vis/other/technique.c": "/* like a bubble */",
        }), ["app/a.c:1", "app/a.c:2", "vis/other/technique.c:1"])

    def test_modules_may_not_include_each_other(self):
        files = {"base/a.h": "", "base/a.c": '#include "base/a.h"\n',
                 "base/b.h": '#include "base/a.h"\n'}
        self.assertEqual(self.breaches(files), [])
        self.assertEqual(len(self.breaches({"base/a.c": '#include "base/b.h"\n'})), 1)


if __name__ == "__main__":
    unittest.main()
