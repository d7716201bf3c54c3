"""Translate a query into steps, with the table macros that it calls."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from sqlglot import exp

from duckrisk.errors import DuckriskError
from duckrisk.warehouse.translation import functions, source, sqltypes
from duckrisk.warehouse.translation.dialect import Dialect
from duckrisk.warehouse.translation.expressions import Expressions, reads_rows
from duckrisk.warehouse.translation.scope import Scope
from duckrisk.warehouse.translation.values import (
    TRUE,
    Computed,
    Constant,
    Failure,
    Step,
    Untranslatable,
    Value,
    is_null,
)

_CLAUSES = {"expressions", "with_", "from_", "joins", "where", "group", "having", "order", "limit", "distinct", "windows"}

Native = Callable[["Queries", Mapping[str, Value], Scope], Step]


class Queries:
    def __init__(self, dialect: Dialect, natives: Mapping[str, Native]) -> None:
        """`natives` stand in for the table macros of their names."""
        self.dialect = dialect
        self.expressions = Expressions(dialect, self._subquery)
        self.operations = self.expressions.operations
        self._natives = natives

    def call_macro(self, name: str, arguments: Mapping[str, Value], scope: Scope) -> Step:
        if name in self._natives:
            return self._natives[name](self, arguments, scope)
        step = self.step(source.parse(self.expressions.macros[name].body), Scope(arguments, ctes=scope.ctes))
        step.name = step.name or name
        return step

    def step(self, node: exp.Expr, scope: Scope) -> Step:
        scope = self._with_ctes(node, scope)
        match node:
            case exp.Subquery():
                return self.step(node.this, scope)
            case exp.Select():
                return self._select(node, scope)
            case exp.Union() if not (node.args.get("by_name") or node.args.get("order") or node.args.get("limit")):
                return self.union([self.step(part, scope) for part in _branches(node)], distinct=node.args["distinct"])
            case exp.Values():
                rows = [[self.expressions.value(cell, scope) for cell in row.expressions] for row in node.expressions]
                return self.rows([f"col{i}" for i in range(len(rows[0]))], rows)
        raise Untranslatable(source.write(node))

    def _with_ctes(self, node: exp.Expr, scope: Scope) -> Scope:
        clause = node.args.get("with_")
        if clause and clause.args.get("recursive"):
            raise Untranslatable("WITH RECURSIVE")
        for cte in clause.expressions if clause else []:
            scope = replace(scope, ctes={**scope.ctes, cte.alias: self._when_read(cte, scope)})
        return scope

    def _when_read(self, cte: exp.CTE, scope: Scope) -> Callable[[], Step]:
        @cache
        def translated() -> Step:
            step = self._renamed(self.step(cte.this, replace(scope, sources={})), cte.alias_column_names)
            if not step.is_named:
                step.name, step.is_named = cte.alias, True
            if step.materialized is None:
                step.materialized = cte.args.get("materialized")
            return step

        return translated

    def _renamed(self, step: Step, names: Sequence[str]) -> Step:
        if not names or list(names) == list(step.types):
            return step
        if step.rows:
            return self.rows(names, step.rows)
        columns = dict(zip(names, self.columns(step, "_dr_r").values(), strict=True))
        return self.project(columns, exp.Select(from_=exp.From(this=self.dialect.table(step, "_dr_r"))))

    def columns(self, step: Step, alias: str) -> dict[str, Value]:
        return {name: step.constants.get(name) or self.dialect.column(step, alias, name) for name in step.types}

    def project(self, columns: Mapping[str, Value], select: exp.Select) -> Step:
        """A step that gives `columns` from the rows of `select`."""
        select.set("expressions", [self.dialect.named(self._typed(value), name) for name, value in columns.items()])
        constants = {name: value for name, value in columns.items() if isinstance(value, Constant)}
        return Step("", select, {name: value.type for name, value in columns.items()}, constants)

    def _typed(self, value: Value) -> exp.Expr:
        """PostgreSQL would take a bare NULL for text."""
        return self.dialect.node(replace(value, type=sqltypes.INTEGER) if value.type == sqltypes.NULL else value)

    def rows(self, names: Sequence[str], rows: Sequence[Sequence[Value]]) -> Step:
        """A step of rows that are written out."""
        if len(rows) == 1:
            return replace(self.project(dict(zip(names, rows[0], strict=True)), exp.Select()), is_one_row=True)
        types, columns = zip(*map(self.operations.unified, zip(*rows, strict=True)), strict=True)
        values = exp.Values(
            expressions=[exp.Tuple(expressions=list(map(self._typed, row))) for row in zip(*columns, strict=True)],
            alias=exp.TableAlias(this=self.dialect.identifier("_dr_v"), columns=list(map(self.dialect.identifier, names))),
        )
        read = {name: Computed(type_name, exp.column(name, "_dr_v")) for name, type_name in zip(names, types, strict=True)}
        return replace(self.project(read, exp.Select(from_=exp.From(this=values))), rows=rows)

    def union(self, parts: Sequence[Step], *, distinct: bool = False) -> Step:
        """The rows of several steps, column by column."""
        names = list(parts[0].types)
        by_column = zip(*(self.columns(part, "_dr_r").values() for part in parts), strict=True)
        types, columns = zip(*map(self.operations.unified, by_column), strict=True)
        selects = []
        for part, row in zip(parts, zip(*columns, strict=True), strict=True):
            given = dict(zip(names, row, strict=True))
            if self._fits_in_union(part, given):
                select = part.query
                assert isinstance(select, exp.Select)
                nodes = [self._typed(v) if isinstance(v, Constant) else e.unalias() for v, e in zip(row, select.expressions, strict=True)]
                select.set("expressions", list(map(self.dialect.named, nodes, names)))
            else:
                select = exp.Select(from_=exp.From(this=self.dialect.table(part, "_dr_r")))
                self.project(given, select)
            selects.append(select)
        query: exp.Query = selects[0]
        for select in selects[1:]:
            query = exp.Union(this=query, expression=select, distinct=distinct)
        constants = {
            name: column[0]
            for name, column in zip(names, columns, strict=True)
            if isinstance(column[0], Constant) and all(value == column[0] for value in column)
        }
        guards = [guard for part in parts for guard in part.guards]
        return Step("", query, dict(zip(names, types, strict=True)), constants, guards=guards)

    @staticmethod
    def _fits_in_union(part: Step, columns: Mapping[str, Value]) -> bool:
        """Whether a step's own SELECT can stand in the UNION, rather than be read by name."""
        if part.is_named or not isinstance(part.query, exp.Select) or part.query.args.get("order") or part.query.args.get("limit"):
            return False
        return all(isinstance(value, Constant) or isinstance(value, Computed) and isinstance(value.node, exp.Column) for value in columns.values())

    def _select(self, node: exp.Select, scope: Scope) -> Step:
        used = {clause for clause, content in node.args.items() if content}
        if used - _CLAUSES or (node.args.get("distinct") and node.args["distinct"].args.get("on")):
            raise Untranslatable(", ".join(sorted(used - _CLAUSES)).upper() or "DISTINCT ON")
        if used <= {"expressions", "with_", "from_"} and [type(e) for e in node.expressions] == [exp.Star]:
            return self._source(node.args["from_"].this, scope)
        select = exp.Select()
        scope, own, is_one_row = self._from(node, select, scope)
        columns = dict(self.select_list(node.expressions, scope, own))
        guards = self._where(node, select, scope)
        self._group(node, select, scope, columns)
        if _aggregates(node) and not node.args.get("group"):
            is_one_row = True
            if not any(isinstance(v, Computed) and reads_rows(v.node) for v in columns.values()):
                select = exp.Select()  # the aggregates turned out constant
        is_one_row = is_one_row and not (select.args.get("having") or (select.args.get("where") and not _aggregates(node)))
        for value in columns.values():
            if is_one_row and isinstance(value, Failure) and isinstance(value.message, Constant):
                raise DuckriskError(value.message.value)
        if order := node.args.get("order"):
            outputs = scope.with_source("", columns)
            select.set("order", self.expressions.ordering(order, outputs))
        if limit := node.args.get("limit"):
            select.set("limit", exp.Limit(expression=self.dialect.node(self.expressions.value(limit.expression, scope))))
        if node.args.get("distinct"):
            select.set("distinct", exp.Distinct())
        return replace(self.project(columns, select), is_one_row=is_one_row, guards=guards)

    def _from(self, node: exp.Select, select: exp.Select, scope: Scope) -> tuple[Scope, list[str], bool]:
        """Fill in FROM and the joins. Gives the new scope, its own aliases, and whether there is just one row."""
        if not node.args.get("from_"):
            return scope, [], True
        joins = [exp.Join(), *(node.args.get("joins") or [])]
        items = [node.args["from_"].this, *(join.this for join in joins[1:])]
        read: dict[str, Step] = {}
        is_one_row = True
        for join, item in zip(joins, items, strict=True):
            if join.args.get("using") or join.method or join.kind not in ("", "CROSS", "INNER", "OUTER"):
                raise Untranslatable(source.write(join))
            step = self._source(item, replace(scope, sources={}))
            alias = item.alias or (item.name if isinstance(item.this, exp.Identifier) else f"_dr_{len(read)}")
            scope = scope.with_source(alias, self.columns(step, alias))
            earlier, read[alias] = dict(read), step
            is_one_row = is_one_row and step.is_one_row and not join.args.get("on")
            is_crossed = all(not other.args.get("on") for other in joins) or (earlier and not join.args.get("on"))
            if is_crossed and step.is_one_row and len(step.constants) == len(step.types) and not step.guards:
                continue  # its values are in the expressions
            table = self.dialect.table(step, alias)
            if not select.args.get("from_"):
                select.set("from_", exp.From(this=table))
            elif not join.args.get("on"):
                select.append("joins", exp.Join(this=table, kind="CROSS"))
            else:
                select.append("joins", exp.Join(this=table, side=join.side, on=self._on(join, alias, scope)))
                may_be_absent = {alias: step} if join.side in ("LEFT", "FULL") else {}
                for name, absent in (may_be_absent | (earlier if join.side in ("RIGHT", "FULL") else {})).items():
                    scope = scope.with_source(name, self._outer_columns(absent, name))
        return scope, list(read), is_one_row

    def _outer_columns(self, step: Step, alias: str) -> dict[str, Value]:
        """Where an outer join finds no row, a constant turns NULL."""
        return {
            name: value if is_null(value) else self.dialect.column(step, alias, name)
            for name, value in self.columns(step, alias).items()
        }

    def _on(self, join: exp.Join, alias: str, scope: Scope) -> exp.Expr:
        conditions = [self.expressions.value(part, scope) for part in source.conjuncts(join.args["on"])]
        nodes = [self.dialect.node(self.operations.cast(c, sqltypes.BOOLEAN)) for c in conditions if c != TRUE]
        joined = [Computed(sqltypes.BOOLEAN, node) for node in self.dialect.join_conditions(nodes, alias)]
        return self.dialect.node(self.operations.all_of(joined))

    def _source(self, item: exp.Expr, scope: Scope) -> Step:
        return self._renamed(self._unnamed_source(item, scope), item.alias_column_names)

    def _unnamed_source(self, item: exp.Expr, scope: Scope) -> Step:
        if isinstance(item, exp.Subquery | exp.Values):
            return self.step(item, scope)
        call = item.this
        if isinstance(item, exp.Table) and isinstance(call, exp.Identifier) and item.name in scope.ctes:
            return scope.ctes[item.name]()
        if isinstance(item, exp.Table) and isinstance(call, exp.Anonymous):
            if call.name in self.expressions.macros:
                return self.call_macro(call.name, self.expressions.arguments(call, scope), scope)
            if call.name == "query":
                sql = constant(self.expressions.value(call.expressions[0], scope))
                return self.step(source.parse(sql), Scope(ctes=scope.ctes))
            if call.name == "query_table":
                return scope.ctes[constant(self.expressions.value(call.expressions[0], scope))]()
        raise Untranslatable(f"FROM {source.write(item)}")

    def select_list(self, items: Sequence[exp.Expr], scope: Scope, own: Sequence[str]) -> Iterator[tuple[str, Value]]:
        for position, item in enumerate(items):
            star = item.this if isinstance(item, exp.Column) else item
            if not isinstance(star, exp.Star):
                name = item.alias or (item.name if isinstance(item, exp.Column) else f"_dr_column_{position}")
                yield name, self.expressions.value(item.unalias(), scope)
                continue
            if any(star.args.values()):
                raise Untranslatable(source.write(item))
            for alias in [item.table] if isinstance(item, exp.Column) else own:
                yield from scope.sources[alias].items()

    def _where(self, node: exp.Select, select: exp.Select, scope: Scope) -> list[Step]:
        """Fill in WHERE. Gives the guards that the engine might skip there."""
        conditions, guards = [], []
        for part in source.conjuncts(node.args["where"].this) if node.args.get("where") else []:
            is_guard = isinstance(part, exp.Subquery) and part.this.named_selects == ["ok"]
            if is_guard and not self.dialect.checks_in_where:
                guards.append(self.step(part, scope))
            else:
                conditions.append(self.expressions.value(part, scope))
        if (condition := self.operations.all_of(conditions)) != TRUE:
            select.set("where", exp.Where(this=self.dialect.node(self.operations.cast(condition, sqltypes.BOOLEAN))))
        return [guard for guard in guards if guard.constants.get("ok") != TRUE]

    def _group(self, node: exp.Select, select: exp.Select, scope: Scope, columns: Mapping[str, Value]) -> None:
        conditions = [self.expressions.value(having.this, scope)] if (having := node.args.get("having")) else []
        if group := node.args.get("group"):
            if {key for key, content in group.args.items() if content} != {"expressions"}:
                raise Untranslatable(source.write(group))
            values = [
                list(columns.values())[int(key.this) - 1] if key.is_int else self.expressions.value(key, scope)
                for key in group.expressions
            ]
            if keys := [self.dialect.node(value) for value in values if not isinstance(value, Constant)]:
                select.set("group", exp.Group(expressions=keys))
            else:  # one group, if there is any row
                rows = functions.aggregate(self.operations, "count", [], distinct=False)
                conditions.append(self.operations.compare(exp.GT, ">", rows, Constant(sqltypes.INTEGER, 0)))
        if (condition := self.operations.all_of(conditions)) != TRUE:
            select.set("having", exp.Having(this=self.dialect.node(condition)))

    def _subquery(self, node: exp.Expr, scope: Scope) -> Value:
        step = self.step(node.this, scope)
        name, type_name = next(iter(step.types.items()))
        query = step.query
        if step.is_named:
            query = exp.Select(from_=exp.From(this=self.dialect.table(step, "_dr_r")))
            self.project({name: self.dialect.column(step, "_dr_r", name)}, query)
        if isinstance(node, exp.Exists):
            return Computed(sqltypes.BOOLEAN, exp.Exists(this=query))
        if step.is_one_row and name in step.constants:
            return step.constants[name]
        return Computed(type_name, exp.Subquery(this=query))


def constant(value: Value) -> str:
    """The text that an argument must have before any row is read. Its errors are raised now, as DuckDB's are."""
    if isinstance(value, Failure) and isinstance(value.message, Constant):
        raise DuckriskError(value.message.value)
    if not isinstance(value, Constant):
        raise Untranslatable("SQL text that depends on the data")
    return value.value


def _branches(node: exp.Union) -> list[exp.Expr]:
    left = node.this
    is_alike = isinstance(left, exp.Union) and left.args["distinct"] == node.args["distinct"] and not left.args.get("by_name")
    return [*(_branches(left) if is_alike else [left]), node.expression]


def _aggregates(node: exp.Select) -> bool:
    parts = (part for item in node.expressions for part in item.walk(prune=lambda p: isinstance(p, exp.Select | exp.Window)))
    return any(isinstance(part, exp.Anonymous) and part.name in functions.AGGREGATES for part in parts)
