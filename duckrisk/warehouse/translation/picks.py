"""The macros that read users' tables, which need the columns and types that DuckDB finds by itself."""

from collections.abc import Callable, Iterator, Mapping

from sqlglot import exp

from duckrisk.api.arguments import hint
from duckrisk.catalog import PRIVATE_PREFIX
from duckrisk.errors import DuckriskError
from duckrisk.warehouse.translation import source, sqltypes
from duckrisk.warehouse.translation.dialect import Dialect
from duckrisk.warehouse.translation.queries import Native, Queries
from duckrisk.warehouse.translation.scope import Scope
from duckrisk.warehouse.translation.selects import select_list
from duckrisk.warehouse.translation.tables import spelled_as
from duckrisk.warehouse.translation.values import NULL, Computed, Constant, Step, UserTable, Value, constant

_ALIAS = "_dr_t"


class _UserColumns(Mapping[str, Value]):
    """A table's columns in any letter case, and `extra` for names that it lacks."""

    def __init__(self, table: UserTable, dialect: Dialect, extra: Mapping[str, Value]) -> None:
        self._table, self._dialect, self._extra = table, dialect, extra

    def __getitem__(self, name: str) -> Value:
        table, dialect = self._table, self._dialect
        found = spelled_as(name, table.types)
        if found is None and name in self._extra:
            return self._extra[name]
        if found is None:
            raise DuckriskError(f"{'.'.join(table.parts)} has no column {name!r}; {hint(name, table.types)}")
        column = self.as_stored(found)
        if column.type == sqltypes.SOME_NUMBER:
            # Adding 0 fails on a column of another type, and through text a FLOAT is the decimal that it prints as.
            printed = dialect.cast(dialect.fill("{0} + 0", column.node), sqltypes.VARCHAR)
            return Computed(sqltypes.DOUBLE, dialect.cast(printed, sqltypes.DOUBLE))
        return NULL if column.type == sqltypes.NULL else dialect.read(column.node, column.type)

    def as_stored(self, name: str) -> Computed:
        identifier = self._dialect.identifier
        return Computed(self._table.types[name], exp.Column(this=identifier(name, quoted=True), table=identifier(_ALIAS)))

    def __iter__(self) -> Iterator[str]:
        return iter(self._table.types)

    def __len__(self) -> int:
        return len(self._table.types)


def table_node(parts: tuple[str, ...], dialect: Dialect) -> exp.Table:
    names = [dialect.identifier(part, quoted=True) for part in reversed(parts)]
    return exp.Table(**dict(zip(("this", "db", "catalog"), names, strict=False)))


class Picks:
    def __init__(self, describe: Callable[[str], UserTable]) -> None:
        self._describe = describe

    def by_macro(self) -> dict[str, Native]:
        return {
            "_dr_pick": self._pick,
            "_dr_pick_beside": self._pick_beside,
            "_dr_put_beside": _put_beside,
            "_dr_list_rows": _list_rows,
        }

    def _pick(self, queries: Queries, arguments: Mapping[str, Value], scope: Scope) -> Step:
        items, table = constant(arguments["select_list"]), self._describe(constant(arguments["tbl"]))
        columns = _UserColumns(table, queries.dialect, {constant(arguments["optional"]): Constant(sqltypes.INTEGER, None)})
        return _picked(queries, table, _selected(queries, items, columns))

    def _pick_beside(self, queries: Queries, arguments: Mapping[str, Value], scope: Scope) -> Step:
        items, table = constant(arguments["select_list"]), self._describe(constant(arguments["tbl"]))
        own = _UserColumns(table, queries.dialect, {})
        optional = {
            f"_dr_optional_{name}": own[name] if spelled_as(name, own) else Constant(sqltypes.BOOLEAN, None)
            for name in constant(arguments["optional"])
        }
        ours = _selected(queries, items, _UserColumns(table, queries.dialect, optional))
        return _picked(queries, table, ours | {name: own.as_stored(name) for name in own if name not in ours})


def _selected(queries: Queries, items: str, columns: Mapping[str, Value]) -> dict[str, Value]:
    parsed = source.parse("SELECT " + items).expressions
    return dict(select_list(queries.expressions, parsed, Scope().with_source(_ALIAS, columns), [_ALIAS]))


def _picked(queries: Queries, table: UserTable, columns: Mapping[str, Value]) -> Step:
    node = table_node(table.parts, queries.dialect)
    node.set("alias", exp.TableAlias(this=queries.dialect.identifier(_ALIAS)))
    step = queries.steps.project(columns, exp.Select(from_=exp.From(this=node)))
    step.name, step.materialized = "_dr_picked", False
    return step


def _put_beside(queries: Queries, arguments: Mapping[str, Value], scope: Scope) -> Step:
    step = scope.ctes[constant(arguments["source"])]()
    columns = queries.steps.columns(step)
    ours = {name: columns[PRIVATE_PREFIX + name] for name in constant(arguments["names"]).split(", ")}
    theirs: dict[str, Value] = {}
    for name in (name for name in columns if not name.startswith(PRIVATE_PREFIX)):
        taken = {other.lower() for other in ours} | {other.lower() for other in theirs if other not in columns}
        free = name
        while free.lower() in taken or free in theirs:
            free += "_1"
        theirs[free] = columns[name]
    return queries.steps.project(theirs | ours, queries.steps.reading(step))


def _list_rows(queries: Queries, arguments: Mapping[str, Value], scope: Scope) -> Step:
    holder = scope.ctes[constant(arguments["source"])]()
    listed = queries.steps.columns(holder, "_dr_l")[constant(arguments["list_column"])]
    types = {"position": sqltypes.BIGINT, "item": sqltypes.item_of(listed.type)}
    if not (isinstance(listed, Constant) and holder.is_one_row):
        dialect = queries.dialect
        return Step("_dr_items", dialect.list_rows(dialect.table(holder, "_dr_l"), dialect.node(listed)), types)
    rows = [[Constant(types["position"], i), Constant(types["item"], item)] for i, item in enumerate(listed.value or [], 1)]
    return queries.steps.rows(list(types), rows) if rows else queries.steps.empty(types)
