"""The debug mode, which NEARCLIQUE_DEBUG=1 turns on. docs/development.md describes it."""

import os

DEBUG = os.environ.get("NEARCLIQUE_DEBUG", "0") not in ("", "0")
