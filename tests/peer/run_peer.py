"""Runs SPlisHSPlasH once on the benchmark's dam break, and writes its figures as JSON.

compare.py starts this in a process of its own, since the peer has one simulation a process.
"""

import argparse
import ctypes
import importlib
import json
import os
import resource
import sys
import time
from pathlib import Path
from typing import Any

Vector = tuple[float, float, float]
TANK: Vector = (3.22, 1, 1)
WATER: Vector = (1.2, 0.55, 1)
METHODS = {"wcsph": 0, "pcisph": 1, "dfsph": 4}
WALLS = {"particles": 0, "volume_map": 2}

UNIT_CUBE = "".join(
    [f"v {x} {y} {z}\n" for x in (-0.5, 0.5) for y in (-0.5, 0.5) for z in (-0.5, 0.5)]
    + [
        f"f {q[0]} {q[1]} {q[2]}\nf {q[0]} {q[2]} {q[3]}\n"
        for q in ("1243", "5786", "1562", "3487", "1375", "2684")
    ]
)


def box(centre: list[float], size: list[float], is_tank: bool) -> dict[str, Any]:
    return {
        "geometryFile": "cube.obj",
        "translation": centre,
        "scale": size,
        "isDynamic": False,
        "isWall": is_tank,
        "mapInvert": is_tank,
        "mapThickness": 0.0,
        "mapResolution": [48, 16, 16] if is_tank else [16, 16, 16],
    }


def scene_for(options: argparse.Namespace) -> dict[str, Any]:
    spacing = options.spacing
    solve = {"minIterations": options.least_iterations, "maxIterations": 100, "maxError": 0.1}
    # Its water rests a whole spacing from a wall, and starts that far inside a block's corner.
    margin = spacing / 2
    return {
        "Configuration": {
            "particleRadius": spacing / 2,
            "simulationMethod": METHODS[options.method],
            "boundaryHandlingMethod": WALLS[options.walls],
            "timeStepSize": min(0.001, options.longest_step),
            "cflMethod": 1,
            "cflFactor": options.cfl,
            "cflMinTimeStepSize": 1e-6,
            "cflMaxTimeStepSize": options.longest_step,
            "stepsPerZSort": options.steps_per_sort,
            "DFSPH": solve | {"maxErrorV": 0.1, "enableDivergenceSolver": True},
            "PCISPH": solve,
            "WCSPH": {"stiffness": options.stiffness, "exponent": 1},
        },
        "Materials": [{"id": "Fluid", "density0": 1000, "viscosityMethod": 0, "xsph": 0.01}],
        "RigidBodies": [
            box([side / 2 for side in TANK], [side + 2 * margin for side in TANK], is_tank=True),
            box([2.5, 0.08, 0.5], [0.16 - spacing, 0.16 - spacing, 0.4 - spacing], is_tank=False),
        ],
        "FluidBlocks": [
            {
                "denseMode": 0,
                "start": [-margin] * 3,
                "end": [int(side / spacing + 1e-6) * spacing + margin for side in WATER],
            }
        ],
    }


def run(options: argparse.Namespace, folder: Path) -> dict[str, Any]:
    # The wheel has its own copy of half of libGL, and crashes unless the system's comes first.
    ctypes.CDLL("libGL.so.1", ctypes.RTLD_GLOBAL)
    sph = importlib.import_module("pysplishsplash")
    numpy = importlib.import_module("numpy")

    folder.mkdir(parents=True, exist_ok=True)
    (folder / "cube.obj").write_text(UNIT_CUBE)
    (folder / "scene.json").write_text(json.dumps(scene_for(options)))
    simulator = sph.Exec.SimulatorBase()
    simulator.init(
        sceneFile=str(folder / "scene.json"),
        outputDir=str(folder),
        useGui=False,
        stopAt=options.seconds,
    )
    simulator.initSimulation()
    clock = sph.TimeManager.getCurrent()
    water = sph.Simulation.getCurrent().getFluidModel(0)

    # The first step, which follows the making of the walls' maps, is not timed.
    steps, wall, error, simulated, resumed = 0, 0.0, 0.0, 0.0, 0.0

    def after_step() -> None:
        nonlocal steps, wall, error, simulated, resumed
        wall += time.perf_counter() - resumed if steps > 0 else 0
        steps += 1
        if clock.getTimeStepSize() < options.longest_step / 50:
            print(f"It broke down at {clock.getTime():.3f} s", file=sys.stderr, flush=True)
            os._exit(1)
        density = numpy.asarray(water.getFieldBuffer("density"))
        error += float(numpy.maximum(density / 1000 - 1, 0).mean()) * (clock.getTime() - simulated)
        simulated = clock.getTime()
        resumed = time.perf_counter()

    simulator.setTimeStepCB(after_step)
    simulator.runSimulation()

    places = numpy.asarray(water.getFieldBuffer("position"))
    inside = ((places > -0.1) & (places < numpy.add(TANK, 0.1))).all(axis=1)
    search = sum(
        timer.totalTime
        for timer in sph.Utilities.Timing.m_averageTimes.values()
        if timer.name == "neighborhood_search"
    )
    return {
        "particles": water.numActiveParticles(),
        "steps": steps,
        "wall_per_simulated_second": wall / clock.getTime(),
        "search_ns_per_particle_step": 1e6 * search / steps / water.numActiveParticles(),
        "density_error": error / clock.getTime(),
        "escaped": int((~inside).sum()),
        "peak_memory_bytes": 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("--method", choices=METHODS, default="dfsph")
    parser.add_argument("--spacing", type=float, default=0.04)
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--cfl", type=float, default=1.25)
    parser.add_argument("--longest-step", type=float, default=0.01)
    parser.add_argument("--least-iterations", type=int, default=1)
    parser.add_argument("--steps-per-sort", type=int, default=50)
    parser.add_argument("--stiffness", type=float, default=1000)
    parser.add_argument("--walls", choices=WALLS, default="volume_map")
    options = parser.parse_args()
    folder = options.output.resolve().parent / f"peer-{options.spacing}"  # keeps the walls' maps
    options.output.write_text(json.dumps(run(options, folder)))
    os._exit(0)  # the peer's own clean-up crashes


if __name__ == "__main__":
    main()
