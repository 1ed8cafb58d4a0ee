"""A folder for each paper, whose `__init__.py` defines `PAPER`. Published figures are here.

analysis/paper.py says what a paper has. Its experiments can lie in its subfolder experiments/. The
built-in papers keep theirs in config/experiments/ instead, where users edit them.

    PAPER = Paper(
        "Plexes",
        "Its citation",
        claims=[Claim("A is faster than B.", checks.faster("A", "B"), "10 times, in Table 2", 10)],
    )

A claim has its text, its check, the paper's figure in words, and that figure as a number, which the
verdict is measured against. If the snapshot does not reproduce it, it also has a `cause`, which
says what was found on looking into that.
"""

import pkgutil
from importlib import import_module

from nearclique.analysis.paper import Paper


def all_papers() -> list[Paper]:
    found = (import_module(f"{__name__}.{it.name}").PAPER for it in pkgutil.iter_modules(__path__))
    return sorted(found, key=lambda it: it.place)
