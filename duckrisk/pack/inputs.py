"""Open a model's files and tables on one connection."""

import glob
import hashlib
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from duckrisk import files
from duckrisk.api import calling, failures, sessions
from duckrisk.api.arguments import hint
from duckrisk.api.frames import to_frame
from duckrisk.cli.database import open_database
from duckrisk.errors import DuckriskError
from duckrisk.quoting import identifier, literal


@dataclass(frozen=True)
class Input:
    con: Any
    name: str  # on the connection
    shown: str  # as the user wrote it
    path: str | None  # of a file, a folder or a glob
    columns: list[str]

    def column(self, name: str | None) -> str | None:
        """The table's own spelling of a column, if it has it."""
        matches = [column for column in self.columns if name and column.lower() == name.lower()]
        return name if name in matches else next(iter(matches), None)

    def require(self, key: str, name: str) -> None:
        if self.column(name) is None:
            raise DuckriskError(f"{key}: {self.shown} has no column {name!r}; {hint(name, self.columns)}")

    def select(self, select_list: str, rest: str = "") -> pd.DataFrame:
        return _select(self.con, self.name, select_list, rest)

    def row_count(self) -> int:
        return int(self.select("count(*) AS n")["n"].iloc[0])

    def sha256(self) -> str | None:
        """Of a file; of a folder or a glob, that of its files' digests in the order of their names."""
        if self.path is None:
            return None
        digests = []
        for path in _files(self.path):
            with open(path, "rb") as file:
                digests.append(hashlib.file_digest(file, "sha256").hexdigest())
        return digests[0] if len(digests) == 1 else hashlib.sha256("".join(digests).encode()).hexdigest()


@dataclass(frozen=True)
class Source:
    """A file or table, or a frame, and the folder that a relative path starts from."""

    given: Any
    folder: Path = Path()

    def path(self) -> str | None:
        if not isinstance(self.given, str | os.PathLike):
            return None
        given = os.path.expanduser(self.given)
        if os.path.exists(plain := os.path.join(self.folder, given)):
            return os.path.normpath(plain)
        pattern = os.path.join(glob.escape(str(self.folder)), given)
        return pattern if _files(pattern) else None


def _files(path: str) -> list[str]:
    if os.path.isfile(path):
        return [path]
    pattern = os.path.join(glob.escape(path), "**") if os.path.isdir(path) else path
    return sorted(filter(os.path.isfile, glob.glob(pattern, recursive=True)))


@contextmanager
def connection(con: Any, database: str | None, folder: Path) -> Iterator[Any]:
    """The caller's connection, or one to `database`, or an empty DuckDB."""
    with ExitStack() as stack:
        if con is None and database is not None:
            con = stack.enter_context(open_database(Source(database, folder).path() or database))
        yield con if calling.in_warehouse(con) else stack.enter_context(sessions.session(con))


@contextmanager
def open_together(
    con: Any,
    sources: Mapping[str, Source],
    read: files.ReadOptions,
    columns: Iterable[str] | None,
    has_tables: bool,
) -> Iterator[dict[str, Input]]:
    """Sources that are compared with each other, which the reader must therefore read alike."""
    paths = {role: source.path() for role, source in sources.items()}
    given = {role: paths[role] or source.given for role, source in sources.items()}
    for role, source in sources.items():
        is_named = isinstance(source.given, str | os.PathLike)
        if is_named and paths[role] is None and not has_tables:
            raise DuckriskError(f"{role}: there is no file {source.folder / source.given}")
        if calling.in_warehouse(con) and (paths[role] or not is_named):
            raise DuckriskError(f"{role} must be a table, since the metrics run in the warehouse")
    with ExitStack() as stack:
        stack.enter_context(failures.plain_errors())
        if not calling.in_warehouse(con):
            given = stack.enter_context(files.open_tables(con, given, read, columns=columns))
        yield {
            role: Input(
                con, name, _shown(role, sources[role]), paths[role], list(_select(con, name, "*", "LIMIT 0"))
            )
            for role, name in given.items()
        }


def _shown(role: str, source: Source) -> str:
    return os.fspath(source.given) if isinstance(source.given, str | os.PathLike) else role


def _select(con: Any, table: str, select_list: str, rest: str) -> pd.DataFrame:
    if calling.in_warehouse(con):
        from duckrisk import warehouse

        if warehouse.is_spark(con):
            raise DuckriskError("the validation pack runs on DuckDB and PostgreSQL, not on Spark")
        name = ".".join(map(identifier, warehouse.engine_of(con).describe(table).parts))
        return warehouse.query(con, f"SELECT {select_list} FROM {name} {rest}")
    sql = f"SELECT {select_list} FROM _dr_pick({literal(table)}, '*') {rest}"
    return to_frame(con.sql(sql).to_arrow_table())
