"""A host is a search as its parts see it: which kinds it takes, and how it is given them."""

from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from nearclique.bounds.loading import load_bound
from nearclique.solvers.parts.declaration import (
    KINDS,
    PACKAGES,
    Declaration,
    Entry,
    is_file,
    load_parts,
    module_of,
)

Instead = dict[Entry, Any]  # functions that take the place of those that the entries name
GUEST_KINDS = "filter", "bound"


@dataclass(frozen=True)
class Host:
    """A search that takes no part."""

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
        return f"its search has nodes of its own, which only a {' or a '.join(self.kinds)} can read"

    def can_ablate(self, parts: Declaration) -> bool:
        """Whether it has parts, and runs without any one of them."""
        return bool(parts.parts()) and not self.needs_one

    def modules(self, parts: Declaration) -> list[str]:
        """Of the built-in parts that run."""
        entries = ((field, it) for field in self.fields for it in parts.declared(field))
        return [module_of(field, it) for field, it in entries if not is_file(it)]

    def key_settings(self, parts: Declaration) -> dict[str, Any]:
        """How a run's key names the parts. An empty value is left out of it."""
        return {"parts": {it: parts.declared(it) for it in self.fields if parts.declared(it)}}

    def load(
        self, parts: Declaration, instead: Instead | None = None, is_measuring: bool = False
    ) -> dict[str, Any]:
        """The arguments by which `solve` gets the parts, compiled."""
        return {}


@dataclass(frozen=True)
class AssembledHost(Host):
    """The search that is nothing but parts. Its `solve` gets an `assembly`."""

    kinds: tuple[str, ...] = tuple(KINDS)

    def can_ablate(self, parts: Declaration) -> bool:
        return True

    def modules(self, parts: Declaration) -> list[str]:
        return list(parts.modules())

    def key_settings(self, parts: Declaration) -> dict[str, Any]:
        """The first releases had no filters, and their runs keep their keys."""
        return {
            "parts": {name: it for name, it in asdict(parts).items() if it or name != "filters"}
        }

    def load(
        self, parts: Declaration, instead: Instead | None = None, is_measuring: bool = False
    ) -> dict[str, Any]:
        from nearclique.solvers.parts.assembly import Assembly  # slow to import

        return {"assembly": Assembly(parts, instead, is_measuring)}


@dataclass(frozen=True)
class GuestHost(Host):
    """A search with steps of its own, which filters and bounds join. Its `solve` gets them as
    `guests`, unless there are none and nothing is measured."""

    kinds: tuple[str, ...] = GUEST_KINDS

    def load(
        self, parts: Declaration, instead: Instead | None = None, is_measuring: bool = False
    ) -> dict[str, Any]:
        from nearclique.solvers.parts.guests import GuestList  # slow to import

        filters, bounds = (load_parts(it, parts.declared(it), instead or {}) for it in self.fields)
        if not (filters or bounds or is_measuring):
            return {}
        return {"guests": GuestList(filters, bounds, is_measuring)}


@dataclass(frozen=True)
class OwnBoundHost(GuestHost):
    """A search that computes one built-in bound on its own nodes, before it asks any guest. Its
    `solve` is told if the declaration lacks that bound."""

    own_bound: str = ""

    def _guests(self, parts: Declaration) -> Declaration:
        return replace(parts, bounds=tuple(it for it in parts.bounds if it != self.own_bound))

    def modules(self, parts: Declaration) -> list[str]:
        return super().modules(self._guests(parts))

    def key_settings(self, parts: Declaration) -> dict[str, Any]:
        lacks_own = {"without": self.own_bound} if self.own_bound not in parts.bounds else {}
        return super().key_settings(self._guests(parts)) | lacks_own

    def load(
        self, parts: Declaration, instead: Instead | None = None, is_measuring: bool = False
    ) -> dict[str, Any]:
        from nearclique.solvers.parts.guests import GuestList  # slow to import

        arguments = super().load(self._guests(parts), instead, is_measuring)
        if self.own_bound in parts.bounds:
            return arguments
        return {"guests": GuestList(), "has_own_bound": False} | arguments


@dataclass(frozen=True)
class OneBoundHost(GuestHost):
    """A search around exactly one bound. The file of that bound can be nothing else, so its kind is
    not read from its text, and it may mark its function under any alias of the decorator."""

    needs_one: tuple[str, ...] = ("bound",)

    def key_settings(self, parts: Declaration) -> dict[str, Any]:
        """The bound's file counts by its fingerprint alone, wherever it lies."""
        [bound] = parts.bounds
        return {"bound": None if is_file(bound) else bound, "filters": parts.filters}

    def load(
        self, parts: Declaration, instead: Instead | None = None, is_measuring: bool = False
    ) -> dict[str, Any]:
        own = {it: load_bound(Path(it)) for it in parts.bounds if is_file(it)}
        return super().load(parts, own | (instead or {}), is_measuring)
