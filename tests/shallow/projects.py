"""Small footings, retaining walls and slopes as data. Bare numbers are in kN, m and degrees."""

import nachweis

CODES = ("din1054", "sia267")
BARS = {"concrete": "C30/37", "steel": "B500B", "cover": "50 mm", "max_aggregate": "32 mm"}
_UNITS = {
    "m": "bottom width length diameter depth thickness excavation stem toe heel head height x y distance front_batter back_batter water_in_front water_level",
    "kN/m^3": "gamma gamma_buoyant unit_weight",
    "deg": "phi slope base_inclination base_friction",
    "kPa": "c c_u E_s p",
}
_UNIT_OF = {key: unit for unit, keys in _UNITS.items() for key in keys.split()}


def with_units(keys, per_metre=""):
    def written(key, value):
        unit = _UNIT_OF.get(key) or {"V": "kN", "H": "kN", "M": "kNm"}.get(key[0], "")
        if key in ("terrain", "berm"):
            return [[f"{x} m", f"{z} m"] for x, z in value]
        if isinstance(value, bool | str | dict | list) or not unit:
            return value
        return f"{float(value):.10f} {unit}{per_metre if key[0] in 'VHM' else ''}"

    return {key: written(key, value) for key, value in keys.items() if value is not None}


def layer(name="sand", bottom=40, **keys):
    kind = "cohesive" if "c_u" in keys else "granular"
    soil = {"kind": kind, "gamma": 18, "gamma_buoyant": 10, "phi": 30}
    return with_units({"name": name, "bottom": bottom} | soil | keys)


def load(kind="permanent", **keys):
    return with_units({"kind": kind} | keys)


def per_metre(kind="permanent", **keys):
    return with_units({"kind": kind} | keys, "/m")


def mesh(diameter, spacing=150):
    return {"diameter": f"{diameter} mm", "spacing": f"{spacing} mm"}


def project(element, layers=None, water=None, code="din1054", **keys):
    ground = with_units({"layers": layers or [layer()], "water_level": water})
    elements = {"e": with_units({"ground": "g"} | element | keys)}
    return {"format": 1, "code": code, "grounds": {"g": ground}, "elements": elements}


def footing(**keys):
    pad = {"type": "footing", "width": 2, "length": 2, "depth": 1, "loads": {"G": load(V=1000)}}
    return project(pad, **keys)


def strip(**keys):
    return footing(**{"length": None, "loads": {"G": per_metre(V=200)}} | keys)


def wall(**keys):
    shape = {"depth": 4.4, "excavation": 3.6, "stem": 0.4, "toe": 0.6, "heel": 2, "thickness": 0.4}
    return project({"type": "retaining_wall", "unit_weight": 25} | shape, **keys)


def slope(**keys):
    return project({"type": "slope", "terrain": [(0, 6), (12, 0)]}, **keys)


class Checked:
    """Its values by name, in kN, m and rad."""

    def __init__(self, data, *plugins):
        self.result = nachweis.load(data, plugins=plugins).check()

    def __getitem__(self, name):
        value = self.result[f"e.{name}"]
        return [e.magnitude for e in value] if isinstance(value, tuple) else value.magnitude

    def status(self, name):
        return self.result.checks[f"e.{name}"].status

    def utilisations(self):
        return {id: each.utilisation for id, each in self.result.checks.items()}
