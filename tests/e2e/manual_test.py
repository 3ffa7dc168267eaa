"""The manual's commands and protocol snippets, and the installed program."""

import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import jsonschema
import yaml
from harness import PROGRAM, ROOT, Case, main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# What a snippet is a part of.
AROUND = """\
vistrial: 1
datasets: {us: {builtin: us-states}}
conditions: {colour: {vis: choropleth}}
procedure: [say: Hello]
"""
# A snippet may name files, factors and questions that only the reader's own study has.
ELSEWHERE = re.compile("cannot be opened|No such file|there is no (factor|column or question|"
                       "level of|condition|dataset|block|task)|no block uses")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


class Manual(Case):
    def shell(self, script, **environment):
        screenless = {k: v for k, v in os.environ.items() if "DISPLAY" not in k}
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        return subprocess.run(["bash", "-ec", script], cwd=self.folder, encoding="utf-8",
                              env=screenless | {"PATH": path} | environment, capture_output=True,
                              check=False)

    def test_the_tutorial_runs_and_the_other_pages_commands_are_understood(self):
        done = self.shell("\n".join(block for block in blocks(ROOT / "docs/tutorial.md", "sh")
                                    if not re.search("vistrial (run|view)", block)))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("significant effect of condition",
                      (self.folder / "first/report/report.html").read_text(encoding="utf-8"))
        lines = {line for page in PAGES for block in blocks(page, "sh")
                 for line in block.replace("\\\n", "").splitlines()
                 if re.match("(build/)?vistrial ", line)}
        self.assertGreater(len(lines), 20)
        self.folder = self.folder / "first"
        self.sql("UPDATE participants SET name = 'P-7FMP9' WHERE id = 1", "simulated.db")
        for line in sorted(lines):
            words = shlex.split(line.split(">")[0], comments=True)[1:]
            for left in self.folder.glob("study.db*"):
                left.unlink()
            if words[0] not in ("run", "merge"):
                shutil.copy(self.folder / "simulated.db", self.folder / "study.db")
            quick = ["--replicates", "1"] if words[0] == "power" else []
            quick = [] if "--replicates" in words else quick
            done = self.shell(shlex.join(["vistrial", *words, *quick]), XR_RUNTIME_JSON="none")
            if done.returncode:
                self.assertRegex(done.stderr, "No such file|OpenXR|window|already there", line)
            self.assertIn(done.returncode, (0, 1), line)

    def test_every_snippet_is_part_of_a_protocol(self):
        validator = jsonschema.Draft7Validator(json.loads(self.vistrial("schema").stdout))
        snippets = [yaml.safe_load(block) for page in PAGES for block in blocks(page, "yaml")]
        self.assertGreater(len(snippets), 10)
        for snippet in snippets:
            with self.subTest(snippet):
                protocol = yaml.safe_load(AROUND) | snippet
                self.assertEqual([e.message for e in validator.iter_errors(protocol)], [])
                self.write("p.yaml", json.dumps(protocol, indent=1, ensure_ascii=False))
                said = self.shell("vistrial check p.yaml").stderr
                for problem in re.findall(r"^\S+:.*", said, re.M):
                    self.assertRegex(problem, ELSEWHERE)

    def test_every_link_leads_to_a_file_and_a_heading(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8")):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                if anchor:
                    headings = re.findall("^#+ (.*)", target.read_text("utf-8").lower(), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", h).replace(" ", "-")
                                           for h in headings], page.name)

    def test_every_command_and_setting_is_in_the_manual(self):
        text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
        for command in re.findall(r"^  (\w+)", self.vistrial("--help").stdout, re.M):
            self.assertIn(f"| `{command}", text)
            self.assertIn(f"example: vistrial {command}", self.vistrial(command, "--help").stdout)
        definitions = json.loads(self.vistrial("schema").stdout)["definitions"]
        settings = {name for kind in ("condition", "task", "source")
                    for rule in definitions[kind]["allOf"] for name in rule["then"]["properties"]}
        self.assertEqual({name for name in settings if not re.search(f"`{name}[`:]", text)}, set())

    def test_the_dictionary_is_the_exports(self):
        self.vistrial("simulate", self.write("p.yaml", AROUND), "--db", "study.db",
                      "--participants", 1)
        self.export()
        page = (ROOT / "docs/dictionary.md").read_text(encoding="utf-8")
        for row in self.rows("dictionary"):
            if row["column"] not in ("condition", "dataset"):
                self.assertIn(f"| `{row['column']}` | {row['unit']} | {row['description']} |", page)

    def test_an_installed_copy_has_its_page_its_completion_and_its_studies(self):
        subprocess.run(["cmake", "--install", Path(PROGRAM).parent, "--prefix", "usr"],
                       cwd=self.folder, check=True, capture_output=True)
        self.assertIn(r".SS \&simulate PROTOCOL",
                      (self.folder / "usr/share/man/man1/vistrial.1").read_text(encoding="utf-8"))
        done = self.shell("""
            source usr/share/bash-completion/completions/vistrial
            offer() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
                      _vistrial vistrial "${*: -1}" "${*: -2:1}" || true; echo "${COMPREPLY[*]}"; }
            offer vistrial sim; offer vistrial check tilt; offer vistrial run x --display d
            usr/bin/vistrial schedule honeycomb --participants 4 | wc -l""")
        self.assertEqual(done.stdout.splitlines(),
                         ["simulate", "tiltmap-1 tiltmap-2", "desktop", str(1 + 4 * 16)])


if __name__ == "__main__":
    main()
