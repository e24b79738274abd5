"""Draws docs/images/scale.svg from the JSON of `spindrift bench --case scale`."""

import json
import math
import sys
from pathlib import Path

LEFT, RIGHT, TOP, BOTTOM = 56, 520, 36, 260
GROUPS = {
    "Search": ("#f0b45a", ("sort", "reorder", "cells", "neighbours")),
    "Pressure": ("#48b2d6", ("pressure", "divergence")),
}


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#444") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def main() -> None:
    cases = json.loads(Path(sys.argv[1]).read_text())["cases"]
    curves = {"All": ("#222", [case["ns_per_particle_step"] for case in cases])}
    for name, (colour, stages) in GROUPS.items():
        costs = [sum(case["stages_ns_per_particle_step"][s] for s in stages) for case in cases]
        curves[name] = (colour, costs)
    most: int = 50 * math.ceil(max(curves["All"][1]) / 50)

    def across(particles: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(particles) - 3.9) / 2.2

    def up(cost: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * cost / most

    parts = ['<rect width="600" height="310" fill="#fff"/>']
    parts += [text(16, 20, "ns for each particle-step", "start"), text(288, 300, "Particles")]
    for cost in range(0, most + 1, 50):
        parts.append(f'<path d="M{LEFT} {up(cost):.0f}H{RIGHT}" stroke="#e4e4e4"/>')
        parts.append(text(LEFT - 8, up(cost) + 4, str(cost), "end"))
    parts += [text(across(count), BOTTOM + 20, f"{count:,}") for count in (10**4, 10**5, 10**6)]
    for name, (colour, costs) in curves.items():
        dots = [(across(c["particles"]), up(ns)) for c, ns in zip(cases, costs, strict=True)]
        line = " ".join(f"{x:.0f},{y:.0f}" for x, y in dots)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{x:.0f}" cy="{y:.0f}" r="3.5" fill="{colour}"/>' for x, y in dots]
        parts.append(text(RIGHT + 4, dots[-1][1] + 4, name, "start", colour))
    print('<svg xmlns="http://www.w3.org/2000/svg" width="600" height="310"', end=" ")
    print('font-family="sans-serif" font-size="13">', *parts, "</svg>", sep="\n")


if __name__ == "__main__":
    main()
