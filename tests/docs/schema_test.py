"""The JSON Schemas accept every bundled file, and refuse misspelt keys and words. Takes the command's path."""
import json
import pathlib
import subprocess
import sys

import jsonschema
import yaml


class Loader(yaml.SafeLoader):
    """Editors read YAML 1.2, in which `on` is a word and not true."""


Loader.yaml_implicit_resolvers = {k: v for k, v in yaml.SafeLoader.yaml_implicit_resolvers.items() if k != "o"}

WRONG = {
    "show": [
        "layers: [{effect: soild}]",
        "layers: [{effect: solid, colr: red}]",
        "layers: [{effect: solid, period: 1s}]",
        "layers: [{effect: solid, blend: scren}]",
        "layers: [{effect: text}]",
        "layers: [{effect: solid, layers: []}]",
        "layers: [{states: [{wehn: a, layers: []}]}]",
        "layers: [{effect: solid, opacity: {keys: [{at: 0s, value: 0, ease: bumpy}]}}]",
    ],
    "board": [
        "leds: [{x: 0}]",
        "leds: [{grid: 2x2, radius: 1}]",
        "leds: []\nchips: [{name: a, type: lp9999}]",
        "leds: []\nchips: [{name: a, type: an32183a, mode: 3}]",
        "leds: []\nchips: [{name: a, type: lp5866, mode: 4}]",
    ],
}

examples = pathlib.Path(__file__).parents[2] / "examples"
for kind, wrong in WRONG.items():
    schema = json.loads(subprocess.check_output([sys.argv[1], "schema", kind]))
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    paths = [*(examples / f"{kind}s").glob("*.yaml"), examples / "starter" / f"{kind}.yaml"]
    assert len(paths) > 5
    for path in paths:
        error = jsonschema.exceptions.best_match(validator.iter_errors(yaml.load(path.read_text("utf-8"), Loader)))
        assert error is None, f"{path}: {error.message}"
    for text in wrong:
        assert not validator.is_valid(yaml.load(f"version: 1\n{text}", Loader)), text
