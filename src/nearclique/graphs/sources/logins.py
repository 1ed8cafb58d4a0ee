"""A mirror's `user:password@`, kept out of everything that is written.

It is taken off the address at once, and waits in the environment, which the jobs inherit.
"""

import json
import os
from urllib.parse import unquote, urlsplit, urlunsplit

_VARIABLE = "NEARCLIQUE_LOGINS"


def _known() -> dict[str, list[str]]:
    return json.loads(os.environ.get(_VARIABLE, "{}"))


def is_url(source: str) -> bool:
    return source.startswith(("http://", "https://"))


def without_login(source: str) -> str:
    """Of an address or a path."""
    if not is_url(source):
        return source
    parts = urlsplit(source)
    login, _, host = parts.netloc.rpartition("@")
    if not login:
        return source
    user, _, password = login.partition(":")
    known = _known() | {f"{parts.scheme}://{host}": [unquote(user), unquote(password)]}
    os.environ[_VARIABLE] = json.dumps(known)
    return urlunsplit(parts._replace(netloc=host))


def login_for(url: str) -> tuple[str, str] | None:
    parts = urlsplit(url)
    found = _known().get(f"{parts.scheme}://{parts.netloc}")
    return (found[0], found[1]) if found else None
