"""Checked models of a configuration, with one line for whatever is wrong."""

from typing import Annotated, Any, TypeVar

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
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.yaml_files import as_list

T = TypeVar("T")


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
