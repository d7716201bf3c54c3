"""Keep the input checks running on an engine that skips a WHERE over no rows."""

from sqlglot import exp

from duckrisk.warehouse.translation.assembly import in_order
from duckrisk.warehouse.translation.dialect import Dialect
from duckrisk.warehouse.translation.queries import Queries
from duckrisk.warehouse.translation.values import Constant, Step


def guarded(result: Step, queries: Queries) -> Step:
    """`result`, after a branch of a UNION that has no rows but must work out every check to know that."""
    checks = _checks(result)
    if not checks:
        return result
    dialect = queries.dialect
    shown = list(result.types)
    order = _sort_columns(result, dialect)
    result.name, result.is_named = "_dr_result", True
    branches = [_no_rows(check, result, queries) for check in checks]
    whole = queries.union([*branches, result])
    whole.name = "_dr_checked_result"
    select = exp.Select(from_=exp.From(this=dialect.table(whole, "_dr_r")))
    for key in order:
        key.set("this", dialect.column(whole, "_dr_r", key.this.name).node)
    select.set("order", exp.Order(expressions=order) if order else None)
    return queries.project({name: dialect.column(whole, "_dr_r", name) for name in shown}, select)


def _checks(result: Step) -> list[Step]:
    direct = [guard for step in in_order(result) for guard in step.guards]
    return list(dict.fromkeys([*direct, *(inner for guard in direct for inner in _checks(guard))]))


def _no_rows(check: Step, result: Step, queries: Queries) -> Step:
    # A plain NULL would let a caller's filter on that column remove the branch; an aggregate does not.
    dialect = queries.dialect
    ok = dialect.column(check, "_dr_k", "ok").node
    select = exp.Select(
        expressions=[
            dialect.named(dialect.call("first", dialect.node(Constant(type_name, None))), name)
            for name, type_name in result.types.items()
        ],
        from_=exp.From(this=dialect.table(check, "_dr_k")),
        where=exp.Where(this=exp.Not(this=ok)),
        group=exp.Group(expressions=[ok]),
    )
    return Step("", select, dict(result.types))


def _sort_columns(result: Step, dialect: Dialect) -> list[exp.Ordered]:
    """The result's ORDER BY in terms of its columns, to which any that it lacks are added."""
    select, keys = result.query, []
    for key in select.args["order"].expressions if select.args.get("order") else []:
        name = next((column.alias_or_name for column in select.expressions if column.unalias() == key.this), None)
        if name is None:
            name = f"_dr_order_{len(keys)}"
            select.append("expressions", dialect.named(key.this, name))
            result.types[name] = key.meta["type"]
        keys.append(exp.Ordered(**{**key.args, "this": exp.column(name)}))
    return keys
