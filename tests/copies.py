"""A copy of the package that a test may edit."""

import os
import shutil
import subprocess
import sys

from nearclique.support.source_files import PACKAGE
from nearclique.support.workspace import template


def copy_package(folder):
    """Returns the package's folder, and the environment in which Python finds it."""
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(PACKAGE, folder / "src/nearclique", ignore=ignored)
    for part in "config", "workflow":
        shutil.copytree(template() / part, folder / part, ignore=ignored)
    paths = {"PYTHONPATH": str(folder / "src"), "NEARCLIQUE_CACHE": str(folder / "cache")}
    return folder / "src/nearclique", os.environ | paths | {"PYTHONDONTWRITEBYTECODE": "1"}


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def output_of(script, environment):
    return subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
