"""Each element of each example as a project of its own, and ways to say it differently."""

from copy import deepcopy
from functools import cache
from random import Random

import pytest

import nachweis
from nachweis.api.project import structure_of
from nachweis.api.result import calculation_of
from nachweis.readers.quantities import read_any
from support import EXAMPLES, example_data, example_projects

CASES = [
    pytest.param(path.stem, name, id=f"{path.stem}-{name}")
    for path in example_projects()
    for name in example_data(path.stem)["elements"]
]


@cache
def _alone(example, name):
    data = deepcopy(structure_of(nachweis.load(EXAMPLES / f"{example}.toml")).file.data)
    element = data["elements"][name]
    data["elements"] = {name: element}
    data["grounds"] = {
        k: v for k, v in data.get("grounds", {}).items() if k == element.get("ground")
    }
    for ground in (each for each in data["grounds"].values() if "sounding" in each):
        holder = ground if isinstance(ground["sounding"], str) else ground["sounding"]
        key = "sounding" if holder is ground else "file"
        holder[key] = str(EXAMPLES / holder[key])
    return {
        key: value for key, value in data.items() if key not in ("overrides", "waivers", "logo")
    }


def alone(example, name):
    """A fresh copy, with its tables read and without overrides."""
    return deepcopy(_alone(example, name))


def checked(data, plugins=()):
    """None if the project is refused."""
    try:
        return calculation_of(nachweis.load(data, plugins=plugins).check())
    except nachweis.InputError:
        return None


def leaves(data, path=()):
    """Every key that holds a value or a list of values, as a path with names for list items."""
    named = data.items() if isinstance(data, dict) else ((each["name"], each) for each in data)
    for key, value in named:
        is_listing = isinstance(value, list) and value and isinstance(value[0], dict)
        if isinstance(value, dict) or is_listing:
            yield from leaves(value, (*path, key))
        elif key not in ("name", "type", "ground"):
            yield (*path, key)


def some_keys(data):
    """Of a key that several layers, loads or piles have, one is drawn."""
    paths = [path for kind in ("grounds", "elements") for path in leaves(data[kind], (kind,))]
    Random(13).shuffle(paths)
    return list({(*path[:3], path[-1]): path for path in paths}.values())


def holder_of(data, path):
    for key in path[:-1]:
        data = data[key] if isinstance(data, dict) else next(e for e in data if e["name"] == key)
    return data


def changed(data, path, value):
    """None takes the key away."""
    data = deepcopy(data)
    holder = holder_of(data, path)
    holder[path[-1]] = value
    if value is None:
        del holder[path[-1]]
    return data


def figure(written):
    """In kN, m and rad; None if it is no number."""
    try:
        return read_any(written)[0]
    except ValueError:
        return None


def scaled(written, factor):
    if isinstance(written, list):
        return [scaled(each, factor) for each in written]
    value, unit = read_any(written)
    number = value * factor / unit.factor
    return f"{number:.12e} {unit.text}" if unit.text else number


def worst(calculation):
    """The status and utilisation of each check's worst item, by the check's name."""
    found = {name: each.most_severe() for (_, name), each in calculation.verdicts.items()}
    return {name: (check.status, check.utilisation) for name, check in found.items() if check}


def assert_same(first, second, tolerance, why):
    before, after = worst(first), worst(second)
    assert before.keys() == after.keys(), why
    for name, (status, utilisation) in before.items():
        wanted = utilisation and pytest.approx(utilisation, rel=tolerance, abs=tolerance / 10)
        assert after[name] == (status, wanted), f"{name}: {why}"
