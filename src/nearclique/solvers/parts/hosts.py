"""A host is a search as its parts see it: which kinds it takes, and how it is given them."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from nearclique.bounds.loading import load_bound
from nearclique.solvers.parts.declaration import (
    KINDS,
    PACKAGES,
    Declaration,
    Entry,
    is_file,
    load_part,
    module_of,
)


@dataclass(frozen=True)
class Host:
    """A search that is whole without parts. Its `solve` gets the functions of those that are
    declared, by the declaration's field, as in `bounds=[...]`."""

    kinds: tuple[str, ...] = ()
    needs_one: tuple[str, ...] = ()  # the kinds of which it has exactly one part
    family_prefix: str = ""  # sets its users' files apart from the same files in another host

    @property
    def fields(self) -> list[str]:
        """Those of a declaration that can hold its kinds, in the order in which they run."""
        return [it for it in PACKAGES if any(it in KINDS[kind] for kind in self.kinds)]

    @property
    def why_no_other_kind(self) -> str:
        if not self.kinds:
            return "it is not made of parts"
        return f"it takes only a {' or a '.join(self.kinds)}"

    def can_ablate(self, parts: Declaration) -> bool:
        """Whether it has parts, and runs without any one of them."""
        return bool(parts.parts()) and not self.needs_one

    def _declared(self, parts: Declaration) -> dict[str, list[Entry]]:
        return {field: parts.declared(field) for field in self.fields if parts.declared(field)}

    def modules(self, parts: Declaration) -> list[str]:
        """Of the built-in parts that run."""
        return [
            module_of(field, it)
            for field, entries in self._declared(parts).items()
            for it in entries
            if not is_file(it)
        ]

    def key_settings(self, parts: Declaration) -> dict[str, Any]:
        """How a run's key names the parts. An empty value is left out of it."""
        return {"parts": self._declared(parts)}

    def load(self, parts: Declaration) -> dict[str, Any]:
        """The arguments by which `solve` gets the parts, compiled."""
        return {
            field: [load_part(field, it) for it in entries]
            for field, entries in self._declared(parts).items()
        }


@dataclass(frozen=True)
class AssembledHost(Host):
    """The search that is nothing but parts. Its `solve` gets an `assembly`."""

    kinds: tuple[str, ...] = tuple(KINDS)

    def can_ablate(self, parts: Declaration) -> bool:
        return True

    def modules(self, parts: Declaration) -> list[str]:
        return list(parts.modules())

    def key_settings(self, parts: Declaration) -> dict[str, Any]:
        return {"parts": asdict(parts)}

    def load(self, parts: Declaration) -> dict[str, Any]:
        from nearclique.solvers.parts.assembly import Assembly  # slow to import

        return {"assembly": Assembly(parts)}


@dataclass(frozen=True)
class OneBoundHost(Host):
    """A search around one bound, which its `solve` gets as `bound`.

    A file can be nothing else here, so its kind is not read from its text, and it may mark its
    function under any alias of the decorator."""

    kinds: tuple[str, ...] = ("bound",)
    needs_one: tuple[str, ...] = ("bound",)

    @property
    def why_no_other_kind(self) -> str:
        return "its only part is its bound"

    def key_settings(self, parts: Declaration) -> dict[str, Any]:
        """A file counts by its fingerprint alone, wherever it lies."""
        [bound] = parts.bounds
        return {} if is_file(bound) else {"bound": bound}

    def load(self, parts: Declaration) -> dict[str, Any]:
        [bound] = parts.bounds
        return {"bound": load_bound(Path(bound)) if is_file(bound) else load_part("bounds", bound)}
