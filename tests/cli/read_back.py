"""Prints what meshio finds in a file, or the names that Python's own parsers find, as JSON."""

import csv
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import meshio

path = Path(sys.argv[1])
if path.suffix == ".csv":
    with path.open(newline="", encoding="utf-8") as rows:
        print(json.dumps(sorted({row["fluid_name"] for row in csv.DictReader(rows)})))
elif path.suffix in (".dae", ".pvd"):
    nodes = [
        node for node in ElementTree.parse(path).iter() if node.tag.endswith(("node", "DataSet"))
    ]
    print(json.dumps([node.get("name", node.get("file")) for node in nodes]))
else:
    mesh = meshio.read(path)
    found = {
        "points": len(mesh.points),
        "triangles": len(mesh.cells_dict.get("triangle", [])),
        "bounds": [*mesh.points.min(axis=0).tolist(), *mesh.points.max(axis=0).tolist()]
        if len(mesh.points) > 0
        else [],
        "attributes": list(mesh.point_data),
    }
    print(json.dumps(found))
