"""A rule gives one quantity from others, by a formula or by a named procedure."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, get_type_hints

from nachweis.language.condition import ALWAYS, Condition
from nachweis.language.expression import Expr, Name, lift
from nachweis.language.source import Source
from nachweis.language.table import Lookup
from nachweis.language.text import Text


class Bundle:
    """Quantities that several procedures take together, as one parameter.

    A subclass names them by its annotations, and lists under `optional` those that may have no value.
    """

    optional: ClassVar[tuple[str, ...]] = ()

    def __init__(self, values: Mapping[str, Any]) -> None:
        vars(self).update(values)
        self.prepare()

    def prepare(self) -> None:
        """Derives from the quantities what the procedures share."""

    @classmethod
    def names(cls) -> list[str]:
        annotated = (
            name for base in reversed(cls.__mro__) for name in inspect.get_annotations(base)
        )
        return [name for name in dict.fromkeys(annotated) if name != "optional"]


@dataclass(frozen=True, eq=False)
class Procedure:
    """A rule that is no closed formula. It takes and returns arrays indexed as the quantities are.

    It is not run while a parameter outside `optional` has no value at all. For the trace, an
    output depends on the same item of each input, but on every item of an axis in `couples`, and
    only on items at which the parameter `within` is not zero.
    """

    function: Callable[..., Any]
    method: Text
    gives: tuple[str, ...]
    optional: tuple[str, ...] = ()
    couples: tuple[str, ...] = ()
    within: str = ""
    control: str = ""

    @cached_property
    def _bundles(self) -> dict[str, type[Bundle] | None]:
        """By the name of each of the function's parameters."""
        found, scope = {}, getattr(self.function, "__globals__", {})
        for name, parameter in inspect.signature(self.function).parameters.items():
            kind = parameter.annotation
            kind = scope.get(kind) if isinstance(kind, str) else kind
            found[name] = kind if type(kind) is type and issubclass(kind, Bundle) else None
        return found

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        """The quantities that it takes."""
        each = (kind.names() if kind else [name] for name, kind in self._bundles.items())
        return tuple(dict.fromkeys(name for names in each for name in names))

    @cached_property
    def may_lack(self) -> frozenset[str]:
        bundled = (kind.optional for kind in self._bundles.values() if kind)
        return frozenset(self.optional).union(*bundled)

    def __call__(self, *arrays: Any) -> Any:
        values = dict(zip(self.parameters, arrays, strict=True))
        return self.function(
            *[kind(values) if kind else values[name] for name, kind in self._bundles.items()]
        )


@dataclass(frozen=True, eq=False)
class Rule:
    """One way to a quantity. `body` is a function to read the formula from, the formula itself, or a procedure.

    `variant` tells apart the rules of one plugin for one quantity. `replaces` names the plugin
    whose rule this one displaces; the quantity's own name in the formula is then that value.
    """

    gives: str
    body: Callable[..., Any] | Expr | Procedure
    source: Source
    topic: str = ""
    when: Condition = ALWAYS
    replaces: str = ""
    variant: str = ""
    is_default: bool = False
    file: str = ""
    line: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.source, Source) or not self.source.document:
            raise TypeError(f"the rule for {self.gives} has no source")

    @property
    def procedure(self) -> Procedure | None:
        return self.body if isinstance(self.body, Procedure) else None

    @cached_property
    def formula(self) -> Expr | None:
        if isinstance(self.body, Procedure):
            return None
        if isinstance(self.body, Expr):
            return self.body
        return lift(self.body(*map(Name, inspect.signature(self.body).parameters)))

    @cached_property
    def needs(self) -> tuple[str, ...]:
        if self.formula is None:
            assert self.procedure
            return self.procedure.parameters
        return self.formula.names()

    @property
    def lookups(self) -> list[Lookup]:
        nodes = () if self.formula is None else self.formula.walk()
        return [node for node in nodes if isinstance(node, Lookup)]

    @cached_property
    def annotated_units(self) -> dict[str, str]:
        """The unit that the signature claims for each parameter, and for the quantity given."""
        if isinstance(self.body, Expr | Procedure):
            return {}
        hints = get_type_hints(self.body, include_extras=True)
        return {
            self.gives if name == "return" else name: hint.__metadata__[0]
            for name, hint in hints.items()
            if hasattr(hint, "__metadata__")
        }

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file
