"""Choose the risk matrix that a workbook draws, and which way round it is."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.legends import Margins
from hazardline.formats.sheets.scales import OwnScale
from hazardline.formats.sheets.vocabulary import plain

Matrix = dict[tuple[str, str], str]
"""Levels by likelihood and severity."""


def level_among(text: str, matrix: Matrix) -> str:
    """The level of a matrix that a row's word for it means, or else that word."""
    levels = list(dict.fromkeys(matrix.values()))
    for same in (
        plain,
        cells.grade_of,
        lambda word: "".join(part if part.isdecimal() else part[0] for part in plain(word).split()),
    ):
        if len(found := [level for level in levels if same(level) == same(text) is not None]) == 1:
            return found[0]
    return text


def find_matrix(
    margins: Margins,
    likelihood: OwnScale,
    severity: OwnScale,
    rows: Counter[tuple[str, str, str]],
    level_in: Callable[[str], str | None],
) -> tuple[str, Matrix]:
    """Its place and its cells, or nothing. `rows` counts the likelihoods, severities and levels of the
    rows.
    """
    words = {plain(word) for *_, word in rows if word}
    judged = {row: count for row, count in rows.items() if all(row)}

    def level(text: str) -> str:
        word = level_in(text) or ""
        return word if plain(word) in words or word.isdecimal() or cells.grade_of(word) is not None else ""

    def finder(scale: OwnScale) -> Callable[[str], str | None]:
        return lambda text: scale.find(cells.graded(text)) if 0 < len(text) < 200 else None

    found = []
    for across, down in (
        ((severity, likelihood), (likelihood, severity)) if severity.used and likelihood.used else ()
    ):
        for drawn in margins.matrices(lambda text: bool(level(text)), finder(across), finder(down)):
            matrix = {
                (pair if across is severity else pair[::-1]): level(text)
                for pair, text in drawn.cells.items()
            }
            same = sum(
                count
                for (one, other, word), count in judged.items()
                if matrix.get((one, other)) == level_among(word, matrix)
            )
            # A slip in a row or two must not hide the matrix that would show it.
            covers = all(
                len(scale.used & {pair[at] for pair in matrix}) >= 0.6 * len(scale.used)
                for at, scale in enumerate((likelihood, severity))
            )
            if covers and drawn.across != down.role and same >= 0.5 * sum(judged.values()):
                found.append(((drawn.across == across.role, same, len(matrix)), drawn.where, matrix))
    best = [each for each in found if each[0] == max(other[0] for other in found)]
    # Where it could be read either way round, or there are several, none is used.
    return best[0][1:] if best and all(each[2] == best[0][2] for each in best) else ("", {})
