"""Remakes the pictures in docs/images by running the example of each page that shows one.

    python3 -B docs/make_pictures.py [--program build/vistrial] [PAGE.md ...]

Open the pictures that have changed before you commit them. examples.py says how pages are read.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import examples
import technique_example


def remake_pictures(page: Path, program: Path) -> None:
    pictures = examples.pictures_to_make(page)
    if not pictures:
        return
    with tempfile.TemporaryDirectory(prefix="vistrial-manual-") as folder:
        if page == technique_example.PAGE:
            program = technique_example.build_with_technique(Path(folder))
        examples.run_example(page, program, Path(folder))
        for picture in pictures:
            made = examples.find_picture(picture, Path(folder))
            if not picture.exists() or picture.read_bytes() != made.read_bytes():
                shutil.copyfile(made, picture)
                print(f"Remade {picture.relative_to(examples.DOCS.parent)}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Remakes the pictures of the manual.")
    parser.add_argument("--program", type=Path, default=examples.DOCS.parent / "build/vistrial")
    parser.add_argument("pages", type=Path, nargs="*",
                        default=[*examples.PAGES, technique_example.PAGE],
                        help="without any, every page")
    arguments = parser.parse_args()
    if not arguments.program.is_file():
        parser.error(f"there is no {arguments.program}: build it, or give --program")
    for page in arguments.pages:
        try:
            remake_pictures(page.resolve(), arguments.program.resolve())
        except examples.ExampleError as error:
            sys.exit(f"{page}: {error}")


if __name__ == "__main__":
    main()
