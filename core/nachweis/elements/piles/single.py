"""The element `pile`: one vertical pile at the origin."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from nachweis.elements.piles.foundation import Foundation
from nachweis.elements.piles.loads import load_problems
from nachweis.elements.piles.pile import pile_problems
from nachweis.plugin import Description, Problem, Site
from nachweis.plugin.ground import Ground, unknown_ground


class SinglePile(Foundation):
    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        ground = grounds.get(self.ground)
        yield from unknown_ground(self.ground, grounds)
        yield from pile_problems(
            vars(self.pile),
            "pile.{key}",
            ground.bottom if ground else None,
            is_rolled=getattr(self, "has_profile", False),
        )
        yield from load_problems(self.loads, on_strip=False)
        yield from self.resistance.problems()
        yield from self.structure_problems([vars(self.pile)])
        if self.cap:
            yield from self.cap.problems([vars(self.pile)], self.loads, on_strip=False)
        if self.pile.k_axial:
            yield Problem(
                "Only the piles of a group share a load by their springs.",
                "Remove this key.",
                "pile.k_axial",
            )

    def describe(self, site: Site) -> Description:
        own = Description((), (), {}, locate=self._locate)
        return self._describe(site, [""], [vars(self.pile)], on_strip=False) | own
