"""Fitting tables, and colours that survive a grey print."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import sound

from hazardline.report.document import Cell, Column, merge_leading, table
from hazardline.report.fitting import PAD, fit
from hazardline.report.measures import ems, page_of
from hazardline.report.sections.matrices import fill_of

PAGE = page_of("a4", False)
texts = st.lists(st.text("ilmW5λ漢", min_size=1, max_size=30), max_size=8).map(" ".join)


@settings(max_examples=60)
@given(
    st.integers(1, 30).flatmap(
        lambda n: st.lists(st.lists(texts, min_size=n, max_size=n), min_size=1, max_size=3)
    ),
    st.sampled_from(["plain", "dense", "matrix"]),
)
def test_any_table_fits_the_page_and_keeps_every_column(rows, style):
    columns = [Column(f"C{n}", 1 + n % 3) for n in range(len(rows[0]))]
    parts = fit(table(columns, rows, style=style), PAGE)
    assert all(sum(part.widths) <= PAGE.width + 1e-6 and min(part.widths) > 2 * PAD for part in parts)
    assert [column for part in parts for column in part.table.columns[1:]] == columns[1:]


def test_a_narrow_column_is_widened_to_its_longest_word():
    (fitted,) = fit(table([Column("A", 0.01), Column("B", 9)], [["1.49e-10 /yr", "word " * 99]]), PAGE)
    assert fitted.widths[0] - 2 * PAD >= ems("1.49e-10 /yr") * fitted.size


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(st.sampled_from("aaaab"), st.sampled_from(["x", "x", "y", ""]), st.integers(0, 9)),
        min_size=1,
        max_size=60,
    )
)
def test_cutting_merged_cells_for_pages_changes_no_row_s_meaning(values):
    rows = [[Cell(one), Cell(other), Cell("line\n" * lines)] for one, other, lines in values]
    merge_leading(rows, [0, 1])
    read = []
    for _, run in fit(table("ABC", rows), PAGE)[0].runs():
        grid = {}
        for number, row in enumerate(run):
            for at, cell in enumerate(row[:2]):
                assert cell.covered == ((number, at) in grid)
                grid |= {} if cell.covered else {(number + n, at): cell.text for n in range(cell.row_span)}
        assert len(grid) == 2 * len(run)
        read += [(grid[number, 0], grid[number, 1]) for number in range(len(run))]
    assert read == [value[:2] for value in values]


@pytest.mark.parametrize("preset", ["three-stage", "six-by-four", "scores-0-5", "five-by-five"])
def test_a_worse_risk_is_a_darker_grey(preset):
    """Grey by the weights of ITU-R BT.601."""
    criteria = sound(f"criteria: {{preset: {preset}}}")._all["criteria"]._detail
    colours = [bytes.fromhex(fill_of(level, criteria)[1:]) for level in criteria.levels]
    greys = [0.299 * red + 0.587 * green + 0.114 * blue for red, green, blue in colours]
    assert all(lighter - darker > 8 for lighter, darker in pairwise(greys))
