"""Each element of each example as a project of its own, and ways to say it differently."""

from copy import deepcopy
from functools import cache
from random import Random

import pytest

import nachweis
from nachweis.api.result import calculation_of
from nachweis.project.links import with_handed_loads
from nachweis.readers.quantities import read_any
from support import EXAMPLES, example_data, example_projects

CASES = [
    pytest.param(path.stem, name, id=f"{path.stem}-{name}")
    for path in example_projects()
    for name in example_data(path.stem)["elements"]
]


@cache
def _whole(example):
    return calculation_of(nachweis.load(EXAMPLES / f"{example}.toml").check())


def _in_depths(structure, data):
    for kind in ("grounds", "elements"):
        for path in leaves(data.get(kind, {}), (kind,)):
            holder_of(data, path)[path[-1]] = deepcopy(structure.figure_at(".".join(path)))
    return data


def _stand_free(data, model, elements):
    """Takes away every key that names an element to stand on."""
    models = {name: each.described.structure.elements[name] for name, each in elements.items()}
    receivers = {each.to for each in model.handovers(models)}
    for path in list(leaves(data)):
        holder = holder_of(data, path)
        if path[-1] == "on" or (
            isinstance(holder[path[-1]], str) and holder[path[-1]] in receivers
        ):
            del holder[path[-1]]


@cache
def _alone(example, name):
    elements = _whole(example).elements
    own = elements[name]
    structure = own.setup.structure
    if own.setup.givers:
        structure, _ = with_handed_loads(structure, name, own.setup.givers)
    data = _in_depths(structure, deepcopy(structure.file.data))
    element = data["elements"][name]
    if any(name in other.setup.givers for other in elements.values()):
        _stand_free(element, own.described.structure.elements[name], elements)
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
    named = data.items() if isinstance(data, dict) else _named(data)
    for key, value in named:
        is_listing = isinstance(value, list) and value and isinstance(value[0], dict)
        if isinstance(value, dict) or is_listing:
            yield from leaves(value, (*path, key))
        elif key not in ("name", "type", "ground"):
            yield (*path, key)


def _named(items):
    return ((each.get("name", str(number)), each) for number, each in enumerate(items, 1))


def some_keys(data):
    """Of a key that several layers, loads or piles have, one is drawn."""
    paths = [path for kind in ("grounds", "elements") for path in leaves(data[kind], (kind,))]
    Random(13).shuffle(paths)
    return list({(*path[:3], path[-1]): path for path in paths}.values())


def holder_of(data, path):
    for key in path[:-1]:
        data = data[key] if isinstance(data, dict) else dict(_named(data))[key]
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
