"""The files that make a folder a workspace, in which `snakemake` runs."""

import contextlib
import shutil
import subprocess
from pathlib import Path

from nearclique.support.errors import InputError

_PARTS = "Snakefile", "config", "workflow/profiles"  # the rules stay in the package


def template() -> Path:
    """A wheel holds a copy of the checkout's files."""
    packaged = Path(__file__).parents[1] / "_workspace"
    return packaged if packaged.is_dir() else Path(__file__).parents[3]


def config_folder() -> Path:
    """That of the workspace at hand, if there is one."""
    return Path("config") if Path("config/experiments").is_dir() else template() / "config"


def _added_by_user(source: Path) -> set[Path]:
    """A checkout is a workspace too. Its user's experiments need files that are not copied."""
    if (source / ".git").exists():
        with contextlib.suppress(OSError):
            command = ["git", "-C", str(source), "ls-files", "-z", "--others", "config"]
            listed = subprocess.run(command, capture_output=True, text=True, check=False).stdout
            return {source / it for it in listed.split("\0")}
    return set()


def create(folder: Path) -> None:
    if taken := [part for part in (*_PARTS, "workflow", "profiles") if (folder / part).exists()]:
        raise InputError(f"{folder / taken[0]} exists already; nothing was written")
    source = template()
    added = _added_by_user(source)
    for path in [it for part in _PARTS for it in (source / part, *(source / part).rglob("*"))]:
        if path.is_file() and "__pycache__" not in path.parts and path not in added:
            target = folder / path.relative_to(source)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)  # without the mode: the installation may be read-only
    try:  # where Snakemake looks for its default profile
        (folder / "profiles").symlink_to("workflow/profiles")
    except OSError:
        shutil.copytree(folder / "workflow/profiles", folder / "profiles")
