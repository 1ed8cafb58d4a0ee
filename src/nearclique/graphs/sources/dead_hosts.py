"""Giving up on a host that does not answer, which would otherwise cost minutes for each graph.

The jobs of a pipeline are separate processes, so each failure is a file.
"""

import hashlib
import shutil
import time
import uuid
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

MOST_FAILURES = 3  # in a row
FORGOTTEN_AFTER_SECONDS = 3600


@dataclass(frozen=True)
class DeadHosts:
    folder: Path

    def _failures(self, url: str) -> Path:
        return self.folder / hashlib.sha256(urlsplit(url).netloc.encode()).hexdigest()[:12]

    def has(self, url: str) -> bool:
        with suppress(OSError):
            ages = [time.time() - it.stat().st_mtime for it in self._failures(url).iterdir()]
            return sum(age < FORGOTTEN_AFTER_SECONDS for age in ages) >= MOST_FAILURES
        return False

    def note_failure(self, url: str) -> None:
        with suppress(OSError):
            self._failures(url).mkdir(parents=True, exist_ok=True)
            (self._failures(url) / uuid.uuid4().hex).touch()

    def forget(self, url: str | None = None) -> None:
        """The failures of that host, or of all."""
        shutil.rmtree(self._failures(url) if url else self.folder, ignore_errors=True)
