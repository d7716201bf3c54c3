"""The macros that read users' tables, which need the column types that DuckDB finds by itself."""

from collections.abc import Callable, Iterator, Mapping

from sqlglot import exp

from duckrisk.errors import DuckriskError
from duckrisk.warehouse.translation import source, sqltypes
from duckrisk.warehouse.translation.dialect import Dialect
from duckrisk.warehouse.translation.queries import Native, Queries, constant
from duckrisk.warehouse.translation.scope import Scope
from duckrisk.warehouse.translation.tables import spelled_as
from duckrisk.warehouse.translation.values import NULL, Computed, Constant, Step, UserTable, Value

_ALIAS = "_dr_t"


class _UserColumns(Mapping[str, Value]):
    def __init__(self, table: UserTable, dialect: Dialect, optional: str | None = None) -> None:
        self._table, self._dialect, self._optional = table, dialect, optional

    def __getitem__(self, name: str) -> Value:
        table, dialect = self._table, self._dialect
        found = spelled_as(name, table.types)
        if found is None and name == self._optional:
            return Constant(sqltypes.INTEGER, None)
        if found is None:
            raise DuckriskError(f"{'.'.join(table.parts)} has no column {name}; it has {', '.join(table.types)}")
        column = exp.Column(this=dialect.identifier(found, quoted=True), table=dialect.identifier(_ALIAS))
        if table.types[found] == sqltypes.SOME_NUMBER:
            # Adding 0 fails on a column of another type, and through text a FLOAT is the decimal that it prints as.
            printed = dialect.cast(dialect.fill("{0} + 0", column), sqltypes.VARCHAR)
            return Computed(sqltypes.DOUBLE, dialect.cast(printed, sqltypes.DOUBLE))
        return NULL if table.types[found] == sqltypes.NULL else dialect.read(column, table.types[found])

    def __iter__(self) -> Iterator[str]:
        return iter(self._table.types)

    def __len__(self) -> int:
        return len(self._table.types)


def table_node(parts: tuple[str, ...], dialect: Dialect) -> exp.Table:
    names = [dialect.identifier(part, quoted=True) for part in reversed(parts)]
    return exp.Table(**dict(zip(("this", "db", "catalog"), names, strict=False)))


def natives(describe: Callable[[str], UserTable]) -> dict[str, Native]:
    def pick(queries: Queries, arguments: Mapping[str, Value], scope: Scope) -> Step:
        select_list = source.parse("SELECT " + constant(arguments["select_list"])).expressions
        table = describe(constant(arguments["tbl"]))
        scope = Scope().with_source(_ALIAS, _UserColumns(table, queries.dialect, constant(arguments["optional"])))
        columns = dict(queries.select_list(select_list, scope, [_ALIAS]))
        node = table_node(table.parts, queries.dialect)
        node.set("alias", exp.TableAlias(this=queries.dialect.identifier(_ALIAS)))
        step = queries.project(columns, exp.Select(from_=exp.From(this=node)))
        step.name, step.materialized = "_dr_picked", False
        return step

    return {"_dr_pick": pick, "_dr_list_rows": _list_rows}


def _list_rows(queries: Queries, arguments: Mapping[str, Value], scope: Scope) -> Step:
    holder = scope.ctes[constant(arguments["source"])]()
    listed = queries.columns(holder, "_dr_l")[constant(arguments["list_column"])]
    types = {"position": sqltypes.BIGINT, "item": sqltypes.item_of(listed.type)}
    if not (isinstance(listed, Constant) and holder.is_one_row):
        dialect = queries.dialect
        return Step("_dr_items", dialect.list_rows(dialect.table(holder, "_dr_l"), dialect.node(listed)), types)
    rows = [[Constant(types["position"], i), Constant(types["item"], item)] for i, item in enumerate(listed.value or [], 1)]
    if rows:
        return queries.rows(list(types), rows)
    nothing = {name: Constant(type_name, None) for name, type_name in types.items()}
    return queries.project(nothing, exp.Select(where=exp.Where(this=exp.false())))
