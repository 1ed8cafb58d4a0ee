"""A folder for each paper, whose `__init__.py` defines `PAPER`. Published figures are here."""

import pkgutil
from importlib import import_module

from nearclique.analysis.paper import Paper


def all_papers() -> list[Paper]:
    found = (import_module(f"{__name__}.{it.name}").PAPER for it in pkgutil.iter_modules(__path__))
    return sorted(found, key=lambda it: it.place)
