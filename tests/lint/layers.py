"""Checks that the folders of plugin/ include only folders below them.

Usage: layers.py PLUGIN_FOLDER
"""
import graphlib
import os
import re
import sys
from pathlib import Path
from typing import Iterator

# From the bottom up. A folder may include itself and the folders of an earlier line.
LAYERS = [
    ["include"],
    ["common"],
    ["input", "output"],
    ["load"],
    ["fatigue", "report", "model"],
    ["meshing", "field"],
    ["geometry", "postprocess", "refinement", "material", "fem"],
    ["solver"],
    ["analysis"],
    ["app"],
]
LEVEL = {folder: level for level, line in enumerate(LAYERS) for folder in line}
# These are built outside the library, against the installed headers alone.
OUTSIDE = {"template", "examples"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def includes(root: Path, file: Path) -> Iterator[tuple[int, Path]]:
    """Gives the line and the path below the root of each of our files that a file includes."""
    for number, line in enumerate((root / file).read_text(encoding="utf-8").splitlines(), 1):
        if match := INCLUDE.match(line):
            for folder in (file.parent, Path(), Path("include")):
                included = Path(os.path.normpath(folder / match[1]))
                if (root / included).is_file():
                    yield number, included
                    break


def may_include(top: str, other: str) -> bool:
    if top == other:
        return True
    if top in OUTSIDE:
        return other == "include"
    return other in LEVEL and LEVEL[other] < LEVEL[top]


def faults(root: Path) -> Iterator[str]:
    # The files that lie directly in a top folder belong to none of its sub-folders.
    sub_folders: dict[Path, dict[Path, str]] = {}
    for file in sorted(p.relative_to(root) for p in root.rglob("*") if p.name.endswith((".h", ".cc", ".h.in"))):
        top = file.parts[0]
        if top not in LEVEL and top not in OUTSIDE:
            yield f"{root / file}: {top} has no place in the layout. Add it to LAYERS in {__file__}."
            continue
        for number, included in includes(root, file):
            place = f"{root / file}:{number}"
            if not may_include(top, included.parts[0]):
                yield f"{place}: {top}/ may not include {included}. Move what both need to a folder below them."
            elif top == included.parts[0] and min(len(file.parts), len(included.parts)) > 2:
                own, other = Path(*file.parts[:2]), Path(*included.parts[:2])
                if own != other:
                    sub_folders.setdefault(own, {}).setdefault(other, f"{place} includes {included}")
    try:
        graphlib.TopologicalSorter(sub_folders).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        steps = [sub_folders[own][other] for own, other in zip(cycle, cycle[1:])]
        yield "\n  ".join(["Sub-folders include each other in a cycle. Remove one of its steps:", *steps])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
