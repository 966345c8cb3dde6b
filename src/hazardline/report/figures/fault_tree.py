"""A fault tree in the standard symbols, on as many sheets as it needs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from hazardline.core.working import Term
from hazardline.report.figures.fault_tree_layout import Node, lay_out
from hazardline.report.figures.svg import ACCENT, INK, MUTED, RULE, Canvas, wrapped
from hazardline.study.results import Results
from hazardline.trees.fault_tree import QUANTITIES, FaultTree
from hazardline.trees.gates import Box
from hazardline.trees.items.sketch import sketch
from hazardline.trees.logic import TRUE

_WIDTH, _PITCH, _MARGIN = 114, 126, 8
_TYPE, _LEADING = 11, 13
_SYMBOL, _GAP = 36, 18  # below a box: the symbol with its stem, and then the lines to the inputs
_WHOLE_COLUMNS, _WHOLE_ROWS = 200, 40
_REPEATED = "#f6c96b"

# Each outline starts at the top of the symbol, 6 below its box, and is 30 high.
_AND = "a15 15 0 0 1 15 15v15h-30v-15a15 15 0 0 1 15-15z"
_OR = "q15 9 15 30q-15-10-30 0q0-21 15-30z"
_OUTLINES = {
    **dict.fromkeys(("and", "nand"), _AND),
    **dict.fromkeys(("or", "nor", "xor", "atleast"), _OR),
    "not": "m0 4l13 26h-26z",
    "basic": "a12 12 0 0 1 0 24a12 12 0 0 1 0-24z",
    "undeveloped": "l18 12l-18 12l-18-12z",
    "house": "l16 10v16h-32v-16z",
    "transfer": "l19 29h-38z",
}
_LEGEND = {
    "and": "AND",
    "or": "OR",
    "atleast": "At least k of n",
    "xor": "Exclusive OR",
    "not": "NOT",
    "nand": "NOT AND",
    "nor": "NOT OR",
    "basic": "Basic event",
    "repeated": "Repeated event",
    "undeveloped": "Not developed",
    "house": "House event",
    "transfer": "Drawn on that sheet",
}

Line = tuple[str, dict[str, Any]]


class Sheet(NamedTuple):
    """`ids` are the gates and events on it, and `symbols` those that a legend should explain."""

    top: str
    number: int
    svg: str
    ids: frozenset[str]
    symbols: frozenset[str]


def sheets(tree: FaultTree, top: str | None = None, columns: int = 6, rows: int = 6) -> Iterator[Sheet]:
    """The tree from its top, or from one of its gates. Each box is a ``<g data-id>``."""
    return _sheets(tree.boxes, tree.values, top or tree.top, columns, rows)


def whole(results: Results, id: str) -> str | None:
    """A fault tree as one picture. One with errors is drawn as it was written, without values."""
    tree, entries = results._all[id]._detail, results.study._entries
    if isinstance(tree, FaultTree):
        return next(sheets(tree, None, _WHOLE_COLUMNS, _WHOLE_ROWS)).svg
    top = getattr(entries[id].item, "top", None)
    return next(_sheets(sketch(entries, top), None, top, _WHOLE_COLUMNS, _WHOLE_ROWS)).svg if top else None


def _sheets(
    boxes: Mapping[str, Box], values: Mapping[str, Term] | None, top: str, columns: int, rows: int
) -> Iterator[Sheet]:
    uses = Counter(id for box in boxes.values() for id in box.inputs)
    for number, (nodes, width) in enumerate(lay_out(boxes, top, columns, rows), 1):
        texts = {node: _lines(node, boxes[node.id], values) for node in nodes}
        heights = [0.0] * (max(node.row for node in nodes) + 1)
        for node, lines in texts.items():
            heights[node.row] = max(heights[node.row], _LEADING * len(lines) + 9)
        tops = [_MARGIN + (_SYMBOL if number > 1 else 0.0)]
        for height in heights:
            tops.append(tops[-1] + height + _SYMBOL + _GAP)
        canvas = Canvas(width * _PITCH + _MARGIN, tops[-1] - _GAP + _MARGIN)
        if number > 1:
            canvas.line((_x(nodes[0]), tops[0] - 8), (_x(nodes[0]), tops[0]))
            _symbol(canvas, "transfer", _x(nodes[0]), _MARGIN, str(number))
        symbols = set()
        for node in nodes:
            y, height, box = tops[node.row], heights[node.row], boxes[node.id]
            symbol = "transfer" if node.sheet else box.symbol
            symbol = "repeated" if symbol == "basic" and uses[node.id] > 1 else symbol
            symbols.add(symbol)
            _connect(canvas, node, y + height, tops, heights)
            with canvas.group(data_id=node.id):
                _box(canvas, _x(node), y, height, texts[node], is_gate=bool(box.inputs))
                with canvas.group(**({"data_sheet": node.sheet} if node.sheet else {})):
                    _symbol(canvas, symbol, _x(node), y + height + 6, _mark(node, box))
        ids = frozenset(node.id for node in nodes)
        yield Sheet(nodes[0].id, number, canvas.svg(), ids, frozenset(symbols))


def legend(symbols: set[str]) -> str:
    """What these symbols mean."""
    shown = [symbol for symbol in _LEGEND if symbol in symbols]
    canvas = Canvas(680, 42 * -(-len(shown) // 4) + 4)
    for at, symbol in enumerate(shown):
        x, y = 24 + 165 * (at % 4), 8 + 42 * (at // 4)
        _symbol(canvas, symbol, x, y, {"atleast": "k/n", "transfer": "2"}.get(symbol, ""))
        canvas.text(x + 24, y + 14, _LEGEND[symbol], _TYPE, fill=MUTED)
    return canvas.svg()


def _x(node: Node) -> float:
    return _MARGIN + _WIDTH / 2 + node.column * _PITCH


def _lines(node: Node, box: Box, values: Mapping[str, Term] | None) -> list[Line]:
    lines: list[Line] = [(text, {"font_weight": 600}) for text in _fitted(node.id, _WIDTH - 2, 3)]
    if node.skipped:
        return [*lines, (f"inputs from no. {node.skipped + 1}", {"fill": MUTED})]
    lines += [(text, {}) for text in _fitted(box.name or "", _WIDTH + 4, 4)]
    if box.symbol == "house":
        return [*lines, ("true" if box.literal == TRUE else "false", {"fill": ACCENT})]
    if values is None:
        return lines
    if value := values.get(node.id):
        shown = QUANTITIES[box.measure or "probability"].show(value.value)
        return [*lines, (shown, {"fill": ACCENT, "font_weight": 600})]
    return lines if box.inputs else [*lines, ("no data", {"fill": MUTED})]


def _fitted(words: str, width: float, most_lines: int) -> list[str]:
    return wrapped(words, width * (0.9 if words.isupper() else 1), _TYPE, most_lines)


def _mark(node: Node, box: Box) -> str:
    if node.sheet:
        return str(node.sheet)
    return f"{box.needed}/{len(box.inputs)}" if box.symbol == "atleast" else ""


def _box(canvas: Canvas, x: float, y: float, height: float, lines: list[Line], is_gate: bool) -> None:
    canvas.box(x - _WIDTH / 2, y, _WIDTH, height, "#f3f5f8" if is_gate else "#fff", stroke=INK)
    canvas.line((x, y + height), (x, y + height + 6))
    first = y + height / 2 - _LEADING * (len(lines) - 1) / 2
    for at, (text, style) in enumerate(lines):
        canvas.text(x, first + _LEADING * at, text, _TYPE, "middle", **style)


def _symbol(canvas: Canvas, symbol: str, x: float, y: float, mark: str) -> None:
    if symbol == "same":
        return
    outline = _OUTLINES["basic" if symbol == "repeated" else symbol]
    fill = _REPEATED if symbol == "repeated" else RULE if symbol == "transfer" else "#fff"
    canvas.shape("path", d=f"M{x:.1f} {y:.1f}{outline}", fill=fill, stroke=INK, stroke_width=1.2)
    if symbol == "xor":
        canvas.line((x - 15, y + 30), (x, y), (x + 15, y + 30))
    elif symbol in ("not", "nand", "nor"):
        canvas.shape("circle", cx=x, cy=y, r=4, fill="#fff", stroke=INK, stroke_width=1.2)
    elif symbol == "repeated":  # so that a grey print shows it too
        canvas.shape("circle", cx=x, cy=y + 12, r=3, fill=INK)
    if symbol == "atleast" and len(mark) > 3:
        canvas.text(x + 19, y + 17, mark, _TYPE)
    elif mark:
        canvas.text(x, y + (21 if symbol == "transfer" else 17), mark, _TYPE - 0.5, "middle")


def _connect(canvas: Canvas, node: Node, bottom: float, tops: list[float], heights: list[float]) -> None:
    """From a gate to its inputs. A stack of events hangs on a line at its left."""
    if not node.stacks:
        return
    bus = bottom + _SYMBOL + _GAP / 2
    drops = [_x(node)]
    for stack in node.stacks:
        x = _x(stack[0])
        if len(stack) == 1:
            drops.append(x)
            canvas.line((x, bus), (x, tops[stack[0].row]))
            continue
        drops.append(side := x - _PITCH / 2)
        middles = [tops[member.row] + heights[member.row] / 2 for member in stack]
        canvas.line((side, bus), (side, middles[-1]))
        for middle in middles:
            canvas.line((side, middle), (x - _WIDTH / 2, middle))
    canvas.line((_x(node), bottom), (_x(node), bus))
    canvas.line((min(drops), bus), (max(drops), bus))
