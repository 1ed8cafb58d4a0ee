import http.server
import os
import signal
import threading
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from workspaces import new_workspace

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it

os.environ["NEARCLIQUE_OFFLINE"] = "1"

SHARED = Path(__file__).parents[2] / "shared"
DEBUG_EXAMPLES = 25


def pytest_collection_modifyitems(items):
    """The debug mode repeats the property tests for their indices, for which fewer examples do."""
    for item in items if os.environ.get("NEARCLIQUE_DEBUG") else []:
        test = getattr(item, "function", None)
        if own := getattr(test, "_hypothesis_internal_use_settings", None):
            fewer = min(own.max_examples, DEBUG_EXAMPLES)
            test._hypothesis_internal_use_settings = settings(own, max_examples=fewer)


def _shared(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"there is no folder ../shared/{name} beside the checkout")
    return SHARED / name


@pytest.fixture
def mirror():
    return _shared("mirror")


@pytest.fixture
def yeast():
    return _shared("ppi")


@pytest.fixture
def wild_files():
    return _shared("formats")


@pytest.fixture
def shared():
    return _shared


@pytest.fixture
def workspace(tmp_path):
    return new_workspace(tmp_path / "a workspace")


class Host(http.server.ThreadingHTTPServer):
    """Serves `files` on loopback. Each request first takes a fault from `faults`, if any is left:
    an HTTP status, "cut" (half the body), "cut unseen" (and no length), "empty",
    "stall", or "no ranges"."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files, self.faults, self.requests, self.logins = {}, [], [], set()
        self.closing = threading.Event()


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        host, name = self.server, self.path.lstrip("/")
        host.requests.append((name, self.headers["Range"]))
        host.logins.add(self.headers["Authorization"])
        fault = host.faults.pop(0) if host.faults else None
        if isinstance(fault, int) or name not in host.files:
            self.send_response(fault or 404)
            self.send_header("Location", f"/{name}")
            self.end_headers()
            return
        body, status = b"" if fault == "empty" else host.files[name], 200
        if self.headers["Range"] and fault != "no ranges":
            body = body[int(self.headers["Range"].removeprefix("bytes=").rstrip("-")) :]
            status = 206 if body else 416
        self.send_response(status)
        if status == 206:
            size = len(host.files[name])
            self.send_header("Content-Range", f"bytes {size - len(body)}-{size - 1}/{size}")
        if fault != "cut unseen":
            self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(
            body[: len(body) // 2] if fault in ("cut", "cut unseen", "stall") else body
        )
        if fault == "stall":
            host.closing.wait(10)

    def log_message(self, *_):
        pass


@pytest.fixture
def host(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("nearclique.graphs.sources.download.BACKOFF_SECONDS", 0.001)
    with Host() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()
