"""Checks that the error estimate of a remaining life covers its true error, on seeded joints.

Usage: growth_errors.py WELDTIP [COUNT [FIRST]]

The true life of each is taken to be that at a tenth of the tolerance.
"""

import json
import pathlib
import random
import subprocess
import sys
import tempfile


def joint_of(seed):
    """The model, its dimensions, and the other settings."""
    between = random.Random(seed).uniform
    plate = between(6, 16)
    kind = seed % 6
    if kind < 2:
        face, web = between(2, 8), between(4, 8)
        crack = between(0.2, 0.35) * web
        cracks = {"Crack length": crack} if kind == 0 else {"Left crack length": crack * between(0.7, 0.95),
                                                            "Right crack length": crack}
        return "stake welded T-joint", {"Face plate thickness": face, "Web thickness": web, **cracks,
                                        "Jaw distance": between(2, 6)}, {"Growth limit": between(0.15, 0.4) * face}
    if kind == 2:
        return "cruciform joint", {"Plate thickness": plate, "Leg length": between(0.5, 0.9) * plate,
                                   "Root length": between(0.6, 1) * plate}, {}
    if kind == 3:
        return "centre cracked plate", {"Half crack length": between(3, 15), "Crack angle": between(-60, 60)}, {
            "Growth limit": between(5, 25), "Growth law": "BS 7910 two-stage"}
    if kind == 4:
        return "fillet T-joint", {"Plate thickness": plate, "Leg length": between(0.5, 0.9) * plate}, {
            "Crack place": "right", "Crack depth": between(0.2, 1.5), "Growth limit": 0.4 * plate}
    return "lap weld", {}, {"Growth limit": between(0.3, 1)}


def life_of(program, seed, tolerance):
    model, dimensions, growth = joint_of(seed)
    settings = [f"Geometry/Model={model}", "Loading/Nominal stress=50", "Material/Yield strength=355",
                "Remaining life/Threshold=0", f"Solver/Tolerance={tolerance}"]
    settings += [f"Geometry/{model}/{name}={value}" for name, value in dimensions.items()]
    settings += [f"Remaining life/{name}={value}" for name, value in growth.items()]
    with tempfile.TemporaryDirectory() as folder:
        file = pathlib.Path(folder, "joint.prm")
        file.write_text("set Analysis = remaining life\n")
        subprocess.run([program, file, "--no-report", "--output", folder]
                       + [word for setting in settings for word in ("--set", setting)],
                       check=True, stdout=subprocess.DEVNULL)
        return json.loads(pathlib.Path(folder, "results.json").read_text())["remaining_life"]


def main(program, count="30", first="0"):
    lives = ends = 0
    for seed in range(int(first), int(first) + int(count)):
        life, true = life_of(program, seed, 1e-3), life_of(program, seed, 1e-4)
        error, estimate = abs(life["cycles"] / true["cycles"] - 1), life["error"]["cycles"] / life["cycles"]
        misses = [(abs(complex(a["x"] - b["x"], a["y"] - b["y"])), a["error"]["x"])
                  for a, b in zip(life["tips"], true["tips"])]
        lives += error <= estimate
        ends += all(miss <= allowed for miss, allowed in misses)
        print(f"{seed:2} {joint_of(seed)[0]:22} {life['end']:15} life: error {error:.1e}, estimate {estimate:.1e}; "
              "end: error {:.1e}, estimate {:.1e} mm".format(*max(misses)), flush=True)
    print(f"Of {count} joints, {lives} have the life within its estimate, and {ends} every tip's end.")


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
