"""The settings of the pipelines that a results folder's rows came from, the oldest first."""

import json
from pathlib import Path
from typing import Any

from nearclique.support.files import write_text

FORMAT_VERSION = 1
_FILE = ".jobs/history.json"

Pipeline = tuple[dict[str, Any], list[str]]  # its settings, and the experiments whose rows it made


def pipelines_of(folder: Path) -> list[Pipeline]:
    try:
        pipelines = json.loads((folder / _FILE).read_bytes())["pipelines"]
        return [(given, names) for given, names in pipelines]
    except (OSError, ValueError, KeyError, TypeError):
        return []


def add_pipeline(folder: Path, given: dict[str, Any], experiments: list[str]) -> None:
    earlier = [(it, sorted({*names} - {*experiments})) for it, names in pipelines_of(folder)]
    pipelines = [it for it in (*earlier, (given, experiments)) if it[1]]
    write_text(folder / _FILE, json.dumps({"version": FORMAT_VERSION, "pipelines": pipelines}))
