"""Prints the tables of doc/verification.md that hold every method of an assessment against tests.

Usage: test_series.py WELDTIP FOLDER [--growth] [--set ...]
       test_series.py WELDTIP FILE.json [--only RECORD,...] [--without RECORD,...] [--set ...]

With --growth it prints the table of doc/growth_laws.md instead, which holds the remaining life of the
roots against the stake welds and the load-carrying cruciform joints.

The folder has index.csv, with the columns file, joint_type, plate_mm, attachment_mm, leg_mm, load and
R, and each series' file: the stress range, the cycles and a run-out's 1, under a line of headings.
The last two dimensions may be blank, or stand in columns whose names end in _from_memory.

The JSON file has a list of series, each with its name, record, model, t, load, R and tests, and optionally
leg, both and E. A test is a stress range and the cycles to failure. If a series has a twin `as_welded`, that
twin is taken in its place.
"""

import csv
import itertools
import json
import math
import pathlib
import statistics
import subprocess
import sys
import tempfile

METHODS = ["nominal stress", "hot-spot stress", "notch stress", "strain energy density", "sqrt J", "verdict"]
# BS 7910's laws for welds, in mm per cycle against the range of K. The first is Weldtip's default.
LAWS = {"one-stage, design": lambda k: 5.21e-13 * k ** 3,
        "one-stage, mean": lambda k: 5.21e-13 * 5.86 / 12.9 * k ** 3,
        "two-stage, design": lambda k: min(2.10e-17 * k ** 5.1, 1.29e-12 * k ** 2.88),
        "two-stage, mean": lambda k: min(4.80e-18 * k ** 5.1, 5.86e-13 * k ** 2.88)}
THRESHOLD = 63


def joint_of(series):
    """The geometry and its dimensions. What was not recorded is assumed, by one rule for all."""
    def known(name, otherwise):
        return float(series.get(name) or series.get(name + "_from_memory") or otherwise)

    if "model" in series:
        dimensions = {"Plate thickness": series["t"]}
        if series["model"] != "butt weld":
            dimensions["Leg length"] = known("leg", 0.6 * series["t"])
        if series["model"] == "fillet T-joint":
            dimensions["Both sides"] = str(series.get("both", False)).lower()
        return series["model"], dimensions
    plate = float(series["plate_mm"])
    other = known("attachment_mm", plate)
    leg = known("leg_mm", 0.6 * plate)
    kind = series["joint_type"]
    if kind.startswith("non-load-carrying"):
        return "fillet T-joint", {"Plate thickness": plate, "Attachment thickness": other, "Leg length": leg,
                                  "Both sides": str("cruciform" in kind).lower()}
    if kind.startswith("load-carrying"):
        return "cruciform joint", {"Plate thickness": plate, "Cross plate thickness": other, "Leg length": leg}
    if kind.startswith("double lap"):
        return "double lap joint", {"Plate thickness": plate, "Cover thickness": other, "Leg length": leg}
    if kind.startswith("cover plate"):
        return "cover plate", {"Plate thickness": plate, "Cover thickness": other, "Leg length": leg,
                               "Both sides": "true"}
    if kind.startswith("butt"):
        return "butt weld", {"Plate thickness": plate}
    return "stake welded T-joint", {"Face plate thickness": plate, "Web thickness": other,
                                    "Weld width": known("weld_mm", 3 / 8 * other),
                                    "Jaw distance": known("jaw_mm", 3.2)}


def run(program, series, stress, analysis, settings, more):
    """The output files of one run, by name."""
    model, dimensions = joint_of(series)
    load = "Bending stress" if "bending" in series["load"].lower() else "Nominal stress"
    settings = [*settings, f"Geometry/Model={model}", f"Loading/{load}={stress}", "Solver/Tolerance=1e-2"]
    settings += [f"Geometry/{model}/{name}={value}" for name, value in dimensions.items()]
    if "E" in series:
        settings.append(f"Material/Young's modulus={series['E']}")
    with tempfile.TemporaryDirectory() as folder:
        file = pathlib.Path(folder, "joint.prm")
        file.write_text(f"set Analysis = {analysis}\n")
        subprocess.run([program, file, "--no-report", "--output", folder, *more]
                       + [word for setting in settings for word in ("--set", setting)],
                       check=True, stdout=subprocess.DEVNULL)
        return {own.name: own.read_text() for own in pathlib.Path(folder).iterdir() if own.suffix in (".json", ".csv")}


def assess(program, series, stress, more):
    files = run(program, series, stress, "assessment",
                [f"Loading/Stress ratio={series['R'] or 0}", "Postprocess/List="], more)
    return json.loads(files["results.json"])["assessment"]


def root_path(program, series, more):
    """K, the reference stress and the cycles along the path of the tip that grows most, at 1 MPa."""
    files = run(program, series, 1, "remaining life", ["Remaining life/Threshold=0"], more)
    tip = max(json.loads(files["results.json"])["remaining_life"]["tips"], key=lambda tip: tip["growth"])["name"]
    rows = csv.DictReader(next(text for name, text in files.items() if name.endswith("path.csv")).splitlines())
    rows = [{heading.split(" [")[0]: cell for heading, cell in row.items()} for row in rows]
    return [(float(row["K_I"]), float(row["reference_stress"]), float(row["cycles"]))
            for row in rows if row["tip"] == tip and row["K_I"]]


def growth_life(path, law, stress, flow_share):
    """The cycles on that path by another law and range, until the reference stress is flow_share times the range."""
    life = 0
    for (k, reference, cycles), (next_k, next_reference, next_cycles) in itertools.pairwise(path):
        if reference >= flow_share:
            break
        if stress * k <= THRESHOLD:
            return math.inf
        part = 1 if next_reference <= flow_share else (flow_share - reference) / (next_reference - reference)
        middle = math.sqrt(k * next_k)
        life += part * (next_cycles - cycles) * LAWS["one-stage, design"](middle) / law(stress * middle)
    return life


def main_of_growth(program, folder, more):
    print("| Series | Tests | Left out |", " | ".join(LAWS), "|\n|" + "---|" * (3 + len(LAWS)))
    paths = {}
    for series, failures in series_in(folder):
        if not series["joint_type"].startswith(("load-carrying", "laser stake", "stake")):
            continue
        geometry = repr(joint_of(series))
        if geometry not in paths:
            paths[geometry] = root_path(program, series, more)
        # The flow stress is Weldtip's default, over the peak's share of the range.
        flow = 2 * float(series["yield_MPa"] or 235) * (1 - float(series["R"] or 0))
        cells = []
        for law in LAWS.values():
            ratios = [growth_life(paths[geometry], law, stress, flow / stress) / cycles for stress, cycles in failures]
            # A test has no ratio if its ligament is past the flow stress at once, or its crack never starts.
            finite = [ratio for ratio in ratios if 0 < ratio < math.inf]
            mean = math.exp(sum(map(math.log, finite)) / len(finite))
            cells.append(f"{mean:#.2g}, {100 * sum(ratio <= 1 for ratio in ratios) / len(ratios):.0f} %")
        print(f"| {series['file'][:-4]} | {len(failures)} | {len(failures) - len(finite)} |", " | ".join(cells), "|",
              flush=True)


def series_in(folder):
    """Each row of the index, with the stress range and the cycles of its failures."""
    for series in csv.DictReader(open(pathlib.Path(folder, "index.csv"))):
        rows = list(csv.reader(open(pathlib.Path(folder, series["file"]))))[1:]
        yield series, [(float(row[0]), float(row[1])) for row in rows if float(row[2]) == 0]


def series_in_json(file, options):
    """Each series of the file that the options --only and --without leave, with its failures."""
    def records(option):
        return options.get(option, "").split(",")

    for series in json.load(open(file)):
        if "as_welded" in series:
            series |= series["as_welded"] | {"name": series["name"].rsplit("_", 1)[0]}
        if str(series["record"]) not in records("--without") and (
                "--only" not in options or str(series["record"]) in records("--only")):
            yield series | {"file": series["name"] + ".csv"}, series["tests"]


def study(program, series, failures, more):
    """By method: the mean over the tested life, and how many tests outlive the design life."""
    lives = {method: [] for method in METHODS}
    runs = {stress: assess(program, series, stress, more) for stress in {stress for stress, _ in failures}}
    for stress, tested in failures:
        for method in METHODS:
            checks = [runs[stress]] if method == "verdict" else [
                check for check in runs[stress]["checks"] if check["method"] == method]
            if checks:
                lives[method].append([min(check[key] or 1e13 for check in checks) / tested
                                      for key in ("cycles", "cycles_mean")])
    found = {method: (statistics.geometric_mean(mean for _, mean in own),
                      sum(design <= 1 for design, _ in own), len(own))
             for method, own in lives.items() if own}
    return runs[statistics.median_low(runs)]["kind"], found


def main(program, source, *more):
    if "--growth" in more:
        return main_of_growth(program, source, [word for word in more if word != "--growth"])
    pairs = list(zip(more[::2], more[1::2]))
    more = [word for pair in pairs if pair[0] == "--set" for word in pair]
    print("| Series | Tests | Fails at | Governs |", " | ".join(METHODS), "|\n|" + "---|" * (4 + len(METHODS)))
    all_found = []
    for series, failures in series_in_json(source, dict(pairs)) if source.endswith(".json") else series_in(source):
        kind, found = study(program, series, failures, more)
        all_found.append(found)
        cells = [f"{found[m][0]:.2f}, {100 * found[m][1] / found[m][2]:.0f} %" if m in found else "" for m in METHODS]
        print(f"| {series['file'][:-4]} | {len(failures)} | {series.get('failure_site', '')} | {kind} |",
              " | ".join(cells), "|", flush=True)

    print("\n| Method | Series | Within a factor of 2 | Tests | Outlive the design life |\n|" + "---|" * 5)
    for method in METHODS:
        own = [found[method] for found in all_found if method in found]
        if own:
            tests = sum(count for _, _, count in own)
            print(f"| {method} | {len(own)} | {sum(0.5 <= ratio <= 2 for ratio, _, _ in own)} | {tests} |",
                  f"{100 * sum(safe for _, safe, _ in own) / tests:.1f} % |")


if __name__ == "__main__":
    main(*sys.argv[1:])
