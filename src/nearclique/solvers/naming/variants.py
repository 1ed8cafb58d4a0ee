"""A solver with parts replaced, added or removed, or with options set."""

from dataclasses import dataclass, field, replace
from typing import Any

from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import checked_values, spelt_with
from nearclique.solvers.parts.declaration import (
    KINDS,
    NO_DECOMPOSITION,
    Declaration,
    Entry,
    kind_of,
    label_of,
)
from nearclique.support.errors import InputError, unknown_name

Fields = dict[str, list[Entry]]  # of a declaration that its host can fill, while it is changed
# Each of these reductions applies a bound once more. So it leaves with that bound, whose loss would
# otherwise change nothing.
LOOK_AHEADS = {"double_coloring": "flow_look_ahead", "degeneracy_sorting": "color_look_ahead"}


@dataclass(frozen=True)
class Variant:
    """The changes are made in this order."""

    base: str
    remove: list[str] = field(default_factory=list)
    replace: dict[str, list[str]] = field(default_factory=dict)  # by a part's name, or by a kind
    add: list[str] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)


def _fields_of(solver: InProcess) -> Fields:
    return {name: solver.parts.declared(name) for name in solver.host.fields}


def _check_kind(solver: InProcess, part: str) -> None:
    if (kind := kind_of(part)) not in solver.host.kinds:
        raise InputError(
            f"{solver.name} cannot take the {kind} {part}: {solver.host.why_no_other_kind}. kDC-2 "
            "and the other solvers of docs/parts.md take every kind. DnBk, WODC_S and Ladder take "
            "a bound or a filter"
        )


def _replace(solver: InProcess, fields: Fields, old: str, new: list[str]) -> None:
    present = {label_of(it): it for parts in fields.values() for it in parts}
    for part in new:
        _check_kind(solver, part)
    if not present and not (fields and old in KINDS):
        raise InputError(f"{solver.name} is not made of parts, so {old} cannot be removed")
    if old not in KINDS and label_of(old) not in present:
        raise unknown_name(f"part of {solver.name}", old, present)
    kind = old if old in KINDS else kind_of(present[label_of(old)])
    for part in new:
        if kind_of(part) != kind:
            raise InputError(f"the {kind_of(part)} {part} cannot take the place of a {kind}")
    for name in fields.keys() & KINDS[kind]:
        if old in KINDS:
            fields[name] = list(new) if name == KINDS[kind][0] else []
        else:
            places = (new if label_of(it) == label_of(old) else [it] for it in fields[name])
            fields[name] = [it for place in places for it in place]


def _add(solver: InProcess, fields: Fields, part: str) -> None:
    """A part takes the place of its namesake, and of the one part where there can be only one. A
    branching rule goes before the last, which is the one that always applies."""
    _check_kind(solver, part)
    kind = kind_of(part)
    if any(label_of(it) == label_of(part) for parts in fields.values() for it in parts):
        _replace(solver, fields, label_of(part), [part])
    elif kind == "decomposition" or kind in solver.host.needs_one:
        _replace(solver, fields, kind, [part])
    else:
        parts = fields[KINDS[kind][0]]
        parts.insert(-1 if kind == "branching" else len(parts), part)


def _drop_look_aheads(solver: InProcess, fields: Fields) -> None:
    for bound, reduction in LOOK_AHEADS.items():
        if bound in solver.parts.bounds and bound not in map(label_of, fields["bounds"]):
            for parts in fields.values():
                parts[:] = [it for it in parts if it != reduction]


def _declaration(solver: InProcess, fields: Fields) -> Declaration:
    for kind in solver.host.needs_one:
        if sum(len(fields[name]) for name in KINDS[kind]) != 1:
            raise InputError(f"{solver.name} needs exactly one {kind}")
    decomposition, *more = fields.get("decomposition") or [NO_DECOMPOSITION]
    if more:
        raise InputError("a solver has only one decomposition")
    parts: dict[str, Any] = {name: tuple(it) for name, it in fields.items()}
    parts["decomposition"] = decomposition
    return Declaration(**parts)


def changed(solver: InProcess, variant: Variant, name: str) -> InProcess:
    fields = _fields_of(solver)
    for old, new in [*((it, []) for it in variant.remove), *variant.replace.items()]:
        _replace(solver, fields, old, new)
    _drop_look_aheads(solver, fields)
    for part in variant.add:
        _add(solver, fields, part)
    if fields != _fields_of(solver):
        parts = _declaration(solver, fields)
        options = solver.options.with_parts(parts.files())
        solver = replace(solver, parts=parts, options=options, citation="")
    values = checked_values(name, solver.options.defaults, variant.options)
    return replace(solver, name=name, options=solver.options.with_values(values))


def with_options(solver: InProcess, given: dict[str, Any]) -> InProcess:
    """Its name says which are set."""
    values = checked_values(solver.name, solver.options.defaults, given)
    name = spelt_with(solver.name, values)
    return replace(solver, name=name, options=solver.options.with_values(values))
