"""What a bundle holds, and writing it."""

import re
import shlex
import zipfile
from importlib import metadata
from pathlib import Path
from typing import Any

import yaml

from nearclique.harness.bundle.belongings import Belongings
from nearclique.harness.planning.configure import load_plan
from nearclique.harness.planning.settings import LOCAL_KEYS
from nearclique.harness.records.history import pipelines_of
from nearclique.support.csv_text import as_csv, read_csv
from nearclique.support.errors import InputError
from nearclique.support.files import atomic_writer, sha256_of
from nearclique.support.machine import describe_machine
from nearclique.support.workspace import template
from nearclique.support.yaml_files import read_yaml

_LOGIN = re.compile(r"\w+://[^\s/@]+:[^\s/@]+@")
_README = """\
# Experiments made with nearclique

`original/{preset}/runs.csv` has the runs. `graphs.csv` beside it has each graph's source and
SHA-256. `settings/` and `config/` say what was run. The other files are the authors' solvers and
graphs.

Install nearclique {version} (commit {commit}),
with the versions of the other packages that were used:

    pip install --constraint versions.txt FOLDER_OF_NEARCLIQUE

Redraw the tables, the figures and `report/report.html` from the authors' runs:

    nearclique report original/{preset}/runs.csv --output report

Rerun the experiments, which writes `results/{preset}/`. Sizes and nodes should be the same, except
for runs that time out or use several threads. Graphs that are not built in are downloaded.

    sh rerun.sh
"""

Contents = dict[str, bytes]  # by path in the archive


def _as_yaml(values: dict[str, Any], belongings: Belongings) -> bytes:
    """Without its comments, which may hold what the values must not."""
    kept = {key: it for key, it in values.items() if key not in LOCAL_KEYS}
    return yaml.safe_dump(belongings.relocated(kept), sort_keys=False).encode()


def _workspace(settings: list[dict[str, Any]], preset: str, belongings: Belongings) -> Contents:
    profile = template() / "workflow/profiles/default/config.yaml"
    contents = {
        "Snakefile": (template() / "Snakefile").read_bytes(),
        "profiles/default/config.yaml": profile.read_bytes(),
    }
    for path in Path("config").rglob("*.yaml"):
        contents[str(path)] = _as_yaml(read_yaml(path), belongings)
    contents["config/config.yaml"] = _as_yaml({"version": 1, "preset": preset}, belongings)
    script = ["set -e"]
    script += (
        f"chmod +x {shlex.quote(str(belongings.place_of(it)))}" for it in belongings.programs
    )
    for number, given in enumerate(settings, start=1):
        contents[f"settings/{number}.yaml"] = _as_yaml(given, belongings)
        script.append(f'snakemake --cores 8 --configfile settings/{number}.yaml "$@"')
    return contents | {"rerun.sh": "\n".join([*script, ""]).encode()}


def _results(folder: Path, preset: str, belongings: Belongings) -> Contents:
    def scrubbed(cell: Any) -> Any:
        return belongings.without_paths(cell) if isinstance(cell, str) and "/" in cell else cell

    tables = {it.name: read_csv(it, dtype=object).map(scrubbed) for it in folder.glob("*.csv")}
    return {f"original/{preset}/{name}": as_csv(it).encode() for name, it in tables.items()}


def _versions() -> bytes:
    installed = {it.name: it.version for it in metadata.distributions() if it.name != "nearclique"}
    return "".join(sorted(f"{name}=={it}\n" for name, it in installed.items())).encode()


def _check_for_secrets(contents: Contents, belongings: Belongings) -> None:
    """The user's own files are copied as they are, so they are refused if they tell too much."""
    folders = [it for it in (*belongings.folders, Path.home()) if it != it.parent]
    private = re.compile("|".join(rf"(?<![\w./-]){re.escape(str(it))}(?![\w-])" for it in folders))
    for name, content in contents.items():
        text = content.decode(errors="replace")
        if "://" in text and _LOGIN.search(text):
            raise InputError(f"{name} holds an address with a password; no bundle was written")
        if found := "/" in text and private.search(text):
            raise InputError(f"{name} holds the absolute path {found[0]}; no bundle was written")


def write_bundle(folder: Path, archive: Path) -> list[str]:
    """Of the results in `folder`. Returns the user's files that it holds."""
    pipelines, preset = pipelines_of(folder), folder.resolve().name
    if not (folder / "runs.csv").exists():
        raise InputError(f"{folder} has no runs.csv; a pipeline must end before it is bundled")
    known = {name for _, names in pipelines for name in names}
    for name in sorted({*read_csv(folder / "runs.csv", dtype=object)["experiment"]} - known):
        raise InputError(f"the settings of {name} were not recorded; run that experiment once more")
    settings, plans = [given for given, _ in pipelines], []
    for given in settings:
        plans.append(load_plan(Path("config"), given, on_cluster=True))
    belongings, machine = Belongings(plans), describe_machine()
    readme = _README.format(
        preset=preset, version=metadata.version("nearclique"), commit=machine["commit"] or "unknown"
    )
    own = {}
    for file in belongings.files:
        content, place = file.read_bytes(), str(belongings.place_of(file))
        if file in belongings.programs and b"\0" in content:  # built for one machine
            readme += (
                f"\nFirst build the program `{place}`. Ours had the SHA-256 {sha256_of(file)}.\n"
            )
        else:
            own[place] = content
    contents = own | _workspace(settings, preset, belongings) | _results(folder, preset, belongings)
    contents |= {"README.md": readme.encode(), "versions.txt": _versions()}
    _check_for_secrets(contents, belongings)
    with (
        atomic_writer(archive) as output,
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as zipped,
    ):
        for name, content in sorted(contents.items()):
            zipped.writestr(f"{archive.stem}/{name}", content)
    return list(own)
