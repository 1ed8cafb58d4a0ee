"""The user's files that some plans need, and where each lies in a bundle."""

import os
import re
import shutil
from functools import cached_property
from pathlib import Path
from typing import Any

from nearclique.harness.planning.plan import Plan
from nearclique.solvers.external.program import path_in
from nearclique.support.importing import with_imports
from nearclique.support.yaml_files import as_list

_FOLDERS_OF_A_PATH = re.compile(r"(?<![\w.:/)])/[\w./+-]*/")


def _whole(path: Path | str) -> Path:
    """Links are not followed: a file keeps the name by which the settings know it."""
    return Path(os.path.abspath(os.path.expanduser(path)))  # noqa: PTH100, PTH111


def _is_on_path(program: Path | str) -> bool:
    found = shutil.which(Path(program).name)
    return bool(found) and Path(program).is_file() and Path(program).samefile(found or "")


class Belongings:
    def __init__(self, plans: list[Plan]) -> None:
        files: list[Path | None] = []
        self.programs: set[Path] = set()
        for plan in plans:
            settings, roster = plan.settings, plan.settings.roster
            files += settings.ppi_network, settings.ppi_complexes, *settings.problem_files
            files += (file for graph in plan.graphs.values() for file in graph.files)
            solvers = {it for own in plan.experiments.values() for it in own.solvers}
            for name in *solvers, *roster.own, *roster.variants:
                files += getattr(roster.named(name)[0], "own_files", [])
            for program in settings.external.values():
                files += program.files
                if program.binary and not _is_on_path(program.binary):
                    self.programs.add(_whole(program.binary))
        found = {_whole(it) for it in files if it} | self.programs
        self.files = sorted({it for file in found for it in with_imports(file)})

    @cached_property
    def folders(self) -> dict[Path, Path]:
        """Those in the workspace keep their place, and the others get a number."""
        places: dict[Path, Path] = {Path.cwd(): Path()}
        for folder in sorted({it.parent for it in self.files}):
            above = next((it for it in places if folder.is_relative_to(it)), None)
            numbered = Path("files", str(len(places)))
            places[folder] = places[above] / folder.relative_to(above) if above else numbered
        return places

    def place_of(self, file: Path) -> Path:
        return self.folders[file.parent] / file.name

    def relocated(self, value: Any) -> Any:
        """A value of the configuration, with the paths that its files have in the bundle."""
        if isinstance(value, dict):
            return {key: self.relocated(it) for key, it in value.items()}
        if isinstance(value, list):
            return [self.relocated(it) for it in value]
        if not isinstance(value, str) or "/" not in value:
            return value
        for given in (path_in(it) for it in as_list(value) if "/" in it):
            if _whole(given).parent in self.folders:
                value = value.replace(given, str(self.place_of(_whole(given))))
            elif given.startswith("/") and _is_on_path(given):
                value = value.replace(given, Path(given).name)
        return value

    def without_paths(self, text: str) -> str:
        """A cell of the results, such as a crash's log."""
        for folder, place in sorted(self.folders.items(), reverse=True):
            if folder != folder.parent:
                text = text.replace(f"{folder}/", f"{place}/".removeprefix("./"))
        return _FOLDERS_OF_A_PATH.sub("", text)
