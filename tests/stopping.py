"""Stopping a search at a point that does not depend on how fast the machine is."""

import pytest

from nearclique.solvers.running import supervise
from nearclique.support.debugging import DEBUG

LIMIT = 10**4  # seconds, which only the clock of `time_out_when` ever reaches


def debug_only(test):
    return pytest.mark.debug(pytest.mark.skipif(not DEBUG, reason="needs NEARCLIQUE_DEBUG=1")(test))


def _on_new_monitor(monkeypatch, action):
    usual = supervise.new_monitor

    def new_monitor(vertices):
        action(monitor := usual(vertices))
        return monitor

    monkeypatch.setattr(supervise, "new_monitor", new_monitor)


def time_out_when(monkeypatch, condition):
    """The clock stands still until the condition holds of the monitor, and then passes LIMIT."""
    readings = []

    def clock():
        monitor, is_first = readings
        readings[1] = False
        return 2 * LIMIT * bool(not is_first and condition(monitor))

    _on_new_monitor(monkeypatch, lambda it: readings.__init__([it, True]))
    monkeypatch.setattr(supervise, "clock", clock)


def stop_at_once(monkeypatch):
    _on_new_monitor(monkeypatch, lambda it: setattr(it, "stop", True))


def stopped_results(monkeypatch, solve):
    """What `solve()` gives when it is stopped at ever later polls, up to the last that cuts it
    short. Only kernels of the debug mode count their polls."""
    results, polls = [], 1
    _on_new_monitor(monkeypatch, lambda it: setattr(it, "polls_left", polls))
    while (result := solve()).status == "timeout":
        results.append(result)
        polls += 1 + polls // 3
    return results


def assert_bracket(results, optimum, vertices):
    """Some run must have been stopped with a bound that says something."""
    assert all(it.size <= optimum <= it.upper_bound for it in results)
    assert any(0 < it.size < it.upper_bound < vertices for it in results)
