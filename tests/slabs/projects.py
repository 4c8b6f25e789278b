"""Small slabs and tracks as data."""

import nachweis

CONCRETE = {"concrete": "C30/37", "steel": "B500B", "max_aggregate": "16 mm", "cover": "30 mm"}
LAYERS = CONCRETE | {"outer": "x", "bars": {"diameter": "16 mm", "spacing": "150 mm"}}
HINGED = dict.fromkeys(("x_min", "x_max", "y_min", "y_max"), "hinged")
# A strip that bends as a beam between x = 0 and its other end.
BEAM = {"x_min": "hinged", "x_max": "hinged", "y_min": "symmetric", "y_max": "symmetric"}


def metres(*values):
    return [f"{value} m" for value in values]


def slab(length=6, width=6, thickness=0.3, **keys):
    own = {"type": "slab", "x": metres(0, length), "y": metres(0, width)}
    return own | {"thickness": f"{thickness} m", "E": "30000 MPa", "poisson": 0.2} | keys


def uniform(p, kind="permanent", **keys):
    return {"kind": kind, "areas": [{"p": f"{p} kPa"}]} | keys


def point(x, y, size, kind="permanent", **forces):
    own = {"x": f"{x} m", "y": f"{y} m", "size": metres(size, size)}
    return {"kind": kind, "points": [own | forces]}


def patch(name, x, y, size=0.4, **keys):
    x, y = (metres(at - size / 2, at + size / 2) for at in (x, y))
    return {"name": name, "x": x, "y": y} | keys


def at(**places):
    return [{"name": name, "x": f"{x} m", "y": f"{y} m"} for name, (x, y) in places.items()]


def track(**keys):
    own = {
        "type": "track", "on": "s", "y": "2 m", "gauge": "1.435 m", "sleeper_length": "2.6 m",
        "sleeper_width": "0.26 m", "sleeper_spacing": "0.6 m", "ballast": "0.3 m",
        "rail_height": "0.4 m", "dynamic_length": "8 m",
    }  # fmt: skip
    return {key: value for key, value in (own | keys).items() if value is not None}


def pile():
    own = {"system": "bored", "diameter": "0.9 m", "head": "0 m", "toe": "12 m"}
    return {"type": "pile", "ground": "site", "pile": own}


def checked(element, code="din1054", grounds=None, **others):
    data = {"format": 1, "title": "t", "code": code, "elements": {"s": element, **others}}
    return nachweis.load(data | ({"grounds": grounds} if grounds else {})).check()


def value(result, name, element="s"):
    """In kN, m and rad."""
    return result[f"{element}.{name}"].magnitude


def status(result, name):
    return result.checks[f"s.{name}"].status
