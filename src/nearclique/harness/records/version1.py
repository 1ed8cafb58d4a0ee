"""Version 1 of the run records and of runs.csv, which did not name a run's problem."""

from typing import Any


def _problem_of(given: Any) -> str:
    """From the names of the parameters that have a value."""
    return "enumeration" if "q" in given else "maximum" if "k" in given else "dense"


def upgraded_record(values: dict[str, Any]) -> dict[str, Any]:
    """It kept no options, no sample of an enumeration, and no claimed status of a wrong run."""
    key = values["key"]
    parameters = dict(key["parameters"])
    usual = {"threads": 1, "seed": None, "links": False}
    manner = {name: parameters.pop(name, default) for name, default in usual.items()}
    code, _, complexes = key["fingerprint"].partition("-")
    if manner["links"] and complexes:
        key = key | {"fingerprint": code, "options": {"complexes": complexes}}
    key = (
        {"options": {}}
        | key
        | manner
        | {"problem": _problem_of(parameters), "parameters": parameters}
    )
    added = {"key": key, "checkable": values.get("checked", True), "stale": False}
    if values["status"] == "none" and values.get("upper_bound") is None:
        added["upper_bound"] = parameters.get("k", 0) + 1
    return values | added | {"fault": "", "checker": ""}


def problems_of_rows(runs: Any) -> list[str]:
    """Of a pandas table."""
    given = runs[["k", "q"]].notna().to_dict("records")
    return [_problem_of([name for name, has in row.items() if has]) for row in given]
