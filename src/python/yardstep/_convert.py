"""Python's values to JSON, and JSON to the classes of the results."""
import dataclasses
import datetime
import json
import math
import numbers
import os
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from functools import cache
from types import UnionType
from typing import Any, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from .results import Document

T = TypeVar("T")


def to_json(options: Mapping[str, object]) -> bytes:
    # JSON has no infinity, but a time limit takes the word.
    written = {key: "inf" if isinstance(value, float) and value == math.inf else value for key, value in options.items()}
    return json.dumps(written, default=_plain).encode()


def _plain(value: Any) -> object:
    if isinstance(value, Document):
        return value.json
    if dataclasses.is_dataclass(value):
        return vars(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, (datetime.datetime, datetime.time)):
        return value.isoformat()
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (numbers.Real, Decimal)):
        return float(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"Yardstep cannot take a value of type {type(value).__name__}")


def from_json(kind: type[T], members: Mapping[str, Any], given: Mapping[str, object] | None = None) -> T:
    """Builds a dataclass. given has those of its fields that do not come from the members."""
    known = _fields(cast(Hashable, kind))
    fields = {name: members if name == "json" else _build(hint, members.get(key)) for name, key, hint in known}
    return kind(**{**fields, **(given or {})})


def _build(kind: Any, value: Any) -> Any:
    if get_origin(kind) is list:
        return [_build(get_args(kind)[0], item) for item in value or []]
    if value is None:
        return None
    if get_origin(kind) in (Union, UnionType):
        return _build(get_args(kind)[0], value)
    if dataclasses.is_dataclass(kind):
        return from_json(kind, value)
    return value


@cache
def _fields(kind: Any) -> list[tuple[str, str, Any]]:
    """Each field's name, key and type: lower_bound is lowerBound, and from_ is from."""
    return [(name, name[0] + name.title().replace("_", "")[1:], hint) for name, hint in get_type_hints(kind).items()]
