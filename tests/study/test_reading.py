"""Studies as people save and mistype them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import TODAY, errors, example, found, run, sound

import hazardline

STUDY = """\
format: 1
title: Tryckkärl
lopa:
  Överfyllnad:
    tolerable: 1e-4 /år
    causes: {pump: {frequency: 0.1 /yr}}
    modifiers: {antändning: 0.3}
    recorded: {frequency: 0.3 /yr}
"""


def results_of(*paths):
    return hazardline.evaluate(hazardline.load(*paths), today=TODAY)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends_change_nothing(tmp_path, encoding, ending):
    path = tmp_path / "study.yaml"
    path.write_bytes(STUDY.encode())
    clean = results_of(path).as_json()
    assert clean["results"]["Överfyllnad"]["frequency"] == pytest.approx(0.03)
    path.write_bytes(STUDY.replace("\n", ending).encode(encoding))
    assert results_of(path).as_json() == clean


def test_yaml_does_not_type_the_scalars():
    results = sound("""
        worksheets:
          N: {method: hazop, rows: {1.1: {}, 1.10: {parameter: flow, guideword: no}, 010: {}}}""")
    assert list(results) == ["N", "1.1", "1.10", "010"]
    assert ["flow", "no"] not in results["N"]["uncovered"]


@pytest.mark.parametrize("written", ["{antändning: 0,3}", "{å: 0.5, ö: 0,3}", "{a: 1,000}"])
def test_a_decimal_comma_in_braces_is_named(written):
    results = run(STUDY.replace("{antändning: 0.3}", written))
    assert errors(results) == [("wrong-quantity", "Överfyllnad", 7)]
    assert "comma" in results.findings[0].message


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("&m {ignition: 0,3}}", "*m"),
        ("{ignition: &m 0,3}}", "{ignition: *m}"),
        ("&m {ignition: 0.001, ignition: 1}}", "{<<: *m}"),
        ("{}}\nlopa:", "{ignition: 0,3}"),
    ],
)
def test_a_misread_value_gives_no_verdict_where_it_is_repeated_or_in_a_second_section(first, second):
    fields = "tolerable: 1e-3 /yr, causes: {a: {frequency: 0.1 /yr}}, modifiers:"
    results = run(f"lopa:\n  A: {{{fields} {first}\n  B: {{{fields} {second}}}\n  C: {{{fields} }}")
    assert (dict(results["B"]), results["C"]["frequency"]) == ({}, 0.1)
    assert "B" in [item for _, item, _ in errors(results)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("format: 1\ntitle:\xa0A\nnotes: B", "no-break space"),
        ("format:\xa01\ntitle:\xa0A", "no-break space"),
        ("```yaml\nformat: 1\n```", "start with ```"),
    ],
)
def test_what_pasting_brings_is_named(text, words):
    assert words in run(text).findings[0].message


@pytest.mark.parametrize(
    ("old", "new", "code", "line", "words"),
    [
        ("tolerable:", "tolerabel:", "unknown-field", 5, "Did you mean 'tolerable'"),
        ("0.1 /yr", "0.1", "wrong-quantity", 6, "no unit"),
        ("0.3}", "0.3 /yr}", "wrong-quantity", 7, "not a probability"),
        ("0.3}", "0.3, antändning: 0.2}", "duplicate-id", 7, "antändning"),
        ("0.1 /yr}", "0.1 /yr, layers: [PSV]}", "unknown-reference", 6, "PSV"),
        ("{frequency: 0.1 /yr}", "{kind: human}", "missing-field", 6, "`frequency` is missing"),
    ],
)
def test_a_mistake_voids_its_item_and_no_other(old, new, code, line, words):
    results = run(STUDY.replace(old, new) + "  OTHER: {tolerable: 1 /yr, causes: {a: {frequency: 0.5 /yr}}}")
    assert errors(results) == [(code, "Överfyllnad", line)]
    assert words in found(results, code)[0].message
    assert (dict(results["Överfyllnad"]), results["OTHER"]["frequency"]) == ({}, 0.5)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("format: 2\nlopa: {}", "unsupported-format"),
        ("lopa:\n\tL: {}", "bad-syntax"),
        ("lopa: {L: {", "bad-syntax"),
        ("lopas: {}", "unknown-field"),
        ("notes: " + "[" * 5000 + "]" * 5000, "limit-exceeded"),
        (
            "a0: &a0 [x, x]\n" + "".join((f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n") for n in range(40)),
            "limit-exceeded",
        ),
    ],
    ids=lambda value: value[:16],
)
def test_a_file_that_cannot_be_used(text, code):
    assert [each[0] for each in errors(run(text))] == [code]


def test_a_folder_is_one_study_with_unique_ids(tmp_path):
    (tmp_path / "a.yaml").write_text("parameters: {P: 0.2 /yr, Q: 1}")
    (tmp_path / "b.yml").write_text(
        "lopa: {L: {tolerable: 1 /yr, causes: {a: {frequency: {from: P}}}}}\nevents: {Q: {}}"
    )
    results = results_of(tmp_path)
    assert results["L"]["frequency"] == 0.2
    (clash,) = found(results, "duplicate-id")
    assert (clash.file, clash.line) == (str(tmp_path / "b.yml"), 2)


@pytest.mark.parametrize(
    ("name", ("content")), [("a.yaml", None), ("a.yaml", b""), ("a.yaml", b"\x81\x8d"), ("a.doc", b"x")]
)
def test_what_cannot_be_read_is_a_finding(tmp_path, name, content):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    assert errors(results_of(tmp_path / name)) == [("unreadable-file", None, 1)]


LINES = example("tank-overfill").read_text(encoding="utf-8").splitlines()
scraps = st.sampled_from(
    [*"{}[]:,-&*!|>#'\"0 ", "", "~", "{from: SIF-1}", "{from: OVERFILL}", "1e99", "[]", "{}", "no"]
)
edits = st.tuples(st.integers(0, len(LINES) - 1), st.integers(0, 60), st.integers(0, 40), scraps)


@given(st.lists(edits, min_size=1, max_size=3))
def test_damage_gives_findings_with_places_and_never_a_crash(damage):
    lines = list(LINES)
    for line, start, length, scrap in damage:
        lines[line] = lines[line][:start] + scrap + lines[line][start + length :]
    results = run("\n".join(lines))
    assert all(1 <= each.line <= len(lines) + 1 for each in results.findings)
    assert all(not results[each.item] for each in found(results, "wrong-quantity") if each.item in results)
