"""Usage: check_schema.py SCHEMA FOLDER. The folder's scenes must pass, and faulty ones fail."""

import json
import pathlib
import re
import sys

import jsonschema

schema = json.loads(pathlib.Path(sys.argv[1]).read_text())
kind = jsonschema.validators.validator_for(schema)
kind.check_schema(schema)
validator = kind(schema)
for path in pathlib.Path(sys.argv[2]).glob("*.json"):
    scene = json.loads(re.sub(r"(?m)^\s*//.*", "", path.read_text()))
    validator.validate(scene)
for fault in ({"spacing": -1}, {"spaceing": 1}, {"solver": {"method": "x"}}, {"gravity": [0]}):
    assert not validator.is_valid(scene | fault), fault
