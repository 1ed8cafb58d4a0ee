"""The keys by which the settings, or one experiment, derive solvers from others."""

from itertools import product
from typing import Annotated, Any

from pydantic import BeforeValidator

from nearclique.harness.planning.yaml_models import Model, Several
from nearclique.harness.records.runs_csv import run_columns
from nearclique.solvers.naming.options import checked_values, spelt_with, split_name
from nearclique.solvers.naming.roster import Roster
from nearclique.solvers.naming.variants import Variant
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.ranges import values_of
from nearclique.support.yaml_files import as_list


def _swept_values(given: Any) -> list[str]:
    if not (values := [value for it in as_list(given) for value in values_of(str(it))]):
        raise InputError("a sweep needs at least one value")
    return values


class VariantEntry(Model):
    base: str
    remove: Several[str] = []
    replace: dict[str, Several[str]] = {}
    add: Several[str] = []
    options: dict[str, Any] = {}

    def variant(self) -> Variant:
        return Variant(**self.model_dump())


class Lineup(Model):
    #: Solvers with some parts changed.
    variants: dict[str, VariantEntry] = {}
    #: Solvers that also run without each one of their parts.
    ablate: Several[str] = []
    #: For each option, the values to run.
    sweep: dict[str, Annotated[list[str], BeforeValidator(_swept_values)]] = {}


def check_options(roster: Roster, solvers: list[str], sweep: dict[str, list[str]]) -> None:
    """Each swept option must be some solver's, and each that is set needs a column of its own."""
    named = [roster.named(it)[0] for it in solvers]
    known = {option for it in named for option in it.options.defaults}
    for option in sorted(sweep.keys() - known):
        if not known:
            raise InputError(f"{option} cannot be swept: none of the solvers has an option")
        raise unknown_name("option to sweep", option, sorted(known))
    already_set = {option for it in named for option in it.options.values}
    for option in sorted({*sweep, *already_set} & {*run_columns()}):
        raise InputError(f"rename the option {option}: runs.csv has a column of that name")


def swept(roster: Roster, name: str, sweep: dict[str, list[str]]) -> list[str]:
    """The solver at each combination of the values of its own options. At the values that it has
    anyway, it keeps its name."""
    options = roster.named(name)[0].options
    base, given = split_name(name)
    varied = {
        it: values for it, values in sweep.items() if it in options.defaults and it not in given
    }
    names = []
    for chosen in product(*varied.values()):
        values = checked_values(
            name, options.defaults, given | dict(zip(varied, chosen, strict=True))
        )
        is_usual = values.items() <= options.in_effect.items()
        names.append(name if is_usual else spelt_with(base, values))
    return names
