"""Put steps together as one SELECT, without the steps and columns that nothing reads."""

from collections import defaultdict
from collections.abc import Iterator

from sqlglot import exp

from duckrisk.warehouse.translation.dialect import Dialect
from duckrisk.warehouse.translation.expressions import reads_rows
from duckrisk.warehouse.translation.values import Step

# From the loosest to the tightest. The engines rank what shares a line differently, so those get brackets.
_BINDING: list[tuple[type[exp.Expr], ...]] = [
    (exp.Or,),
    (exp.And,),
    (exp.Not,),
    (
        exp.EQ,
        exp.NEQ,
        exp.LT,
        exp.LTE,
        exp.GT,
        exp.GTE,
        exp.NullSafeEQ,
        exp.NullSafeNEQ,
        exp.Is,
        exp.In,
        exp.Between,
    ),
    (exp.DPipe,),
    (exp.Add, exp.Sub),
    (exp.Mul, exp.Div, exp.IntDiv, exp.Mod),
    (exp.Neg,),
    (exp.Collate,),
]
_RANKS = {kind: rank for rank, kinds in enumerate(_BINDING) for kind in kinds}


def statement(result: Step, dialect: Dialect) -> str:
    steps = in_order(result)
    needed: dict[Step, set[str]] = defaultdict(set, {result: set(result.types)})
    queries: dict[Step, exp.Query] = {}
    for step in reversed(steps):
        if step in needed:
            queries[step] = query = _trimmed(step, needed[step], is_result=step is result)
            for node in query.find_all(exp.Table, exp.Column):
                if read := node.meta_get("step"):
                    needed[read] |= {node.name} if isinstance(node, exp.Column) else set()
    steps = [step for step in steps[:-1] if step in queries]
    _name(steps)
    _use_stars({step: queries[step] for step in steps})
    for query in queries.values():
        for table in query.find_all(exp.Table):
            if read := table.meta_get("step"):
                table.set("this", dialect.identifier(read.name))
    whole = queries[result]
    if steps:
        entries = [dialect.entry(step, queries[step]) for step in steps]
        whole.set("with_", exp.With(expressions=entries, recursive=any(step.is_recursive for step in steps)))
    return written(whole, dialect)


def written(node: exp.Expr, dialect: Dialect) -> str:
    node = node.copy()
    for part in list(node.walk()):
        if _needs_brackets(part):
            part.replace(brackets := exp.Anonymous(this=""))  # a Paren would always take three lines
            brackets.set("expressions", [part])
    return node.sql(dialect.name, copy=False, pretty=True, max_text_width=100, normalize_functions="lower")


def in_order(result: Step) -> list[Step]:
    """The steps that `result` reads, and itself, each after those that it reads."""
    found: dict[Step, None] = {}

    def visit(step: Step) -> None:
        if step not in found:
            for table in step.query.find_all(exp.Table, bfs=False):
                if (read := table.meta_get("step")) and read is not step:
                    visit(read)
            found[step] = None

    visit(result)
    return list(found)


def _trimmed(step: Step, needed: set[str], *, is_result: bool) -> exp.Query:
    query = step.query.copy()
    if not is_result and not query.args.get("limit"):
        query.set("order", None)
    selects = list(_selects(query))
    if step.is_recursive or any(part.args.get("distinct") for part in [query, *selects]):
        return query
    kept = [position for position, name in enumerate(step.types) if name in needed] or [0]
    for select in selects:
        columns = [select.expressions[position] for position in kept]
        if (
            any(map(reads_rows, select.expressions))
            and not any(map(reads_rows, columns))
            and not select.args.get("group")
        ):
            return step.query.copy()  # without its aggregates, it would have other rows
        select.set("expressions", columns)
    return query


def _selects(query: exp.Expr) -> Iterator[exp.Expr]:
    if isinstance(query, exp.Union):
        yield from _selects(query.this)
        yield from _selects(query.expression)
    else:
        yield query


def _use_stars(queries: dict[Step, exp.Query]) -> None:
    """Write `*` where a step adds a few columns to the many of the one step that it reads."""
    names: dict[Step, list[str]] = {}
    for step, query in queries.items():
        names[step] = query.named_selects
        clauses = {clause for clause, content in query.args.items() if content}
        if not ({"from_"} <= clauses <= {"expressions", "from_", "where"}) or step.materialized:
            continue
        read = names.get(query.args["from_"].this.meta_get("step"), [])
        added = [column for column in query.expressions if not isinstance(column, exp.Column)]
        together = [*read, *(column.alias for column in added)]
        if (
            read
            and len(query.expressions) - len(added) > 3
            and len({name.lower() for name in together}) == len(together)
        ):
            query.set("expressions", [exp.Star(), *added])
            names[step] = together


def _name(steps: list[Step]) -> None:
    uses: dict[str, int] = defaultdict(int)
    for step in steps:
        name = "_dr_" + (step.name or "step").removeprefix("_dr_")
        uses[name] += 1
        step.name = name if uses[name] == 1 else f"{name}__{uses[name]}"


def _needs_brackets(node: exp.Expr) -> bool:
    own, outer = _RANKS.get(type(node)), _RANKS.get(type(node.parent or exp.Paren()))
    if own is None or outer is None or own > outer:
        return isinstance(node, exp.Add | exp.Sub) and isinstance(node.parent, exp.DPipe)
    is_chain = own == outer and node.arg_key == "this" and not isinstance(node, exp.Predicate)
    return not is_chain
