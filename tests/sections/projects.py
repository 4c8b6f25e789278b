"""Small projects of one element `s`."""

import nachweis

CODES = ("sia267", "din1054")
CONCRETE = {"concrete": "C30/37", "steel": "B500B", "max_aggregate": "16 mm"}
CAGE = CONCRETE | {
    "cover": "60 mm",
    "bars": {"count": 13, "diameter": "22 mm", "radius": "0.40 m"},
    "links": {"diameter": "10 mm", "spacing": "220 mm"},
}
SAND = {
    "name": "sand", "bottom": "30 m", "kind": "granular", "gamma": "20 kN/m^3", "phi": "35 deg",
    "q_s": "100 kPa", "q_b": "3000 kPa", "E_s": "40 MPa",
}  # fmt: skip


def checked(element, code="sia267", **top):
    """A key that is None is left out."""
    element = {key: value for key, value in element.items() if value is not None}
    project = {"format": 1, "title": "Test", "code": code, "elements": {"s": element}}
    grounds = {"grounds": {"g": {"layers": [SAND]}}} if "ground" in element else {}
    return nachweis.load(project | grounds | top).check()


def forces(*rows, per=""):
    """Rows of N, M and V in kN and m, named f0, f1, ..."""
    units = {"N": "kN", "M": "kNm", "V": "kN"}
    return [
        {"name": f"f{at}"}
        | {k: f"{x:.6f} {units[k]}{per}" for k, x in zip(units, row, strict=False) if x is not None}
        for at, row in enumerate(rows)
    ]


def circle(*rows, code="sia267", **keys):
    section = {"type": "concrete_section", "diameter": "1 m", "forces": forces(*rows)}
    return checked(section | CAGE | keys, code)


def layer(diameter, spacing=150, **keys):
    return {"diameter": f"{diameter} mm", "spacing": f"{spacing} mm"} | keys


def slab(*rows, code="sia267", **keys):
    section = {"type": "concrete_section", "height": "0.5 m", "cover": "55 mm"}
    bars = {"top": layer(16), "bottom": layer(16), "forces": forces(*rows, per="/m")}
    return checked(section | CONCRETE | bars | keys, code)


def beam(*rows, code="sia267", **keys):
    section = {"type": "concrete_section", "height": "0.6 m", "width": "0.3 m", "cover": "30 mm"}
    bars = {
        "bottom": {"count": 4, "diameter": "20 mm"},
        "links": {"diameter": "10 mm", "spacing": "150 mm"},
        "forces": forces(*rows),
    }
    return checked(section | CONCRETE | bars | keys, code)


def steel(*rows, code="din1054", **keys):
    section = {"type": "steel_section", "grade": "S235", "profile": "HEB 300", "braced": True}
    return checked(section | {"forces": forces(*rows)} | keys, code)


def value(result, name):
    """In kN, m and rad."""
    return result[f"s.{name}"].magnitude


def status(result, name):
    return result.checks[f"s.{name}"].status
