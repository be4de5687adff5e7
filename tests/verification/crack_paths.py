"""Holds Weldtip's crack paths against published ones, and draws Wagner's specimens.

Usage: crack_paths.py WELDTIP FOLDER PICTURE.svg

The folder has path_beam_computed.csv and path_wagner_computed.csv, with the columns case, s, x, y
and K_I of an independent solver, and path_wagner_measured.csv, with case, source, x and y.
doc/remaining_life.md names their sources.
"""

import csv
import json
import math
import pathlib
import re
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
# The height of each slit, and the x up to which the test is compared.
SPECIMENS = {"a": (1.6, 18.5), "b": (0.8, 29), "c": (-1.6, 25.2)}
HOLES = [(0, 11, 5), (0, -11, 5), (18, 10, 4), (30, 0, 2), (25, -10, 4)]
BEAMS = {"1": {"notch": 4, "depth": 1}, "2": {"notch": 4, "depth": 2.5}, "3": {"notch": 5, "depth": 1.5}}
BEAM_SETTINGS = ["Cracks=notch", "Supports=left_support: x and y; right_support: y", "Forces=load: 0, -1", "Pressures="]


def rows_of(file):
    return list(csv.DictReader(line for line in file.read_text().splitlines() if not line.startswith("#")))


def points_of(rows, **wanted):
    return [(float(row["x"]), float(row["y"])) for row in rows if all(row[key] == wanted[key] for key in wanted)]


def grow(program, script, values, settings):
    """The results and the path of a shipped mesh, with other values in its script."""
    text = (ROOT / "meshes" / script).read_text()
    for name, value in values.items():
        text = re.sub(rf"^{name} = .*;", f"{name} = {value};", text, flags=re.M)
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        (folder / script).write_text(text)
        settings = [f"Geometry/Mesh file/{one}" for one in [f"File={folder / script}", *settings]]
        settings += ["Remaining life/Threshold=0", "Remaining life/Flow stress=1e9"]
        subprocess.run([program, ROOT / "prm/cookbooks/hole_growth.prm", "--no-report", "--output", folder / "out"]
                       + [word for one in settings for word in ("--set", one)], check=True, stdout=subprocess.DEVNULL)
        life = json.loads((folder / "out/results.json").read_text())["remaining_life"]
        rows = list(csv.reader((folder / "out/remaining_life_path.csv").read_text().splitlines()))
    x = [heading.split()[0] for heading in rows[0]].index("x")
    return life, [(float(row[x]), float(row[x + 1])) for row in rows[1:]]


def distance(point, line):
    """From a point to the nearest of a line's pieces."""
    def to_piece(a, b):
        along = complex(*b) - complex(*a)
        offset = complex(*point) - complex(*a)
        return abs(offset - min(1, max(0, (offset / along).real)) * along) if along else abs(offset)
    return min(map(to_piece, line, line[1:]))


def farthest(points, line):
    """Of the points that the line reaches as far as."""
    return max(gap for point in points if (gap := distance(point, line)) < math.dist(point, line[-1]) - 1e-9)


def panel(top, case, slit, lines):
    def at(x, y):
        return f"{20 * (x - 4):.1f},{top + 20 * (9 - y):.1f}"
    parts = [f'<svg y="{top}" width="640" height="360" viewBox="0 {top} 640 360">',
             f'<rect y="{top}" width="640" height="360" fill="white" stroke="grey"/>',
             f'<text x="30" y="{top + 40}">Case {case}, 32 × 18 mm</text>']
    parts += ['<circle cx="{}" cy="{}" r="{}" fill="#eee" stroke="black"/>'.format(*at(x, y).split(","), 20 * r)
              for x, y, r in HOLES]
    for number, (label, style, points) in enumerate([("", 'stroke="black"', [(4, slit), (8, slit)]), *lines]):
        parts.append(f'<polyline points="{" ".join(at(*point) for point in points)}" fill="none" {style}/>')
        if label:
            y = top + 285 + 18 * number
            parts.append(f'<path d="M30,{y}h30" {style}/><text x="68" y="{y + 4}">{label}</text>')
    return "".join(parts) + "</svg>"


def main(program, folder, picture):
    computed, measured, beams = (rows_of(pathlib.Path(folder, f"path_{name}.csv"))
                                 for name in ("wagner_computed", "wagner_measured", "beam_computed"))
    for case, values in BEAMS.items():
        life, path = grow(program, "three_hole_beam.geo", values, BEAM_SETTINGS)
        gaps = ", ".join(f"{abs(distance((6, y), path) - 0.25):.3f}" for y in (2.75, 4.75, 6.75))
        print(f"Beam {case}: ends at ({path[-1][0]:.3f}, {path[-1][1]:.3f}), {life['end']}. From the holes: {gaps}. "
              f"From the independent path: {farthest(path, points_of(beams, case=case)):.4f} in.", flush=True)
    panels = []
    for case, (slit, last_x) in SPECIMENS.items():
        life, path = grow(program, "three_hole_specimen.geo", {"slit": slit}, [])
        converged, test = points_of(computed, case=case), points_of(measured, case=case, source="test")
        print(f"Wagner {case}: ends at ({path[-1][0]:.2f}, {path[-1][1]:.2f}) "
              f"+- {life['tips'][0]['error']['x']:.3f}, {life['end']}. "
              f"From the independent path: {farthest(path, converged):.3f} mm. "
              f"From the test: {max(distance(point, path) for point in test if point[0] <= last_x):.2f} mm.",
              flush=True)
        panels.append(panel(370 * len(panels), case, slit, [
            ("independent solver", 'stroke="#9cf" stroke-width="6"', converged),
            ("Weldtip", 'stroke="#036" stroke-width="1.5"', path),
            ("test", 'stroke="#d50" stroke-width="2" stroke-dasharray="5 3"', test)]))
    pathlib.Path(picture).write_text('<svg xmlns="http://www.w3.org/2000/svg" width="640" height="1100" '
                                     f'font-family="sans-serif" font-size="14">{"".join(panels)}</svg>\n')


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
