"""Sums, dates and words as people write them, and files that are held for a moment."""

from pathlib import Path

import pytest
from support import errors, run, sound

from hazardline.core import text_files
from hazardline.core.findings import Mistake
from hazardline.core.schema import read_date

LOSS = "currency: %s\nlosses: {X: {frequency: 1 /yr, cost: '%s'}}"


@pytest.mark.parametrize(
    ("currency", "text", "value"),
    [
        ("GBP", "£2m", 2e6),
        ("GBP", "2 million GBP", 2e6),
        ("£", "GBP 40 000", 4e4),
        ("GBP", "1.5k", 1500),
        ("NOK", "1,5 mill kr", 1.5e6),
        ("euro", "EUR 0.2bn", 2e8),
        ("CAD", "$3 M", 3e6),
        ("SEK", "5 MSEK", 5e6),
        ("EUR", "250 kEUR", 2.5e5),
        ("GBP", "2 million gbp", 2e6),
        ("EUR", "1.500.000 €", 1.5e6),
        ("EUR", "1.125m", 1.125e6),
        ("EUR", "1.1250", 1.125),
    ],
)
def test_a_sum_in_the_studys_currency(currency, text, value):
    assert sound(LOSS % (currency, text))["X"]["expected_loss"] == value


@pytest.mark.parametrize(
    ("currency", "text"), [("GBP", "€2m"), ("USD", "2m CAD"), ("", "£2m"), ("GBP", "£1,000"), ("GBP", "£-5")]
)
def test_a_sum_in_another_currency_or_unclear_is_an_error(currency, text):
    assert errors(run(LOSS % (currency, text))) == [("wrong-quantity", "X", 2)]


@pytest.mark.parametrize("text", ["500.000", "500.000 €", "€500,000"])
def test_a_mark_that_may_part_thousands_is_never_read_as_decimals(text):
    (error,) = run(LOSS % ("EUR", text)).findings
    assert (error.code, "Write 500000," in error.message) == ("wrong-quantity", True)


def test_a_parameter_may_be_a_sum():
    text = "currency: %s\nparameters: {P: £2m}\nlosses: {X: {frequency: 1 /yr, cost: {from: P}}}"
    assert sound(text % "GBP")["X"]["expected_loss"] == 2e6
    assert ("wrong-quantity", "P", 2) in errors(run(text % "EUR"))


def test_a_date_with_slashes_is_read_where_it_has_one_reading():
    assert [str(read_date(text)) for text in ("31/03/2027", "3/31/2027", "4/4/2027")] == [
        *("2027-03-31", "2027-03-31", "2027-04-04")
    ]
    for text in ("03/04/2027", "31/31/2027", "31/02/2027"):
        with pytest.raises(Mistake):
            read_date(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("safeguards: {S: {kind: PSV}}", "relief"),
        ("worksheets: {W: {method: pha, rows: {R: {recommendation: x}}}}", "Did you mean 'actions'?"),
        ("worksheets: {W: {method: pha, rows: {R: {risk: high}}}}", "`recorded: {risk: ...}`"),
        ("worksheets: {W: {method: pha, rows: {R: {unit: x}}}}", "or sif. Columns of your own go under"),
        ("sifs: {F: {SIL: 2}}", "Did you mean 'target'?"),
        ("lopa: {L: {causes: {a: {row: R, kind: bpcs}}}}", "{from: R}"),
        ("lopa: {L: {tolerable: unknown}}", "With no `causes`"),
        ("lopa: {L: {causes: {a: {row: R}}}}", "{from: R}"),
        ("lopa: {L: {severity: {health: 4}}}", "criteria: {tolerable: {health: {4: 1e-5 /yr}}}"),
    ],
)
def test_an_error_names_what_was_meant(text, words):
    assert words in run(text).findings[0].message


def test_a_file_that_is_held_for_a_moment_is_still_replaced(tmp_path, monkeypatch):
    refusals, replace = [PermissionError()] * 2, Path.replace

    def held(draft, path):
        if refusals:
            raise refusals.pop()
        return replace(draft, path)

    monkeypatch.setattr(text_files, "_WAITS", (0, 0))
    monkeypatch.setattr(Path, "replace", held)
    text_files.write_whole(tmp_path / "a", b"new")
    refusals += [PermissionError()] * 3
    with pytest.raises(PermissionError):
        text_files.write_whole(tmp_path / "a", b"newer")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]
