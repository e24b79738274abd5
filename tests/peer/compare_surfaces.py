"""Times Spindrift and splashsurf on a million particles, in turn. See docs/performance.md."""

import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

SPACING = 0.00862  # m: a million particles in the dam break
METHODS = ("density_normalised", "colour_field", "zhu_bridson", "topological")


def measure(command: list[str]) -> tuple[float, float]:
    """Wall seconds and peak megabytes, from reading the file to having written the mesh."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--particles", type=Path, help="a VTK file, in place of the dam break")
    parser.add_argument("--spacing", type=float, default=SPACING)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)))
    options = parser.parse_args()
    program, spacing = str(options.program), options.spacing
    folder = options.program.parent / "peer"
    folder.mkdir(exist_ok=True)
    particles = options.particles or folder / "million.vtk"
    if not particles.exists():
        run = [program, "run", "kleefsman", "--set", f"spacing={spacing}", "--seconds", "0.6"]
        subprocess.run([*run, "--particles", str(particles)], check=True)

    # Both have a cell of half a spacing and a field of two. The peer counts in particle radii, and
    # its smoothing length is half its field's radius.
    files = [str(particles), "-o", str(folder / "surface.ply")]
    peer = str(Path(sys.executable).with_name("pysplashsurf"))
    ours = f"--spacing {spacing} --backend cpu --threads {options.threads}".split()
    theirs = f"-r {spacing / 2} -l 2 -c 1 -n {options.threads} --normals=on".split()
    commands = {"splashsurf": [peer, "reconstruct", *files, *theirs]} | {
        method: [program, "surface", *files, *ours, f"--set=surface.method={method}"]
        for method in METHODS
    }
    runs: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
    for _ in range(options.repeats):
        for name, command in commands.items():
            runs[name].append(measure(command))
    for name, own in runs.items():
        ratios = [a[0] / b[0] for a, b in zip(runs["splashsurf"], own, strict=True)]
        print(
            f"{name:<20}{statistics.median(run[0] for run in own):6.2f} s"
            f"{max(run[1] for run in own):6.0f} MB  {statistics.median(ratios):.2f} times as fast"
            f" ({min(ratios):.2f} to {max(ratios):.2f})"
        )


if __name__ == "__main__":
    main()
