"""k-defective cliques. The names here are the public Python interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from nearclique.api import (
        Enumeration,
        Graph,
        GraphInfo,
        Groups,
        InputError,
        Link,
        Prediction,
        Profile,
        Result,
        check_bound,
        check_part,
        compare_solvers,
        count_maximal_defective_cliques,
        defective_clique_profile,
        graph_info,
        max_defective_clique,
        max_dense_subgraph,
        maximal_defective_cliques,
        plot_groups,
        predict_links,
        read_graph,
        top_defective_cliques,
    )

__all__ = [
    "Enumeration",
    "Graph",
    "GraphInfo",
    "Groups",
    "InputError",
    "Link",
    "Prediction",
    "Profile",
    "Result",
    "check_bound",
    "check_part",
    "compare_solvers",
    "count_maximal_defective_cliques",
    "defective_clique_profile",
    "graph_info",
    "max_defective_clique",
    "max_dense_subgraph",
    "maximal_defective_cliques",
    "plot_groups",
    "predict_links",
    "read_graph",
    "top_defective_cliques",
]


def __getattr__(name: str) -> Any:
    """Import numpy only when it is needed, so that `--help` is instant."""
    if name not in __all__:
        raise AttributeError(f"module 'nearclique' has no attribute {name!r}")
    return getattr(import_module("nearclique.api"), name)


def __dir__() -> list[str]:
    return __all__
