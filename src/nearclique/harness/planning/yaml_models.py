"""Reading YAML into checked models, with one line for whatever is wrong."""

import re
from pathlib import Path
from typing import Annotated, Any, TypeVar

import yaml
from pydantic import (
    BaseModel,
    BeforeValidator,
    ByteSize,
    ConfigDict,
    Field,
    PlainSerializer,
    ValidationError,
    model_validator,
)

from nearclique.problems.density import gamma_text
from nearclique.support.decoding import decode
from nearclique.support.errors import InputError, unknown_name

T = TypeVar("T")


def as_list(value: Any) -> Any:
    """So that `k_values=5` and `k_values=1,5` work as well as `k_values=[1,5]`."""
    if isinstance(value, str) and not Path(value).exists():
        return [part.strip() for part in re.split(r"[,;](?![^(]*\))", value)]
    return value if isinstance(value, list | tuple) else [value]


def _bare_number_is_gigabytes(value: Any) -> Any:
    return f"{value}GB" if str(value).replace(".", "", 1).isdigit() else value


Several = Annotated[list[T], BeforeValidator(as_list)]
Seconds = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Gamma = Annotated[str, BeforeValidator(gamma_text)]
Memory = Annotated[
    ByteSize,
    BeforeValidator(_bare_number_is_gigabytes),
    Field(gt=0),
    PlainSerializer(lambda size: f"{size}B"),
]


class Model(BaseModel):
    """Refuses a mistyped key, naming the nearest valid one."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, values: Any) -> Any:
        if not isinstance(values, dict):
            return values
        for key in values.keys() - cls.model_fields.keys():
            raise unknown_name("key", str(key), cls.model_fields)
        return {key: value for key, value in values.items() if value is not None}


M = TypeVar("M", bound=Model)


def validated(model: type[M], values: Any, where: str) -> M:
    try:
        return model.model_validate(values)
    except ValidationError as failure:
        error = failure.errors()[0]
        key = ".".join(part for part in error["loc"] if isinstance(part, str))
        if error["type"] == "value_error":
            raise InputError(f"{where}: {error['ctx']['error']}") from None
        given = "" if error["type"] == "missing" else f", not {error['input']!r}"
        raise InputError(f"{where}: {key}: {error['msg'].lower()}{given}") from None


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
