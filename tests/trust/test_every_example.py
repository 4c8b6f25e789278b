"""What must hold for any element, without an expected value. A new example is covered by itself."""

from copy import deepcopy

import pytest

from nachweis.engine.inputs import are_alike
from nachweis.results.unused import unread_paths
from trust.variants import (
    CASES,
    alone,
    assert_same,
    changed,
    checked,
    figure,
    holder_of,
    scaled,
    some_keys,
    worst,
)

pytestmark = pytest.mark.parametrize(("example", "name"), CASES)

# Without one of these the structure is another, or the code's own value holds.
STATES_A_FACT = {"unit_weight", "q_s", "q_b", "k_s", "settling", "neutral_point", "exclusive", "N", "M", "V", "water_in_pit"}  # fmt: skip
FORCES = ("V", "H", "M", "H_x", "H_y", "M_x", "M_y", "M_z", "p", "q")
MIRRORED = ("y", "H_y", "M_x", "M_z")
SYMMETRIC = ("pile", "pile_group", "footing", "concrete_section", "steel_section")
DEPTHS = ("head", "toe", "excavation", "depth")


def inputs_by_path(calculation):
    (element,) = calculation.elements.values()
    return {path: name for name in element.inputs for path in element.paths_of(name)}


def test_a_key_that_is_taken_away_lifts_no_check_in_silence(example, name):
    data = alone(example, name)
    before = checked(data)
    element, inputs = before.elements[name], inputs_by_path(before)
    for path in some_keys(data):
        after, quantity = checked(changed(data, path, None)), inputs.get(".".join(path))
        if not after or not quantity or path[-1] in STATES_A_FACT:
            continue
        if element.quantities[quantity].default is not None or element.candidates(quantity):
            continue
        said = {each.name for each in after.limit_states if each.outcome != "made"}
        now = worst(after)
        for check, (status, _) in worst(before).items():
            states = {each.name for each in before.limit_states if check in each.checks}
            assert check in now or states & said or after.status == "open", (path, check)
            assert status != "fail" or now.get(check, ["gone"])[0] != "pass", (path, check)


def test_every_key_changes_a_result_or_is_named_as_unused(example, name):
    data = alone(example, name)
    before = checked(data)
    element, inputs = before.elements[name], inputs_by_path(before)
    unused = unread_paths(before.structure, [element])

    def results(calculation):
        own = calculation.elements[name]
        computed = (
            node for node in element.live if node in element.nodes and element.branches(node)
        )
        return [own._run.values[node] if node in own.nodes else None for node in computed]

    for path in some_keys(data):
        written = holder_of(data, path)[path[-1]]
        first = written[0] if isinstance(written, list) and written else written
        if isinstance(first, bool | list) or not figure(first) or ".".join(path) not in inputs:
            continue
        factors = (1.07,) if ".".join(path) in unused else (1.07, 0.9, 2, 0.3, 0.03, 30)
        others = (checked(changed(data, path, scaled(written, factor))) for factor in factors)
        is_read = any(
            not other or not all(map(are_alike, results(before), results(other)))
            for other in others
        )
        is_required = path[-1] in before.structure.shape_at(".".join(path[:-1])).required
        assert is_required or is_read != (".".join(path) in unused), path


def test_one_load_is_the_same_as_its_two_halves(example, name):
    data = alone(example, name)
    twice = deepcopy(data)
    element = twice["elements"][name]

    def halves(load):
        parts = {
            k: list(map(halves, v)) for k, v in load.items() if k in ("areas", "lines", "points")
        }
        return load | parts | {key: scaled(load[key], 0.5) for key in FORCES if key in load}

    for key, load in list(element.get("loads", {}).items()):
        if load["kind"] == "permanent":
            element["loads"] |= {key: halves(load), f"{key} again": halves(load)}
    for load in list(element.get("surcharges", [])):
        if load["kind"] == "permanent":
            load |= halves(load)
            element["surcharges"].append(load | {"name": f"{load['name']} again"})
    if "forces" in element:
        element["forces"] += [
            line | {"name": f"{line['name']} again"} for line in element["forces"]
        ]
    assert_same(checked(data), checked(twice), 1e-3, "the loads in halves")


def split_at(data, depth):
    """The layer at that depth as two of the same soil; None if that would change its bedding."""
    data = deepcopy(data)
    for ground in data["grounds"].values():
        layers = ground["layers"]
        at = next((i for i, each in enumerate(layers) if figure(each["bottom"]) > depth), None)
        is_new = at is not None and depth > (figure(layers[at - 1]["bottom"]) if at else 0)
        if is_new and not isinstance(layers[at].get("k_s"), list) and "sounding" not in ground:
            layers.insert(at, layers[at] | {"name": "upper part", "bottom": f"{depth:.6f} m"})
            return data
    return None


def depths_of(data):
    paths = (path for path in some_keys(data) if path[0] == "elements" and path[-1] in DEPTHS)
    found = {figure(holder_of(data, path)[path[-1]]) for path in paths} - {None}
    (element,) = data["elements"].values()
    toe = {figure(element["excavation"]) + figure(element["embedment"])} if "embedment" in element else set()  # fmt: skip
    return sorted(found | toe)


def test_a_layer_is_the_same_as_two_of_its_soil_wherever_they_meet(example, name):
    data = alone(example, name)
    before = checked(data)
    for depth in (each + step for each in depths_of(data) for step in (-0.7, -0.001, 0.001, 0.7)):
        if split := split_at(data, depth):
            assert_same(before, checked(split), 5e-3, f"a boundary at {depth} m")


def test_a_millimetre_of_water_level_changes_little(example, name):
    data = alone(example, name)
    for key, ground in data["grounds"].items():
        bottoms = [figure(layer["bottom"]) for layer in ground["layers"][:-1]]
        for depth in [*bottoms, *depths_of(data)] if "water_level" in ground else ():
            levels = (f"{depth + step:.6f} m" for step in (-0.0005, 0.0005))
            above, below = (
                checked(changed(data, ("grounds", key, "water_level"), z)) for z in levels
            )
            for check, (_, before) in worst(above).items() if above and below else ():
                # Without a value the check is open, and one that sets in does so from nothing.
                status, after = worst(below).get(check, ("pass", None))
                assert not (before and after) or after == pytest.approx(before, rel=0.01, abs=0.01), (check, depth, status)  # fmt: skip


def test_the_mirror_image_is_the_same(example, name):
    data = alone(example, name)
    mirrored = deepcopy(data)
    element = mirrored["elements"][name]
    if element["type"] not in SYMMETRIC:
        pytest.skip("Its keys have no mirror image of this kind.")
    members = [*element.get("rows", []), *element.get("piles", [])]
    for part in [*members, *element.get("loads", {}).values(), element.get("cap", {})]:
        part |= {key: scaled(part[key], -1) for key in MIRRORED if key in part}
        if "towards" in part:
            turned = {"+y": "-y", "-y": "+y", "+x": "+x", "-x": "-x"}.get(part["towards"])
            part["towards"] = turned or scaled(part["towards"], -1)
    if "centre" in element.get("grid", {}):
        element["grid"]["centre"][1] = scaled(element["grid"]["centre"][1], -1)
    if not {"service", "fatigue", "deflection"} & element.keys() and "forces" in element:
        for line in element["forces"]:
            line |= {key: scaled(line[key], -1) for key in ("M", "V") if key in line}
        faces = {"top": "bottom", "bottom": "top"}
        mirrored["elements"][name] = {faces.get(key, key): value for key, value in element.items()}
    assert_same(checked(data), checked(mirrored), 2e-3, "mirrored")


def test_a_value_by_override_or_by_rule_is_the_same_as_in_the_file(example, name, tmp_path):
    data = alone(example, name)
    element = checked(data).elements[name]
    places = {}
    for quantity in (element.quantities[each] for each in element.inputs if each in element.nodes):
        for item in element.items(quantity):
            places.setdefault(element.path_of(quantity.name, item), []).append((quantity, item))
    for number, path in enumerate(some_keys(data)):
        written = holder_of(data, path)[path[-1]]
        if isinstance(written, bool | list) or not figure(written):
            continue
        new = scaled(written, 1.03)
        if not (in_file := checked(changed(data, path, new))):
            continue
        if number % 4 == 0:
            rules = tmp_path / f"{number}.toml"
            entry = f'[[inputs]]\npath = "{".".join(path)}"\nformula = "1.03 * value"\nclause = "1"'
            rules.write_text(f'name = "a"\ndocument = "A"\nedition = "1"\n{entry}', "utf-8")
            assert_same(in_file, checked(data, [rules]), 1e-9, f"{path} by a rule")
        found = places.get(".".join(path), [])
        if len(found) == 1 and found[0][0].kind == "number":
            quantity, item = found[0]
            to = f"{figure(new) / quantity.unit.factor:.12e} {quantity.display}".strip()
            override = {"value": element.value(quantity.name, item).id, "to": to, "reason": "test"}
            # A refusal is a right answer too.
            if overridden := checked(data | {"overrides": [override]}):
                assert_same(in_file, overridden, 1e-9, f"{path} by an override")
