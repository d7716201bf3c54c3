"""Translate an expression, with the scalar macros that it calls."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from sqlglot import exp

from duckrisk import catalog
from duckrisk.errors import PREFIX
from duckrisk.warehouse.translation import functions, scratch, source, sqltypes
from duckrisk.warehouse.translation.dialect import Dialect
from duckrisk.warehouse.translation.operations import Operations, settled
from duckrisk.warehouse.translation.scope import Scope
from duckrisk.warehouse.translation.sqltypes import BOOLEAN, DOUBLE, VARCHAR
from duckrisk.warehouse.translation.values import (
    NULL,
    TRUE,
    Computed,
    Constant,
    Failure,
    Items,
    Untranslatable,
    Value,
    constant,
    is_null,
    text,
)

_ARITHMETIC = {exp.Add: "+", exp.Sub: "-", exp.Mul: "*", exp.Div: "/", exp.IntDiv: "//", exp.Mod: "%"}
_COMPARISONS = {
    exp.EQ: "=",
    exp.NEQ: "<>",
    exp.LT: "<",
    exp.LTE: "<=",
    exp.GT: ">",
    exp.GTE: ">=",
    exp.NullSafeEQ: "IS NOT DISTINCT FROM",
    exp.NullSafeNEQ: "IS DISTINCT FROM",
}
_OVER_ROWS = functions.AGGREGATES | functions.WINDOW_FUNCTIONS


class Expressions:
    def __init__(self, dialect: Dialect, subquery: Callable[[exp.Expr, Scope], Value] | None = None) -> None:
        self.dialect = dialect
        self.macros = catalog.macros("warehouse", dialect.name)
        self.operations = Operations(
            dialect, lambda number: self.inline("_dr_double_text", {"x": number}, Scope())
        )
        self._subquery = subquery
        self._numbers = itertools.count(1)

    def value(self, node: exp.Expr, scope: Scope) -> Value:
        operations = self.operations
        match node:
            case exp.Paren():
                return self.value(node.this, scope)
            case exp.Null():
                return NULL
            case exp.Boolean():
                return Constant(BOOLEAN, node.this)
            case exp.Literal():
                return text(node.this) if node.is_string else scratch.evaluate(node.this)
            case exp.Identifier():
                return scope.value_of("", node.name)
            case exp.Column():
                return scope.value_of(node.table, node.name)
            case exp.Dot():  # a field of a struct that a lambda names
                return scope.value_of("", f"{node.this.name}.{node.name}")
            case exp.Anonymous():
                return self._call(node, scope)
            case exp.Case():
                return self._case(node, scope)
            case exp.Cast():
                return self._cast(node, scope)
            case exp.Array():
                return self._list(self._values(node.expressions, scope))
            case exp.Bracket():
                return self._item(node, scope)
            case exp.Window():
                return self._window(node, scope)
            case exp.Filter():
                return self._aggregate(node, scope)
            case exp.Subquery() | exp.Exists() if self._subquery:
                return self._subquery(node, scope)
            case exp.Not():
                return self._apply(operations.negate, [node.this], scope)
            case exp.Neg():
                return self._apply(operations.minus, [node.this], scope)
            case exp.Is() if isinstance(node.expression, exp.Null):
                return self._apply(operations.is_null, [node.this], scope)
            case exp.Is() if isinstance(node.expression, exp.Boolean):
                return self._apply(
                    partial(self._binary, exp.NullSafeEQ()), [node.this, node.expression], scope
                )
            case exp.In() if node.expressions:
                return self._apply(operations.is_in, [node.this, *node.expressions], scope)
            case exp.Between():
                return self._apply(
                    operations.between, [node.this, node.args["low"], node.args["high"]], scope
                )
            case exp.Binary():
                return self._apply(partial(self._binary, node), [node.this, node.expression], scope)
        raise Untranslatable(source.write(node))

    def _values(self, nodes: Sequence[exp.Expr], scope: Scope) -> list[Value]:
        return [self.value(node, scope) for node in nodes]

    def _apply(self, operation: Callable[..., Value], nodes: Sequence[exp.Expr], scope: Scope) -> Value:
        return self.operations.past_checks(operation, self._values(nodes, scope))

    def _binary(self, node: exp.Binary, left: Value, right: Value) -> Value:
        operations, kind = self.operations, type(node)
        if kind in _ARITHMETIC:
            return operations.arithmetic(_ARITHMETIC[kind], left, right)
        if kind in _COMPARISONS:
            return operations.compare(kind, _COMPARISONS[kind], left, right)
        if kind in (exp.And, exp.Or):
            return (operations.all_of if kind is exp.And else operations.any_of)([left, right])
        if kind is exp.DPipe:
            parts = [operations.cast(part, VARCHAR) for part in (left, right)]
            if known := settled("{} || {}", parts, null_as=VARCHAR):
                return known
            first, second = self.dialect.nodes(parts)
            return Computed(VARCHAR, exp.DPipe(this=first, expression=second))
        if kind is exp.Like and (known := settled("{} LIKE {}", [left, right])):
            return operations.negate(known) if node.args.get("negate") else known
        raise Untranslatable(source.write(node))

    def _case(self, node: exp.Case, scope: Scope) -> Value:
        """Branches that constants rule out are not even read, since they may not fit the types at hand."""
        subject = self.value(node.this, scope) if node.this else None
        branches: list[tuple[Value, Value]] = []
        for branch in node.args["ifs"]:
            condition = self.value(branch.this, scope)
            if subject:
                condition = self.operations.compare(exp.EQ, "=", subject, condition)
            if isinstance(condition, Computed) and condition.checks and condition.unless_it_fails:
                branches += condition.checks
                condition = condition.unless_it_fails
            if isinstance(condition, Failure):
                return self.operations.case(branches, condition)
            if condition == TRUE:
                return self.operations.case(branches, self.value(branch.args["true"], scope))
            if not isinstance(condition, Constant):
                branches.append((condition, self.value(branch.args["true"], scope)))
        default = node.args.get("default")
        return self.operations.case(branches, self.value(default, scope) if default else NULL)

    def _cast(self, node: exp.Cast, scope: Scope) -> Value:
        operand, target = self.value(node.this, scope), source.type_name(node.to)
        if isinstance(node, exp.TryCast):
            if known := settled(f"TRY_CAST({{}} AS {target})", [operand]):
                return known
            if operand.type != target and not (sqltypes.is_numeric(operand.type) and target == DOUBLE):
                raise Untranslatable(f"TRY_CAST of {operand.type} to {target}")
        return self.operations.cast(operand, target)

    def _list(self, items: Sequence[Value]) -> Value:
        if all(isinstance(item, Constant) for item in items):
            return settled(f"[{', '.join('{}' for _ in items)}]", items) or NULL
        common, items = self.operations.unified(items)
        return Items(common + "[]", tuple(items))

    def _item(self, node: exp.Bracket, scope: Scope) -> Value:
        [index] = self._values(node.expressions, scope)
        listed = node.this
        if isinstance(listed, exp.Anonymous) and listed.name == "list_transform":
            given, function = listed.expressions
            if isinstance(given, exp.Array) and len(given.expressions) == 1:
                return self._let(given.expressions[0], function, scope)
        items = self.value(listed, scope)
        if isinstance(index, Constant) and index.value is not None:
            if index.value < 1 and not isinstance(items, Constant):
                raise Untranslatable("a list index below 1")
            if isinstance(items, Items):
                return items.items[index.value - 1]
        item_type = sqltypes.item_of(items.type)
        return settled("({})[{}]", [items, index], null_as=item_type) or Computed(
            item_type, self.dialect.call("[]", *self.dialect.nodes([items, index]))
        )

    def _let(self, given: exp.Expr, function: exp.Lambda, scope: Scope) -> Value:
        """`list_transform([given], lambda name: body)[1]`, which is how a macro names a value."""
        name = function.expressions[0].name
        if isinstance(given, exp.Struct):
            values = {
                f"{name}.{field.this.name}": self.value(field.expression, scope)
                for field in given.expressions
            }
        else:
            values = {name: self.value(given, scope)}
        bound: dict[str, exp.Expr] = {}

        def named(value: Value) -> Value:
            if isinstance(value, Items):
                return Items(value.type, tuple(map(named, value.items)))
            if not isinstance(value, Computed) or _is_plain(value.node) or reads_rows(value.node):
                return value
            own_name, variable = self._variable(name, value.type)
            bound[own_name] = value.node
            return variable

        body = self.value(
            function.this, scope.with_variables({key: named(value) for key, value in values.items()})
        )
        if not bound or isinstance(body, Constant):
            return body
        node = self.dialect.node(body)
        if isinstance(body, Failure) or reads_rows(node):
            return self.value(function.this, scope.with_variables(values))
        for own_name, value in reversed(bound.items()):
            node = self.dialect.let(own_name, value, node)
        return Computed(body.type, node)

    def _variable(self, name: str, type_name: str) -> tuple[str, Computed]:
        unique = f"{name}_{next(self._numbers)}"
        return unique, Computed(type_name, self.dialect.variable(unique))

    def _loop(self, name: str, arguments: Sequence[exp.Expr], scope: Scope) -> Value:
        listed, function, *start = arguments
        items = self.value(listed, scope)
        if is_null(items) or isinstance(items, Failure):
            return replace(items, type=sqltypes.NULL)
        item_name, item = self._variable(function.expressions[-1].name, sqltypes.item_of(items.type))
        scope = scope.with_variables({function.expressions[-1].name: item})
        node = self.dialect.node(items)
        if name == "list_reduce" and start and len(function.expressions) == 2:
            first = self.value(start[0], scope)
            so_far_name, so_far = self._variable(function.expressions[0].name, first.type)
            body = self.value(function.this, scope.with_variables({function.expressions[0].name: so_far}))
            step = self.dialect.node(self.operations.cast(body, first.type))
            return Computed(
                first.type, self.dialect.reduce(node, so_far_name, item_name, step, self.dialect.node(first))
            )
        if name == "list_reduce" or len(function.expressions) != 1:
            raise Untranslatable(f"this form of {name}")
        body = self.value(function.this, scope)
        if name == "list_filter":
            return Computed(items.type, self.dialect.filter(node, item_name, self.dialect.node(body)))
        return Computed(body.type + "[]", self.dialect.transform(node, item_name, self.dialect.node(body)))

    def _call(self, node: exp.Anonymous, scope: Scope) -> Value:
        name = node.name
        if name in _OVER_ROWS:
            return self._aggregate(node, scope)
        if any(isinstance(argument, exp.Lambda) for argument in node.expressions):
            if known := self._constant_loop(node, scope):
                return known
            if name not in ("list_transform", "list_filter", "list_reduce"):
                raise Untranslatable(f"the function {name}")
            return self._loop(name, node.expressions, scope)
        if name in self.macros:
            return self.call_macro(name, self.arguments(node, scope), scope)
        arguments = self._values(node.expressions, scope)
        if name == "typeof":
            return text(arguments[0].type)
        if name == "engine_sql":  # how a file in sql/engines/ reaches the engine's own functions
            type_name, template, *operands = arguments
            nodes = [self.dialect.node(operand) for operand in operands]
            return Computed(constant(type_name), self.dialect.fill(constant(template), *nodes))
        return functions.call(self.operations, name, arguments)

    def _constant_loop(self, node: exp.Anonymous, scope: Scope) -> Value | None:
        """A call with a lambda, worked out by DuckDB if all that it reads is constant."""
        if node.find(exp.Select) or any(call.name in _OVER_ROWS for call in node.find_all(exp.Anonymous)):
            return None
        call = node.copy()
        own = {name.name for function in call.find_all(exp.Lambda) for name in function.expressions}
        for name in list(call.find_all(exp.Column, exp.Identifier)):
            is_part = isinstance(name.parent, exp.Column | exp.PropertyEQ) and name.arg_key != "expression"
            if not is_part and name.name not in own:
                value = self.value(name, scope)
                if not isinstance(value, Constant):
                    return None
                name.replace(exp.Var(this=scratch.written(value)))
        return scratch.evaluate(source.write(call))

    def arguments(self, call: exp.Anonymous, scope: Scope) -> dict[str, Value]:
        """The value of each parameter in a call of a macro."""
        macro = self.macros[call.name]
        named = {a.this.name: a.expression for a in call.expressions if isinstance(a, exp.PropertyEQ)}
        in_order = [a for a in call.expressions if not isinstance(a, exp.PropertyEQ)]
        given = dict(zip(macro.parameters, in_order, strict=False)) | named
        return self.with_defaults(macro, {name: self.value(node, scope) for name, node in given.items()})

    def with_defaults(self, macro: catalog.Macro, given: Mapping[str, Value]) -> dict[str, Value]:
        return {
            name: given[name]
            if name in given or default is None
            else self.value(source.parse(default), Scope())
            for name, default in macro.parameters.items()
        }

    def call_macro(self, name: str, arguments: Mapping[str, Value], scope: Scope) -> Value:
        if name == "_dr_fail":
            return Failure(functions.call(self.operations, "concat", [text(PREFIX), arguments["message"]]))
        shared = catalog.macros().get(name)
        is_aggregate = shared is not None and any(
            call.name in _OVER_ROWS | {"list"} for call in source.parse(shared.body).find_all(exp.Anonymous)
        )
        if shared and not is_aggregate and all(isinstance(value, Constant) for value in arguments.values()):
            slots = (
                "{}" if default is None else f"{key} := {{}}" for key, default in shared.parameters.items()
            )
            return settled(f"{name}({', '.join(slots)})", list(arguments.values())) or NULL
        if shared and shared.is_public and self.dialect.schema:
            return self._installed(shared, arguments)
        return self.inline(name, arguments, scope)

    def _installed(self, macro: catalog.Macro, arguments: Mapping[str, Value]) -> Value:
        types = parameter_types(macro)
        typed = [self.operations.cast(arguments[name], type_name) for name, type_name in types.items()]
        result = {"bin_index": sqltypes.INTEGER, "bin_label": VARCHAR}.get(macro.name, DOUBLE)
        return Computed(result, self.dialect.installed(macro.name, *self.dialect.nodes(typed)))

    def inline(self, name: str, arguments: Mapping[str, Value], scope: Scope) -> Value:
        return self.value(source.parse(self.macros[name].body), replace(scope, variables=arguments))

    def _aggregate(
        self, node: exp.Expr, scope: Scope, window: Callable[[exp.Expr], exp.Expr] | None = None
    ) -> Value:
        call = node.this if isinstance(node, exp.Filter) else node
        if not isinstance(call, exp.Anonymous) or call.name not in _OVER_ROWS:
            raise Untranslatable(source.write(node))
        given = [argument for argument in call.expressions if not isinstance(argument, exp.Star)]
        distinct = bool(given) and isinstance(given[0], exp.Distinct)
        arguments = self._values(given[0].expressions if distinct else given, scope)
        kept = self.value(node.expression.this, scope) if isinstance(node, exp.Filter) else TRUE
        if kept != TRUE and (window or isinstance(kept, Constant)):  # Spark's windows take no FILTER
            first = arguments[0] if arguments else Constant(sqltypes.INTEGER, 1)
            arguments = [
                Constant(first.type, None)
                if isinstance(kept, Constant)
                else self.operations.case([(kept, first)])
            ]
            kept = TRUE
        result = functions.aggregate(self.operations, call.name, arguments, distinct=distinct)
        if call.name in functions.AGGREGATES and arguments and is_null(arguments[0]):
            return Constant(result.type, 0 if call.name == "count" else None)
        whole = result.node
        if kept != TRUE:
            whole = exp.Filter(this=whole, expression=exp.Where(this=self.dialect.node(kept)))
        whole = window(whole) if window else whole
        if call.name == "sum" and result.type == sqltypes.BIGINT:
            whole = self.dialect.cast(whole, result.type)  # PostgreSQL's is a NUMERIC
        return Computed(result.type, whole)

    def _window(self, node: exp.Window, scope: Scope) -> Value:
        if node.args.get("alias"):
            return self._window(_with_named_window(node), scope)
        keys = [
            key
            for key in self._values(node.args.get("partition_by") or [], scope)
            if not isinstance(key, Constant)
        ]
        order = self.ordering(node.args["order"], scope) if node.args.get("order") else None
        frame = node.args.get("spec")
        if frame and any(not isinstance(bound, str | exp.Literal | None) for bound in frame.args.values()):
            raise Untranslatable(source.write(frame))
        if order is None and node.args.get("order"):  # Spark wants an order, even if all rows tie
            order = exp.Order(expressions=[exp.Ordered(this=self.dialect.cast(exp.Null(), sqltypes.INTEGER))])

        def over(function: exp.Expr) -> exp.Expr:
            partition = [self.dialect.node(key) for key in keys]
            return exp.Window(this=function, partition_by=partition, order=order, spec=frame and frame.copy())

        return self._aggregate(node.this, scope, over)

    def ordering(self, order: exp.Order, scope: Scope) -> exp.Order | None:
        keys = []
        for key in order.expressions:
            if not isinstance(value := self.value(key.this, scope), Constant):
                direction = {name: key.args.get(name) for name in ("desc", "nulls_first")}
                keys.append(exp.Ordered(this=self.operations.sort_key(value), **direction))
                keys[-1].meta["type"] = value.type
        return exp.Order(expressions=keys) if keys else None


def parameter_types(macro: catalog.Macro) -> dict[str, str]:
    """The types that a public scalar macro takes as a function of an engine."""
    return {
        name: DOUBLE + "[]" if name == "edges" else VARCHAR if (default or "").startswith("'") else DOUBLE
        for name, default in macro.parameters.items()
    }


def _with_named_window(node: exp.Window) -> exp.Window:
    """`f() OVER name`, with the window that the WINDOW clause gives that name."""
    select = node.find_ancestor(exp.Select)
    [named] = [window for window in (select.args["windows"] if select else []) if window.name == node.alias]
    parts = {key: node.args.get(key) or named.args.get(key) for key in ("partition_by", "order", "spec")}
    window = exp.Window()
    window.args.update(
        this=node.this, **parts
    )  # not through set(), which would take the nodes from their tree
    return window


def _is_plain(node: exp.Expr) -> bool:
    """Whether an expression costs nothing to repeat."""
    return isinstance(node.this if isinstance(node, exp.Cast) else node, exp.Column | exp.Identifier)


def reads_rows(node: exp.Expr) -> bool:
    """Whether an expression has an aggregate or a window, which a subquery would take for its own."""
    parts = node.walk(prune=lambda part: isinstance(part, exp.Select))
    return any(
        isinstance(p, exp.AggFunc) or (isinstance(p, exp.Anonymous) and p.name in _OVER_ROWS) for p in parts
    )
