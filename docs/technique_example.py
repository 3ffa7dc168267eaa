"""Follows the page "Adding a technique" in a copy of the source, as its reader would."""

import shutil
import subprocess
from pathlib import Path

import examples

PAGE = examples.DOCS / "development/adding-a-technique.md"
END_OF_LIST = "    /* Add a technique above this line. */\n"


def build_with_technique(clone: Path) -> Path:
    """Copies the source to `clone`, adds the page's files and its line, and returns the program."""
    shutil.copytree(examples.DOCS.parent, clone, dirs_exist_ok=True,
                    ignore=lambda folder, names: [
                        name for name in names if Path(folder) == examples.DOCS.parent
                        and (name.startswith("build") or name == ".git")])
    blocks = [block for block in examples.read_blocks(PAGE) if block.language in ("c", "glsl")]
    for block in blocks:
        if block.file_name:
            examples.save_block(block, clone)
    (line,) = [block.text for block in blocks if not block.file_name]
    the_list = clone / "app/techniques.c"
    before, after = the_list.read_text(encoding="utf-8").split(END_OF_LIST)
    the_list.write_text(before + line + END_OF_LIST + after, encoding="utf-8")
    # This is `./dev build` without optimisation, which takes half as long.
    for command in ("cmake -B build -G Ninja -DCMAKE_BUILD_TYPE=Unoptimised",
                    "cmake --build build --target vistrial"):
        done = subprocess.run(command.split(), cwd=clone, encoding="utf-8", check=False,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if done.returncode != 0:
            raise examples.ExampleError(f"`{command}` failed:\n{done.stdout}")
    return clone / "build/vistrial"
