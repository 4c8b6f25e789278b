"""The peers' problems in nachweis, through the public API: validated, checked and traceable.

Each run changes an input that its solver depends on, so no solution is remembered.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

import nachweis

Work = Callable[[int], list[float]]


def project(layer: dict[str, Any], element: dict[str, Any], **more: Any) -> nachweis.Project:
    return nachweis.load(project_data(layer, element, **more))


def project_data(layer: dict[str, Any], element: dict[str, Any], **more: Any) -> dict[str, Any]:
    ground = {"layers": [{"name": "sand", "kind": "granular", **layer}]} | more.pop("ground", {})
    head = {"format": 1, "code": "din1054", "grounds": {"site": ground}}
    return head | {"elements": {"p": {"ground": "site", **element}}} | more


def figures(result: nachweis.Result, *ids: str) -> list[float]:
    assert result.status in ("pass", "fail"), str(result)
    return [result[id].magnitude for id in ids]


def lateral_pile(_: Any) -> Work:
    sand = {
        "bottom": "20 m",
        "gamma": "18 kN/m^3",
        "phi": "30 deg",
        "q_c": "15 MPa",
        "k_s": "20 MN/m^3",
    }
    tube = {
        "system": "driven_steel_tube_closed",
        "diameter": "0.8 m",
        "thickness": "16 mm",
        "head": "0 m",
        "toe": "12 m",
        "E": "210 GPa",
    }
    pile = project(
        sand,
        {
            "type": "pile",
            "pile": tube,
            "lateral": {},
            "loads": {"H": {"kind": "permanent", "H_y": "250 kN"}},
        },
    )

    def work(number: int) -> list[float]:
        values = {
            "grounds.site.layers.sand.k_s": f"{20_000 + number} kN/m^3",
            "elements.p.loads.H.H_y": f"{250 + number / 10} kN",
        }
        return figures(pile.with_values(values).check(), "p.w_head", "p.M_max_k")

    return work


def axial_profile(_: Any) -> Work:
    """One pile for each depth, side by side in one element."""
    piles = [
        {"name": f"P{n}", "x": f"{3 * n} m", "y": "0 m", "toe": f"{n / 10} m"}
        for n in range(1, 201)
    ]
    group = {
        "type": "pile_group", "piles": piles, "pile": {"system": "driven_concrete", "diameter": "0.6 m", "head": "0 m"},
        "resistance": {"method": "static_formula", "K": 0.37, "delta": "45 deg", "chi": 1},
        "loads": {"G": {"kind": "permanent", "V": "1000 kN", "x": "300 m"}},
    }  # fmt: skip
    sand = {"bottom": "20 m", "gamma_buoyant": "10 kN/m^3", "phi": "30 deg"}
    overrides = [{"value": "p.N_q", "to": 20, "reason": "as the peer"}]

    def work(number: int) -> list[float]:
        layer = sand | {"gamma_buoyant": f"{10 - number / 100} kN/m^3"}
        result = project(
            layer, group, ground={"water_level": "0 m"}, code="sia267", overrides=overrides
        ).check()
        figures(result, *(f"p.R_c_k[{pile['name']}]" for pile in piles))
        return figures(result, "p.R_s_k[P100]", "p.R_s_k[P150]", "p.R_s_k[P200]")

    return work


def load_cases(count: int, sizes: list[float], **keys: Any) -> dict[str, Any]:
    units = {"H_x": "kN", "H_y": "kN", "V": "kN", "M_x": "kNm", "M_y": "kNm", "M_z": "kNm"}
    return {
        f"L{n}": {"kind": "variable", **keys}
        | {
            key: f"{value:.4f} {unit}"
            for (key, unit), value in zip(units.items(), row, strict=True)
        }
        for n, row in enumerate(np.random.default_rng(1).normal(size=(count, 6)) * sizes)
    }


def bedded_group(peer: Any) -> Work:
    """The peer's axial spring follows another model, so we take it over. It beds on D + 1 m."""
    leans = {-5: {"rake": "8:1", "towards": "-x"}, 0: {}, 5: {"rake": "8:1", "towards": "+x"}}
    group = {
        "type": "pile_group",
        "pile": {
            "system": "bored",
            "diameter": "1 m",
            "head": "0 m",
            "length": "20 m",
            "E": "30 GPa",
        },
        "piles": [
            {"name": f"P{x}_{y}", "x": f"{x} m", "y": f"{y} m", **leans[x]}
            for x in leans
            for y in leans
        ],
        "lateral": {"head": "fixed", "bedding": "linear", "group_reduction": False},
        "loads": {"G": {"kind": "permanent", "V": "9000 kN"}}
        | load_cases(100, [300, 300, 2000, 1000, 1000, 0], exclusive="cases"),
    }
    sand = {"bottom": "30 m", "gamma": "18 kN/m^3", "phi": "30 deg", "q_c": "15 MPa"}
    spring = [
        {"value": "p.k_axial", "to": f"{k:.2f} kN/m", "reason": "as the peer"}
        for k in (peer or {}).get("k_axial", ())
    ]

    def work(number: int) -> list[float]:
        layer = sand | {"k_s": ["0 kN/m^3", f"{(5000 + number) * 2 * 30} kN/m^3"]}
        result = project(layer, group, overrides=spring).check()
        figures(result, "p.M_max_d[P0_0]", "p.M_max_k[P0_0]")
        piles = () if number else ("P-5_-5", "P0_0", "P5_5")
        return [
            max(abs(result[f"p.N_k[{pile},L{n}]"].magnitude) for n in range(100)) for pile in piles
        ]

    return work


def round_section(_: Any) -> Work:
    section = {
        "type": "concrete_section", "diameter": "1 m", "concrete": "C30/37", "steel": "B500B", "cover": "60 mm",
        "max_aggregate": "16 mm", "bars": {"count": 13, "diameter": "22 mm", "radius": "0.4 m"},
        "links": {"diameter": "10 mm", "spacing": "200 mm"}, "forces": [{"name": "f", "N": "500 kN", "M": "100 kNm", "V": "50 kN"}],
    }  # fmt: skip
    cage = nachweis.load({"format": 1, "code": "sia267", "elements": {"s": section}})
    return lambda number: figures(
        cage.with_values({"elements.s.diameter": f"{1000 + number} mm"}).check(), "s.M_Rd[f]"
    )


def large_group_data(rows: int, toe: float) -> dict[str, Any]:
    """40 piles a row, with 200 variable loads that may all act together."""
    group = {
        "type": "pile_group", "allowed_settlement": "2 cm",
        "grid": {"count": [rows, 40], "spacing": ["3 m", "3 m"]},
        "loads": {"G": {"kind": "permanent", "V": f"{20_000 * rows} kN"}} | load_cases(200, [0, 0, 50 * rows, 2000 * rows, 2000 * rows, 0], psi_0=0.7),
    }  # fmt: skip
    sand = {"bottom": "30 m", "gamma": "18 kN/m^3", "phi": "30 deg", "q_c": "15 MPa"}
    pile = {"system": "bored", "diameter": "0.6 m", "head": "0 m", "toe": f"{toe} m"}
    return project_data(sand, group | {"pile": pile})


def large_group(rows: int) -> Work:
    def work(number: int) -> list[float]:
        result = nachweis.load(large_group_data(rows, 12 + number)).check()
        return [max(check.utilisation or 0 for check in result.checks.values())]

    return work
