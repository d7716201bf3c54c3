"""The command that runs any SQL."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from duckdb import StatementType

from duckrisk import files, warehouse
from duckrisk.api.calling import table_text
from duckrisk.api.failures import plain_errors
from duckrisk.cli import options
from duckrisk.cli.database import open_database
from duckrisk.cli.output import Destination
from duckrisk.errors import DuckriskError
from duckrisk.files import ReadOptions
from duckrisk.quoting import identifier


def add_to(app: typer.Typer) -> None:
    app.command()(query)


@options.with_reader_flags
def query(
    sql: Annotated[
        str, typer.Argument(metavar="SQL", help="One or more statements, or - for standard input.")
    ],
    *,
    read: ReadOptions,
    table: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=FILE", help="Read a file as the other commands do; may be repeated."),
    ] = None,
    file_format: options.FormatFlag = options.Format.table,
    max_rows: options.MaxRowsFlag = options.MAX_ROWS,
    path: options.OutputFlag = None,
    db: options.DbFlag = None,
    write: Annotated[
        bool, typer.Option("--write", help="Let the SQL change --db, or create the file.")
    ] = False,
    sql_only: options.SqlOnlyFlag = False,
) -> None:
    """Run any SQL, with every macro at hand.

    The last statement's result is printed.
    A path inside the SQL goes to DuckDB's own reader. For workbooks or decimal commas, use --table.
    """
    sql = sys.stdin.read().removeprefix("\ufeff") if sql == "-" else sql
    if not sql.strip():
        raise DuckriskError("the SQL is empty")
    sources = options.pairs("--table", table, "NAME=FILE")
    destination = Destination(
        file_format, path, max_rows, inputs=[*sources.values(), db, *_possible_paths(sql)]
    )
    with open_database(db, sql_only=sql_only, writable=write) as con:
        if warehouse.is_warehouse(con):
            con.read_only = not write
        try:
            destination.send(con, lambda: _result(con, sql, sources, read))
        except DuckriskError as error:
            if not write and re.search("read-only (mode|transaction)", str(error)):
                raise DuckriskError("--db is opened read-only; add --write to change it") from error
            raise


def _possible_paths(sql: str) -> list[str]:
    """Every text and name in the SQL, since any of them may be a file that it reads."""
    found = re.findall(r"""--[^\n]*|'((?:[^']|'')+)'|"([^"]+)"|(\w+(?:\.\w+)+)""", sql)
    return [text for parts in found if "." in (text := "".join(parts).replace("''", "'")) or "*" in text]


@contextmanager
def _result(con: Any, sql: str, sources: dict[str, str], read: ReadOptions) -> Iterator[Any]:
    """The last statement's rows, or None if it is not one that gives rows."""
    if warehouse.is_warehouse(con):
        if sources:
            raise DuckriskError("--table reads files into DuckDB, so it does not go with a PostgreSQL --db")
        frame = warehouse.query(con, sql)
        yield frame if len(frame.columns) else None
        return
    with files.open_tables(con, sources, read) as names, plain_errors():
        for name, opened in names.items():
            con.execute(f"CREATE TEMP VIEW {identifier(name)} AS FROM {table_text(con, opened)}").fetchall()
        is_select = [statement.type for statement in con.extract_statements(sql)][-1:] == [
            StatementType.SELECT
        ]
        relation = con.sql(sql)
        # DuckDB 2.0 answers CREATE, INSERT and the like with a status, where 1.4 gives None.
        is_status = relation is not None and not is_select and relation.columns in (["Count"], ["Success"])
        yield None if is_status else relation
