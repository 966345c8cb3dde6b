"""Quantities as people type them. Expected values are unit conversions by hand, with 8,760 hours a year."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hazardline.core.findings import Mistake
from hazardline.core.numerals import show
from hazardline.core.quantities import DURATION, FREQUENCY, LENGTH, MONEY, PROBABILITY, RATE
from hazardline.core.sil import achieved_by_pfd, achieved_by_pfh, required_by_rrf

QUANTITIES = [DURATION, FREQUENCY, LENGTH, MONEY, PROBABILITY, RATE]
positive = st.floats(1e-30, 1e30)


@pytest.mark.parametrize(
    ("quantity", "text", "value"),
    [
        (FREQUENCY, "0,1 /år", 0.1),
        (FREQUENCY, "1 PER 50 YEARS", 0.02),
        (FREQUENCY, "once in 10 years", 0.1),
        (FREQUENCY, "2 × 10⁻³ yr⁻¹", 2e-3),
        (FREQUENCY, "1e-5 /h", 0.0876),
        (FREQUENCY, "1 per month", 12),
        (RATE, "76 FIT", 7.6e-8),
        (RATE, "0.0876/yr", 1e-5),
        (DURATION, "6 months", 4380),
        (DURATION, "90\u00a0s", 0.025),
        (DURATION, "1,5 yr", 13140),
        (PROBABILITY, "10 %", 0.1),
        (PROBABILITY, "1 in 200", 0.005),
        (LENGTH, "1.2 km", 1200),
        (MONEY, "2 million", 2e6),
        (PROBABILITY, "1.000", 1),
        (FREQUENCY, "1.500 /yr", 1.5),
        (DURATION, "1.125 h", 1.125),
        (MONEY, "1 250 000", 1.25e6),
    ],
)
def test_usual_spellings(quantity, text, value):
    assert quantity.parse(text) == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize(
    ("quantity", "text", "words"),
    [
        (FREQUENCY, "0.1", "no unit"),
        (FREQUENCY, "10 years", "is a duration"),
        (FREQUENCY, "-1 /yr", "never negative"),
        (FREQUENCY, "1 per 0 years", "divided"),
        (PROBABILITY, "0.1 /yr", "is a frequency"),
        (PROBABILITY, "30", "30%"),
        (PROBABILITY, "nan", "cannot be read"),
        (PROBABILITY, "1e-400", "exponent"),
        (DURATION, "6 m", "is a length"),
        (MONEY, "1,000", "comma"),
        (DURATION, "26.280 h", "Write 26280 or 26.28"),
        (RATE, "1.500 FIT", "Write 1500 or 1.5"),
        (FREQUENCY, "1 per 10.000 years", "Write 10000 or 10"),
        (PROBABILITY, "1 in 1.000", "thousands"),
        (LENGTH, "1.200 m", "thousands"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(quantity, text, words):
    with pytest.raises(Mistake, match=words):
        quantity.parse(text)


@given(
    positive,
    st.sampled_from([("/yr", 1), ("/h", 8760), ((" per day"), 365), (" FIT", 8.76e-6)]),
    st.booleans(),
)
def test_any_frequency_reads_back(value, unit, comma):
    text = f"{value:.15e}{unit[0]}".replace(".", "," if comma else ".")
    assert FREQUENCY.parse(text) == pytest.approx(value * unit[1], rel=1e-13)
    assert FREQUENCY.parse(text.upper()) == FREQUENCY.parse(text)


@given(positive, st.sampled_from([DURATION, FREQUENCY, LENGTH, MONEY, RATE]))
def test_what_is_shown_reads_back_to_its_digits(value, quantity):
    assert quantity.parse(quantity.show(value)) == pytest.approx(value, rel=5.1e-3)


@given(st.floats(1e-9, 1), st.sampled_from(["", " /yr", " h"]))
def test_a_text_is_only_one_of_probability_frequency_and_duration(value, unit):
    def reads(quantity):
        try:
            quantity.parse(f"{value}{unit}")
        except Mistake:
            return False
        return True

    assert [reads(each) for each in (PROBABILITY, FREQUENCY, DURATION)] == [
        unit == u for u in ("", (" /yr"), " h")
    ]


pieces = st.sampled_from(
    [*("0123456789.,-+e^x×⁻³%/( "), "10", " per ", " in ", "yr", "h", "FIT", "million", "999"]
)


@given(st.one_of(st.text(), st.lists(pieces).map("".join)), st.sampled_from(QUANTITIES))
def test_any_text_gives_a_value_in_range_or_a_mistake(text, quantity):
    try:
        value = quantity.parse(text)
    except Mistake as mistake:
        assert mistake.code.name == "wrong-quantity"
    else:
        assert math.isfinite(value)
        assert quantity.low <= value <= quantity.high


def test_band_edges():
    assert [str(required_by_rrf(rrf)) for rrf in (1, 10, 0.1 * 0.1 * 0.1 / 1e-5, 100.001, 1e5, 100_001)] == [
        *("none", "below SIL 1", "SIL 1", "SIL 2", "SIL 4", "more layers")
    ]
    assert [achieved_by_pfd(pfd) for pfd in (0.1, 0.0999, 0.01, 0.00999, 1e-9)] == [0, 1, 1, 2, 4]
    assert [achieved_by_pfh(pfh) for pfh in (1e-5, 1e-6, 9.9e-7, 1e-12)] == [0, 1, 2, 4]


def test_numbers_are_shown_as_engineers_read_them():
    assert [show(each) for each in (0, 0.09996, 999.6, 1e-5, math.inf)] == [
        "0",
        "0.1",
        "1000",
        "1e-5",
        ("infinity"),
    ]
