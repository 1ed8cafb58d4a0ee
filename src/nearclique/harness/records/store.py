"""The store of run records: STORE/GRAPH/RUN/CPU.json, each written by rename.

There is no index and no lock, so it is safe on a shared file system, and stores merge by copying.

A record from this CPU model is used if there is one, and otherwise any. A damaged record is
reported, and its run made again. A crashed run is made again once anything changes in its graph's
runs.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from nearclique.harness.records.record import Key, Limits, Record, Run
from nearclique.problems.status import Status
from nearclique.support.files import write_text
from nearclique.support.progress import log


def _short_hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _folder(store: Path, key: Key) -> Path:
    return store / key.graph / _short_hash(json.dumps(key.to_json(), sort_keys=True))


def save(store: Path, record: Record) -> None:
    name = f"{_short_hash(record.machine['cpu'])}.json"
    write_text(_folder(store, record.key) / name, json.dumps(record.to_json()))


def _read(path: Path) -> Record | None:
    try:
        return Record.from_json(json.loads(path.read_bytes()))
    except (ValueError, KeyError, TypeError, AttributeError, OSError):
        return None


class Shelf:
    """The stored runs of one graph, as they answer for these keys and limits."""

    def __init__(self, store: Path, keys: list[Key], limits: Limits, cpu: str) -> None:
        self.store, self.keys, self.limits, self.cpu = store, keys, limits, cpu

    def _best(self, records: Iterable[Record], errors: bool = False) -> Record | None:
        """From this CPU model if possible, else from any."""
        for record in sorted(records, key=lambda it: it.machine["cpu"] != self.cpu):
            if errors and record.status == Status.ERROR:
                return record
            if (usable := record.under(self.limits)) and (errors or not usable.usage.disturbed):
                return usable
        return None

    def _under_key(self, key: Key) -> Iterable[Record]:
        for path in sorted(_folder(self.store, key).glob("*.json")):
            if (record := _read(path)) and record.key == key:
                yield record
            else:
                log.warning(f"the record {path} is damaged and is not used")

    @cached_property
    def _under_other_keys(self) -> dict[tuple[Run, int], list[Record]]:
        """By run and repeat, the newest first. This reads many files, so it is done only once a
        key has no record."""
        own, found = {_folder(self.store, key) for key in self.keys}, defaultdict(list)
        paths = (self.store / self.keys[0].graph).glob("*/*.json")
        others = [it for it in paths if it.parent not in own]
        for path in sorted(others, key=lambda it: (-it.stat().st_mtime, it)):
            if record := _read(path):
                found[record.key.run, record.key.repeat].append(record)
        return found

    def _of_same_run(self, key: Key) -> Iterable[Record]:
        for record in self._under_other_keys[key.run, key.repeat]:
            known = {"complexes"} if record.version == 1 else {*key.options, *record.key.options}
            if all(record.key.options.get(it) == key.options.get(it) for it in known):
                yield record

    def current(self, key: Key, errors: bool = False) -> Record | None:
        """A run of today's code. A crashed or disturbed one counts only with `errors`."""
        if record := self._best(self._under_key(key), errors):
            return record
        older = (it for it in self._of_same_run(key) if it.key.fingerprint == key.fingerprint)
        return self._best(older, errors)

    def stale(self, key: Key) -> Record | None:
        """The same run, made by other code."""
        record = self._best(self._of_same_run(key))
        return record and replace(record, stale=True)
