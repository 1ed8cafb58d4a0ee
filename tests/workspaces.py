"""A workspace that stays the same whatever the shipped preset `quick` holds."""

import re
import shutil

from nearclique.support.workspace import create


def new_workspace(folder):
    """Its preset `quick` only sets limits, so that a test runs just what it asks for."""
    create(folder)
    (folder / "config/presets/quick.yaml").write_text("time_limit: 600\nmemory_limit: 8GB\n")
    shutil.rmtree(folder / "config/experiments/quick", ignore_errors=True)
    for path in folder.glob("config/experiments/*.yaml"):
        path.write_text(re.sub(r"\bquick:", "unused:", path.read_text()))
    return folder
