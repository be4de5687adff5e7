"""Times Weldtip beside FreeFEM and CalculiX, and at growing sizes. doc/performance.md has the method.

Usage: benchmark.py WELDTIP [speed] [solvers] [scale] [memory]
"""
import csv
import functools
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterator

HERE = Path(__file__).resolve().parent
COOKBOOKS = HERE.parents[1] / "prm" / "cookbooks"
CORES = len(os.sched_getaffinity(0))
ROUNDS = 3
# J of the 8 mm joint at unit stress, in N/mm, from an independent solver.
CONVERGED_J = 6.5166e-5
NONLINEAR_JOINTS = ["t_joint_contact", "sandwich_panel_contact", "t_joint_plastic", "lap_weld_rotation"]


@dataclass
class Usage:
    seconds: float
    megabytes: float
    output: str


def measure(command: list[str], **environment: str) -> Usage:
    """The wall time of a whole process, and the peak memory of it or of its largest child."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | environment) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{output}")
    return Usage(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def weldtip(name: str, *options: str, folder: str = "", ranks: int = 0) -> Usage:
    launcher = ["mpirun", "--oversubscribe", "-np", str(ranks)] if ranks else []
    launcher += ["--allow-run-as-root"] if ranks and os.geteuid() == 0 else []
    settings = [word for option in options for word in (["--set", option] if "=" in option else [option])]
    return measure([*launcher, sys.argv[1], str(COOKBOOKS / f"{name}.prm"), "--restart", "--output", folder or name,
                    *settings])


def results(folder: str) -> Any:
    return json.loads(Path(folder, "results.json").read_text())


def sweep_rows(folder: str) -> list[dict[str, str]]:
    with open(Path(folder, "sweep.csv"), newline="") as file:
        return list(csv.DictReader(file))


def sweep_column(folder: str, heading: str) -> list[float]:
    return [float(row[heading]) for row in sweep_rows(folder)]


def median(runs: list[Usage]) -> Usage:
    return Usage(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs), runs[0].output)


def print_table(title: str, rows: list[list[str]]) -> None:
    widths = [max(len(row[i]) for row in rows) for i in range(len(rows[0]))]
    print(f"\n{title}")
    for row in rows:
        print("  ".join([row[0].ljust(widths[0]), *(cell.rjust(width) for cell, width in zip(row[1:], widths[1:]))]))
    sys.stdout.flush()


def speed() -> None:
    shutil.copy(HERE / "freefem_joint.msh", ".")
    subprocess.run([sys.executable, HERE / "calculix_joint.py"], check=True)
    single_runs = ["t_joint", "thin_from_8mm", "weld_toe_16mm", "weld_toe_78mm", "stake_weld_growth", "found_crack",
                   *NONLINEAR_JOINTS, "thin_from_8mm_plastic",
                   *sorted(path.stem for path in COOKBOOKS.glob("assess_*.prm"))]
    runs: dict[str, Callable[[], Usage]] = {
        "freefem": lambda: median([measure(["FreeFem++", "-nw", "-v", "0", str(HERE / "freefem_joint.edp")],
                                           FF_LOADPATH="/usr/lib/freefem++") for _ in range(5)]),
        "sweep_100": lambda: weldtip("sweep_100", "-j1"),
        "two_cores": lambda: weldtip("sweep_100", "-j2", folder="two_cores"),
        "life_scatter": lambda: weldtip("life_scatter", "-j1"),
        "calculix": lambda: measure(["ccx", "joint"], OMP_NUM_THREADS=str(min(CORES, 2))),
        **{name: functools.partial(weldtip, name) for name in single_runs},
    }
    # In turns, so that a slow spell of the machine falls on all alike.
    rounds = [{name: run() for name, run in runs.items()} for _ in range(ROUNDS)]
    usage = {name: median([one[name] for one in rounds]) for name in runs}

    weldtip("sweep_100", "Solver/Tolerance=2e-6", "Solver/Polynomial degree=7", folder="finer")
    sweep_errors = {key: max(abs(value / finer - 1) for value, finer
                             in zip(sweep_column("sweep_100", key), sweep_column("finer", key)))
                    for key in ("J [N/mm]", "K_I [MPa mm^0.5]", "K_II [MPa mm^0.5]", "T [MPa]")}
    errors = {"freefem": abs(float(usage["freefem"].output.split()[-1]) / CONVERGED_J - 1),
              "sweep_100": sweep_errors["J [N/mm]"],
              "t_joint": abs(results("t_joint")["tips"][0]["J"] / 57.75**2 / CONVERGED_J - 1)}
    for name in ("sweep_100", "two_cores", "life_scatter"):
        usage[name].seconds /= len(sweep_rows(name))
    targets = {"t_joint": "10, 0.2", "thin_from_8mm": "5", "stake_weld_growth": "1", "assess_cruciform": "10",
               **dict.fromkeys(NONLINEAR_JOINTS, "0.5")}

    def row(label: str, name: str, peer: str, target: str = "") -> list[str]:
        own, other = usage[name], usage[peer]
        error = errors.get(name)
        return [label, f"{own.seconds:.3f}", f"{own.megabytes:.0f}", f"{error:.1e}" if error else "-",
                f"{other.seconds / own.seconds:.2f}", f"{own.megabytes / other.megabytes:.2f}",
                f"{error / errors['freefem']:.1f}" if error else "-", target]

    print_table(f"Whole processes on {CORES} cores: the median of {ROUNDS} runs", [
        ["", "s", "MB", "error of J", "times faster", "memory / peer's", "error / FreeFEM's", "target"],
        row("FreeFEM, one J", "freefem", "freefem"),
        row("  sweep_100.prm, one core, per case", "sweep_100", "freefem", "5 to 10"),
        row("    two cores, against one", "two_cores", "sweep_100", "1.8"),
        row("  life_scatter.prm, one core, per case", "life_scatter", "freefem", "4"),
        row("CalculiX, one solve", "calculix", "calculix"),
        *(row(f"  {name}.prm", name, "calculix", targets.get(name, "")) for name in single_runs)])
    print("The sweep's largest relative errors:",
          ", ".join(f"{key.split()[0]} {error:.1e}" for key, error in sweep_errors.items()))


def solvers() -> None:
    rows = [["", "unknowns", "kernel s", "general s", "times as long", "kernel MB", "general MB",
             "J, K and T differ by"]]
    for name in ("t_joint", "cracked_hole", "sandwich_panel", "large_panel"):
        settings = ["Postprocess/List=initiation angle"]
        settings += ["Geometry/Sandwich panel/Webs=10"] if name == "large_panel" else []
        rounds = [[weldtip(name, *settings, f"Solver/General solver={flag}", folder=flag) for flag in ("false", "true")]
                  for _ in range(ROUNDS)]
        kernel, general = (median(list(runs)) for runs in zip(*rounds))
        difference = max(abs(value - other) / size
                         for (value, size), (other, _) in zip(tip_values("false"), tip_values("true")))
        rows.append([f"{name}.prm", str(results("true")["unknowns"]), f"{kernel.seconds:.2f}", f"{general.seconds:.2f}",
                     f"{general.seconds / kernel.seconds:.1f}", f"{kernel.megabytes:.0f}", f"{general.megabytes:.0f}",
                     f"{difference:.0e}"])
    print_table("The two solvers on the same linear problems and meshes", rows)


def tip_values(folder: str) -> Iterator[tuple[float, float]]:
    """Each quantity of each tip, and the size that its error is judged against."""
    for tip in results(folder)["tips"]:
        intensity = (tip["K_I"]**2 + tip["K_II"]**2)**0.5
        scales = {"K_I": intensity, "K_II": intensity, "T": intensity / (3.14 * tip["clearance"])**0.5,
                  "mpzr_angle": 57.3}
        for key in ("J", "K_I", "K_II", "T", "mpzr_angle", "mpzr_radius"):
            if tip[key] is not None:
                yield tip[key], max(abs(tip[key]), scales.get(key, 0))


def scale() -> None:
    rows = [["webs", "tips", "ranks", "unknowns", "mesh s", "solve s", "tips s", "whole s", "MB a rank",
             "s / million", "MB / million", "ms / tip", "off one rank's"]]
    for webs, all_ranks in ((2, (1, 2)), (25, (1, 2, 4)), (60, (1, 2))):
        for ranks in all_ranks:
            # The times of the parts are those of the last cycle of refinement.
            usage = weldtip("large_panel", f"Geometry/Sandwich panel/Webs={webs}", f"Loading/Pressure={0.0125 / webs}",
                            "Postprocess/List=initiation angle, tip ranking",
                            folder=f"panel_{ranks}", ranks=ranks)
            mesh, solve, tips = re.findall(r"mesh (\S+) s, solve (\S+) s, tips and toes (\S+) s", usage.output)[-1]
            millions = results(f"panel_{ranks}")["unknowns"] / 1e6
            difference = max(abs(value - alone) / size for (value, _), (alone, size)
                             in zip(tip_values(f"panel_{ranks}"), tip_values("panel_1")))
            rows.append([str(webs), str(4 * webs), str(ranks), f"{1e6 * millions:.0f}", mesh, solve, tips,
                         f"{usage.seconds:.1f}", f"{usage.megabytes:.0f}",
                         f"{(float(mesh) + float(solve) + float(tips)) / millions:.1f}",
                         f"{usage.megabytes / millions:.0f}", f"{250 * float(tips) / webs:.1f}",
                         f"{difference:.0e}" if ranks > 1 else ""])
    print_table(f"The sandwich panel, on {CORES} cores", rows)

    rounds = [[weldtip("sweep_100", "Sweep/Variable 1/Count=300", jobs) for jobs in ("-j1", "-j2")]
              for _ in range(ROUNDS)]
    one, two = (median(list(runs)).seconds for runs in zip(*rounds))
    print(f"\n300 cases of sweep_100.prm are {one / two:.2f} times as fast on two cores as on one.")


def memory() -> None:
    rows = [["cases", "s", "MB, largest process"]]
    for cases in (1000, 10000):
        usage = weldtip("sweep_100", f"Sweep/Variable 1/Count={cases}", "Solver/Tolerance=1e-2",
                        "Solver/Polynomial degree=3")
        rows.append([str(cases), f"{usage.seconds:.0f}", f"{usage.megabytes:.0f}"])
    print_table(f"A sweep to a tolerance of 1e-2, on {CORES} cores", rows)

    rows = [["growth, mm", "steps", "s", "MB"]]
    for limit in (2, 8, 16, 32):
        # This crack passes between the holes, and winds all the way.
        script = (COOKBOOKS.parents[1] / "meshes" / "three_hole_specimen.geo").read_text()
        Path("winding.geo").write_text(script.replace("slit = 1.6;", "slit = 0.8;"))
        usage = weldtip("hole_growth", f"Geometry/Mesh file/File={Path('winding.geo').resolve()}",
                        f"Remaining life/Growth limit={limit}", "Remaining life/Flow stress=1e9")
        rows.append([str(limit), str(results("hole_growth")["remaining_life"]["steps"]), f"{usage.seconds:.1f}",
                     f"{usage.megabytes:.0f}"])
    print_table("A crack that grows further and further", rows)


def main() -> None:
    parts = {"speed": speed, "solvers": solvers, "scale": scale, "memory": memory}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(parts):
        sys.exit(__doc__)
    sys.argv[1] = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[2:] or parts:
            parts[name]()


if __name__ == "__main__":
    main()
