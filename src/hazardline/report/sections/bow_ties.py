"""Bow-tie diagrams: of each LOPA, and of each event tree that starts from a fault tree or a LOPA."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from typing import TYPE_CHECKING

from hazardline.core.quantities import FREQUENCY
from hazardline.core.words import listed
from hazardline.core.working import Named
from hazardline.report.document import Block, Figure, Paragraph, Section
from hazardline.report.figures.bow_tie import MOST_BARRIERS, MOST_LINES, Barrier, Line, draw
from hazardline.report.flow import one_line
from hazardline.report.sections.judgements import of_lopa
from hazardline.report.view import Shown, item, items, show_apart, shown, told_apart
from hazardline.study.results import Results
from hazardline.targets.lopa_analysis import Analysis
from hazardline.targets.lopa_credit import Claim

if TYPE_CHECKING:
    from hazardline.trees.event_tree import Branch
    from hazardline.trees.fault_tree import FaultTree

_MOST_LINES_IN_ALL = 30
_DEEPEST = 50
_KEY = (
    "Causes stand on the left and consequences on the right. A bar is a barrier, with its probability of "
    "failing. A ring is a condition or a branch, with its probability. A dashed outline earns no credit."
)


def sections(results: Results) -> list[Section]:
    drawn: list[Block] = [
        figure for each in items(results, "lopa", "event_tree") for figure in figures(results, each.id)
    ]
    return [Section("Bow-tie diagrams", [Paragraph(_KEY, "note"), *drawn] if drawn else [], landscape=True)]


def figures(results: Results, id: str) -> list[Figure]:
    """The sheets of an item's bow-tie. A fault tree has those of the event trees that start from it."""
    each = item(results, id)
    kind = each.entry.kind.name
    if each.detail is None:
        return []
    if kind == "lopa":
        return _of_lopa(each)
    if kind == "event_tree":
        return _of_event_tree(each, results)
    trees = items(results, "event_tree") if kind == "fault_tree" else ()
    return [
        figure
        for tree in trees
        if _origin(tree, results)[0] == id
        for figure in _of_event_tree(tree, results)
    ]


def _of_lopa(each: Shown) -> list[Figure]:
    analysis: Analysis = each.detail
    if "frequency" not in each.figures:
        return []
    consequences = []
    for assessed in analysis.categories:
        name = assessed.category.name
        outcome, tolerable = analysis.outcomes[name], assessed.figures.get("tolerable")
        by_cause = [
            [
                _barrier(claim)
                for claim in cause.claims
                if claim.stage == "mitigation"
                or (claim.stage == "modifier" and claim.layer.label in assessed.category.modifiers)
            ]
            for cause in analysis.causes
        ]
        barriers = by_cause[0]
        if any(own != barriers for own in by_cause):
            barriers = [Barrier("escalation, by cause", _span(assessed.escalations), is_condition=True)]
        frequency, is_bad = outcome["frequency"], outcome.get("tolerable_met") is False
        limit = tolerable and told_apart(tolerable, frequency.value)
        label = analysis.lopa.consequence or each.name or each.id
        consequences.append(
            Line(
                f"{name.capitalize()}: {label}" if name and len(analysis.categories) > 1 else label,
                told_apart(frequency, tolerable.value) if tolerable else shown(frequency),
                barriers,
                f"{'ABOVE' if is_bad else 'within'} the limit of {limit}" if limit else "",
                is_bad,
            )
        )
    caption = f"Bow-tie of {one_line(each.heading).rstrip('.')} ({of_lopa(each).text})."
    return _sheets(_threats(analysis), "Control is lost", _past_prevention(analysis), consequences, caption)


def _span(terms: Sequence[Named]) -> str:
    low, high = min(terms, key=lambda term: term.value), max(terms, key=lambda term: term.value)
    return " to ".join(dict.fromkeys((low.show(2), high.show(2))))


def _threats(analysis: Analysis) -> list[Line]:
    lines = []
    for cause in analysis.causes:
        barriers = [
            _barrier(claim)
            for stage in ("enabling", "prevention")
            for claim in cause.claims
            if claim.stage == stage
        ]
        if analysis.passing:
            barriers.append(_function(analysis, cause.sif_answers))
        lines.append(Line(cause.text or cause.name, shown(cause.frequency), barriers))
    return lines


def _function(analysis: Analysis, answers: bool) -> Barrier:
    function, id = analysis.function, analysis.lopa.sif
    is_bypassed = bool(function and function.sif.bypassed)
    if function and function.figure:
        state = "bypassed" if is_bypassed else function.sif.name
    else:
        state = "assumed" if function else "claimed"
    return Barrier(_titled(id or "SIF", state), shown(analysis.passing), id, answers and not is_bypassed)


def _past_prevention(analysis: Analysis) -> str:
    passing = analysis.passing.value if analysis.passing else 1.0
    return FREQUENCY.show(
        sum(
            cause.demand.value * (passing if cause.sif_answers else 1)
            for cause in analysis.causes
            if cause.demand
        )
    )


def _barrier(claim: Claim) -> Barrier:
    label = "enabling condition" if claim.stage == "enabling" else _titled(claim.layer.id, claim.layer.name)
    is_condition = claim.stage in ("enabling", "modifier")
    return Barrier(label, shown(claim.layer.pfd), claim.layer.id, not claim.loss, is_condition)


def _titled(id: str | None, name: str | None) -> str:
    return ": ".join(filter(None, (id, name)))


def _origin(tree: Shown, results: Results) -> tuple[str | None, str | None]:
    """The fault tree or LOPA that an event tree starts from, and the gate, if it is not the top."""
    link = getattr(getattr(tree.item, "frequency", None), "link", None)
    if not link or tree.detail is None:
        return None, None
    entry = results.study._entries[link]
    if entry.kind.name == "gate":
        return entry.parent, entry.id
    return (entry.id, None) if entry.kind.name in ("fault_tree", "lopa") else (None, None)


def _of_event_tree(each: Shown, results: Results) -> list[Figure]:
    id, gate = _origin(each, results)
    source = item(results, id) if id else None
    if source is None or source.detail is None:
        return []
    caption = f"Bow-tie of {id} and {each.id}."
    if isinstance(source.detail, Analysis):
        threats, event = _threats(source.detail), None
        if shown(each.detail.root.value) != _past_prevention(source.detail):
            caption += (
                f" The event's frequency is a result of {id}, and holds more than is drawn on the left."
            )
    else:
        tree: FaultTree = source.detail
        top = gate or tree.top
        if top not in tree.boxes:
            return []
        threats, event = list(islice(_paths(tree, top, (), 0), _MOST_LINES_IN_ALL + 1)), tree.boxes[top].name
        caption += " The frequencies come from the trees, which allow for shared events."
    root = each.detail.root
    consequences = list(islice(_sequences(root), _MOST_LINES_IN_ALL + 1))
    if max(len(threats), len(consequences)) > _MOST_LINES_IN_ALL:
        caption += f" Only the first {_MOST_LINES_IN_ALL} lines of each side are drawn."
        threats, consequences = threats[:_MOST_LINES_IN_ALL], consequences[:_MOST_LINES_IN_ALL]
    return _sheets(threats, event or root.name, shown(root.value), consequences, caption)


def _paths(tree: FaultTree, id: str, barriers: tuple[Barrier, ...], depth: int) -> Iterator[Line]:
    """Down through ORs to the initiators. What stands beside one under an AND is a barrier against it."""
    box = tree.boxes[id]
    inputs = list(dict.fromkeys(box.inputs)) if depth < _DEEPEST else []
    starts = [name for name in inputs if tree.boxes[name].measure == "frequency"]
    if inputs and box.symbol in ("or", "same"):
        for name in inputs:
            yield from _paths(tree, name, barriers, depth + 1)
    elif box.symbol == "and" and len(starts) == 1:
        own = [
            Barrier(tree.boxes[name].name or name, shown(tree.values.get(name)), name)
            for name in inputs
            if name not in starts
        ]
        yield from _paths(tree, starts[0], (*own, *barriers), depth + 1)
    else:
        yield Line(box.name or id, shown(tree.values.get(id)), barriers)


def _sequences(root: Branch) -> Iterator[Line]:
    pending: list[tuple[Branch, tuple[Barrier, ...]]] = [(root, ())]
    while pending:
        branch, steps = pending.pop()
        if not branch.branches:
            yield Line(branch.outcome or branch.name, shown(branch.value), steps)
        reaching = branch.value.value if branch.value else 0.0
        for inner in reversed(branch.branches):
            share = show_apart(inner.value.value / reaching, 1) if reaching and inner.value else ""
            pending.append((inner, (*steps, Barrier(inner.name, share, inner.source, is_condition=True))))


def _sheets(
    threats: list[Line], event: str, figure: str, consequences: list[Line], caption: str
) -> list[Figure]:
    left, right = (max(len(line.barriers) for line in side) for side in (threats, consequences))
    while left + right > MOST_BARRIERS:
        left, right = (left - 1, right) if left > right + 1 else (left, right - 1)
    sides = [
        [
            [_within(line, most) for line in side[at : at + MOST_LINES]]
            for at in range(0, len(side), MOST_LINES)
        ]
        for side, most in ((threats, left), (consequences, right))
    ]
    pairs = list(zip_longest(*sides))
    return [
        Figure(
            draw(some or sides[0][-1], event, figure, others or sides[1][-1]),
            caption
            + (
                f" Sheet {number} of {len(pairs)}; the event's frequency is that of all." if pairs[1:] else ""
            ),
        )
        for number, (some, others) in enumerate(pairs, 1)
    ]


def _within(line: Line, most: int) -> Line:
    """With the barriers for which there is no room drawn as one."""
    if len(line.barriers) <= most:
        return line
    rest = line.barriers[most - 1 :]
    label = listed(each.label + ("" if each.counts else " (no credit)") for each in rest)
    joined = Barrier(
        label,
        f"{len(rest)} more",
        None,
        any(each.counts for each in rest),
        all(each.is_condition for each in rest),
    )
    return line._replace(barriers=[*line.barriers[: most - 1], joined])
