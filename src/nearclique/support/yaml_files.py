"""Reading the YAML files of a configuration."""

import re
from pathlib import Path
from typing import Any

import yaml

from nearclique.support.decoding import decode
from nearclique.support.errors import InputError, unknown_name


def as_list(value: Any) -> Any:
    """So that `k_values=5` and `k_values=1,5` work as well as `k_values=[1,5]`."""
    if isinstance(value, str) and not Path(value).exists():
        return [part.strip() for part in re.split(r"[,;](?![^(]*\))", value)]
    return value if isinstance(value, list | tuple) else [value]


class _Loader(yaml.SafeLoader):
    """Refuses a key that is given twice, of which YAML would silently keep the last."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value if not hasattr(node, "merged") else []:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                raise yaml.YAMLError(f"line {key.start_mark.line + 1}: {key.value} is given twice")
            seen.add(str(key.value))
        node.merged = True  # with the keys of `<<`, which it may override
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        text = decode(path.read_bytes()).replace("\xa0", " ").replace("\t", "  ").strip("\x1a")
        text = re.sub(
            r"\A\s*```\w*(\r?\n.*)```\s*\Z", r"\1", text, flags=re.DOTALL
        )  # from Markdown
        values = yaml.load(text, _Loader) or {}
    except (yaml.YAMLError, OSError, ValueError) as error:
        cause = str(error).replace('in "<unicode string>",', "at")
        raise InputError(f"{path}: {' '.join(cause.split())}") from None
    if not isinstance(values, dict):
        raise InputError(f"{path}: expected lines of the form 'key: value'")
    return values


def named_file(folder: Path, kind: str, name: str) -> Path:
    files = {path.stem: path for path in sorted(folder.glob("*.yaml"))}
    if name not in files:
        raise unknown_name(kind, name, files)
    return files[name]


def workspace_settings(folder: Path) -> dict[str, Any]:
    """config.yaml over its preset, unchecked. Empty if the folder is no workspace's config/."""
    if not (folder / "config.yaml").is_file() or not (folder / "presets").is_dir():
        return {}
    chosen = read_yaml(folder / "config.yaml")
    preset = named_file(folder / "presets", "preset", str(chosen.get("preset") or "quick"))
    return read_yaml(preset) | chosen
