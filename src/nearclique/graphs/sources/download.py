"""Downloading one file, with retries, resumption and progress.

A download tries again after a dropped connection, an empty or cut body, and HTTP 408, 429 and most
of 5xx. It goes on from where it stopped, also in a later run. After three graphs in a row have
failed in such a way, their host is not asked again in that run.
"""

import time
from http import HTTPStatus
from importlib.metadata import version
from pathlib import Path

import requests
import urllib3
from requests.adapters import HTTPAdapter

from nearclique.graphs.sources.logins import login_for
from nearclique.support.errors import InputError
from nearclique.support.progress import Ticker

RETRIES = 3
BACKOFF_SECONDS = 0.5  # doubled at each retry
TIMEOUT_SECONDS = 30.0  # of silence
# A time-out, too many requests, a server's passing faults, and those of Cloudflare before it.
_PASSING = 408, 429, 500, 502, 503, 504, 520, 521, 522, 523, 524


class UnreachableError(InputError):
    """The fault lies with the host, and not with one file."""


def download(url: str, target: Path) -> None:
    """What has arrived is kept in TARGET.part, so that a later call goes on from there."""
    part = target.with_name(target.name + ".part")
    part.parent.mkdir(parents=True, exist_ok=True)
    part.touch()
    failures = furthest = 0
    with _session() as session:
        while True:
            try:
                _fetch_rest(session, url, part)
                if part.stat().st_size:
                    break
            except requests.RequestException as error:  # the session has retried already
                is_down = error.response is None or error.response.status_code in _PASSING
                raise (UnreachableError if is_down else InputError)(_cause(error)) from None
            except urllib3.exceptions.HTTPError:  # the body broke off or stalled
                pass
            failures = 1 if part.stat().st_size > furthest else failures + 1
            furthest = max(furthest, part.stat().st_size)
            if failures > RETRIES:
                raise UnreachableError(f"the download broke off after {furthest:,} bytes")
            time.sleep(BACKOFF_SECONDS * 2 ** (failures - 1))
    part.replace(target)


def _session() -> requests.Session:
    retry = urllib3.Retry(
        total=RETRIES,
        connect=1,
        backoff_factor=BACKOFF_SECONDS,
        status_forcelist=_PASSING,
        retry_after_max=60,
        raise_on_status=False,
    )
    session = requests.Session()
    for scheme in "http://", "https://":
        session.mount(scheme, HTTPAdapter(max_retries=retry))
    # Ranges count the bytes as sent, so the server must not compress them on the way.
    session.headers["Accept-Encoding"] = "identity"
    session.headers["User-Agent"] = f"nearclique/{version('nearclique')}"
    return session


def _fetch_rest(session: requests.Session, url: str, part: Path) -> None:
    have = part.stat().st_size
    headers = {"Range": f"bytes={have}-"} if have else {}
    with session.get(
        url, headers=headers, auth=login_for(url), stream=True, timeout=TIMEOUT_SECONDS
    ) as response:
        if have and response.status_code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
            part.write_bytes(b"")
            return _fetch_rest(session, url, part)
        response.raise_for_status()
        if response.status_code != HTTPStatus.PARTIAL_CONTENT:
            have = 0
        elif not response.headers.get("Content-Range", "").startswith(f"bytes {have}-"):
            part.write_bytes(b"")
            raise InputError("the host sent another part of the file than was asked for")
        length, ticker = response.headers.get("Content-Length", ""), Ticker()
        of_total = f" of {(have + int(length)) / 1e6:,.1f}" if length.isdigit() else ""
        with part.open("ab" if have else "wb") as file:
            while chunk := response.raw.read1(1 << 16):
                have += file.write(chunk)
                ticker.tick(f"{url}: {have / 1e6:,.1f}{of_total} MB")


def _system_error(error: requests.RequestException) -> OSError | None:
    """The socket's own error, which urllib3 and then requests have wrapped."""
    beneath = error.__context__
    while beneath is not None and not isinstance(beneath, OSError):
        beneath = beneath.__cause__ or beneath.__context__
    return beneath


def _cause(error: requests.RequestException) -> str:
    if error.response is not None:
        return f"HTTP {error.response.status_code} {error.response.reason}"
    if isinstance(error, requests.exceptions.SSLError):
        return "the secure connection failed"
    beneath = _system_error(error)
    if isinstance(beneath, TimeoutError):
        return "the host did not answer in time"
    if isinstance(error, requests.ConnectionError):
        reason = beneath.strerror if beneath else None
        return f"cannot connect ({reason})" if reason else "cannot connect"
    return str(error)
