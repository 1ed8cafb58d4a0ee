"""A search takes a break now and then, to report its nodes and to give the heuristics a turn."""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import acquire, call_back, release
from nearclique.solvers.ladder.node.state import RungSearch


@inlined
def report_nodes(search: RungSearch) -> None:
    """Under the lock."""
    search.monitor.nodes += search.nodes - search.reported
    search.reported = search.nodes


@linked
def take_break(search: RungSearch) -> bool:
    acquire(search.lock)
    report_nodes(search)
    release(search.lock)
    if search.turn:
        call_back(search.turn)
    search.next_break = search.nodes + search.tuning.nodes_a_break
    search.is_outdated = search.latest_epoch[0] != search.epoch
    return search.is_outdated != 0


@inlined
def gives_way(search: RungSearch) -> bool:
    """Whether the search should start again, since more is known by now. It then returns as it does
    after a find."""
    return search.nodes >= search.next_break and take_break(search)
