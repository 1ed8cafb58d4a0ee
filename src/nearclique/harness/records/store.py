"""The store of run records: STORE/GRAPH/RUN/CPU.json, each written by rename.

There is no index and no lock, so it is safe on a shared file system, and stores merge by copying.
"""

import hashlib
import json
from dataclasses import asdict
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from nearclique.harness.records.record import FORMAT_VERSION, Key, Limits, Record
from nearclique.support.files import write_text
from nearclique.support.progress import log

_RECORD = TypeAdapter(Record)


def _short_hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _file(store: Path, key: Key, cpu: str) -> Path:
    run = _short_hash(json.dumps(asdict(key), sort_keys=True))
    return store / key.graph / run / f"{_short_hash(cpu)}.json"


def save(store: Path, record: Record) -> None:
    write_text(_file(store, record.key, record.machine["cpu"]), json.dumps(asdict(record)))


def find(store: Path, key: Key, limits: Limits, cpu: str, errors: bool = False) -> Record | None:
    """A stored run that answers for these limits: from this CPU model if possible, else any. A
    crashed run answers for nothing, unless `errors` are asked for."""
    own = _file(store, key, cpu)
    for path in sorted(own.parent.glob("*.json"), key=lambda path: (path != own, path)):
        try:
            record: Record | None = _RECORD.validate_json(path.read_bytes())
        except (ValidationError, OSError):
            record = None
        if not record or record.key != key:
            log.warning(f"the record {path} is damaged and is not used")
            continue
        usable = record if errors and record.status == "error" else record.under(limits)
        if record.version == FORMAT_VERSION and usable:
            return usable
    return None
