"""Flags that several commands share."""

import dataclasses
import functools
import inspect
from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import Annotated, Any

import typer

from duckrisk.errors import DuckriskError
from duckrisk.files import ReadOptions


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


FormatFlag = Annotated[Format, typer.Option("--format", "-f", help="How to print the result.")]
OutputFlag = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write CSV, Parquet, xlsx or JSON, by the ending, and print nothing.",
    ),
]
MaxRowsFlag = Annotated[
    int, typer.Option("--max-rows", min=1, metavar="N", help="How many rows the table format prints.")
]
DbFlag = Annotated[
    str | None,
    typer.Option("--db", metavar="FILE|URL", help="The DuckDB file or PostgreSQL URL that holds the tables."),
]
SqlOnlyFlag = Annotated[bool, typer.Option("--sql-only", help="Use the SQL twins, not the Python UDFs.")]
MAX_ROWS = 1000


def parameter(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default)


def with_parameters(command: Callable[..., None], parameters: Iterable[inspect.Parameter]) -> None:
    """Set the signature that Typer reads."""
    signature = inspect.Signature([p.replace(kind=p.KEYWORD_ONLY) for p in parameters])
    command.__signature__ = signature  # type: ignore[attr-defined]
    command.__annotations__ = {name: p.annotation for name, p in signature.parameters.items()}


def with_reader_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command a flag for each field of ReadOptions, in place of its parameter `read`."""
    fields = dataclasses.fields(ReadOptions)

    @functools.wraps(command)
    def wrapped(*args: Any, **given: Any) -> None:
        flags = {field.name: given.pop(field.name) for field in fields}
        read = ReadOptions(**{name: flag for name, flag in flags.items() if flag is not None})
        command(*args, **given, read=read)

    own = [p for p in inspect.signature(command).parameters.values() if p.name != "read"]
    with_parameters(wrapped, [*own, *map(_reader_flag, fields)])
    return wrapped


def _reader_flag(field: dataclasses.Field[Any]) -> inspect.Parameter:
    value_type: Any = list[str] if field.default == () else int if field.type in (int, int | None) else str
    option = typer.Option(help=field.metadata["help"], metavar="N" if value_type is int else "TEXT")
    return parameter(field.name, Annotated[value_type | None, option], None)


def pairs(flag: str, items: Iterable[str] | None, form: str) -> dict[str, str]:
    """The values of a repeated flag of the form NAME=VALUE."""
    found = {}
    for item in items or ():
        name, _, value = item.partition("=")
        if not name or not value:
            raise DuckriskError(f"{flag} must read {form}, got {item!r}")
        found[name] = value
    return found
