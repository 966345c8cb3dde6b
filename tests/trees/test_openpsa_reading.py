"""Open-PSA files. Expected values are derived by hand, from the format's definitions."""

from math import exp, log

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm
from support import codes, found
from trees.mef import errors, evaluated, event, fault_tree, floats, gate, model, refs

from hazardline.core.shown_working import inputs
from hazardline.core.working import replay

TIME = "<system-mission-time/>"
ABC = event("A", 0.1) + event("B", 0.2) + event("C", 0.3)


@pytest.fixture
def read(tmp_path):
    def read(*texts, **options):
        paths = [tmp_path / f"model-{number}.xml" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return evaluated(*paths, **options)

    return read


def alone(expression):
    return model(fault_tree(gate("TOP", "or", "A"), event("A", expression)))


def call(tag, *arguments):
    return f"<{tag}>{floats(*arguments)}</{tag}>"


@pytest.mark.parametrize(
    ("tag", "attributes", "names", "expected"),
    [
        ("and", "", "A B A", 0.02),
        ("or", "", "A B", 0.28),
        ("not", "", "A", 0.9),
        ("nand", "", "A B", 0.98),
        ("nor", "", "A B", 0.72),
        ("xor", "", "A B", 0.26),
        ("iff", "", "A B", 0.74),
        ("imply", "", "A B", 1 - 0.1 * 0.8),
        ("atleast", 'min="2"', "A B C", 0.02 + 0.03 + 0.06 - 2 * 0.006),
        ("cardinality", 'min="1" max="2"', "A B C", 1 - 0.9 * 0.8 * 0.7 - 0.006),
    ],
)
def test_connectives(read, tag, attributes, names, expected):
    results = read(model(fault_tree(gate("TOP", tag, names, attributes), ABC)))
    assert (results["TOP"].kind, results["TOP"]["probability"]) == ("fault_tree", approx(expected))


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (call("exponential", 1e-3, TIME), 1 - exp(-1)),
        (call("exponential", 1e-22, TIME), 1e-19),
        (call("GLM", 0.2, 1e-3, 2e-3, TIME), 0.2 * exp(-3) + (1 - exp(-3)) / 3),
        (call("Weibull", 2000, 2, 200, TIME), 1 - exp(-0.16)),
        (call("periodic-test", 1e-4, 300, 50, TIME), 1 - exp(-1e-4 * 50)),
        (call("periodic-test", 1e-4, 300, 2000, TIME), 1 - exp(-0.1)),
        (call("uniform-deviate", 0.1, 0.3), 0.2),
        (call("normal-deviate", 0.1, 0.01), 0.1),
        (call("lognormal-deviate", 0.01, 3, 0.95), 0.01),
        (call("lognormal-deviate", -5, 1), exp(-4.5)),
        (call("gamma-deviate", 2, 0.01), 0.02),
        (call("beta-deviate", 1, 9), 0.1),
        (call("histogram", 0, call("bin", 0.2, 3), call("bin", 0.4, 1)), (3 * 0.1 + 0.3) / 4),
        (call("div", call("sub", 5, 1, 2), call("mul", 2, call("pow", 2, 3))), 2 / 16),
        (call("ite", call("gt", TIME, 10), call("log", 2), 0), log(2)),
        (call("switch", call("case", call("eq", 1, 2), 0.1), call("case", call("lt", 1, 2), 0.2), 0.3), 0.2),
    ],
)
def test_expressions(read, expression, expected):
    assert read(alone(expression), mission_time=1000.0)["TOP"]["probability"] == approx(
        expected, rel=1e-12, abs=0
    )


def test_a_periodic_test_with_repair_follows_its_markov_chain(read):
    """The states are working, failed and under repair. Tests come at 50, 350, 650 and 950 h."""
    rates = np.array([[-1e-3, 1e-3, 0], [0, 0, 0], [0.01, 0, -0.01]])
    test = np.array([[1, 0, 0], [0, 0, 1], [0, 0, 1]])
    state = np.array([1, 0, 0]) @ expm(50 * rates)
    for hours in (300, 300, 300, 50):
        state = state @ test @ expm(hours * rates)
    results = read(alone(call("periodic-test", 1e-3, 0.01, 300, 50, TIME)), mission_time=1000.0)
    assert results["TOP"]["probability"] == approx(1 - state[0], rel=1e-10)


def test_the_default_mission_time_is_reported(read):
    results = read(alone(call("exponential", 1e-5, TIME)))
    assert results["TOP"]["probability"] == approx(1 - exp(-0.0876))
    assert codes(results) == {"default-used"}


def test_the_average_over_a_mission_with_tests(read):
    results = read(alone(call("periodic-test", 1e-4, 100, 100, TIME)), mission_time=1000.0)
    assert results["TOP"]["time_average"] == approx(1 - (1 - exp(-0.01)) / 0.01)


def test_a_shared_deviate_is_one_input(read):
    parameter = f'<define-parameter name="P">{call("lognormal-deviate", 0.01, 3, 0.95)}</define-parameter>'
    both = (event(name, '<parameter name="P"/>') for name in "AB")
    top = read(model(fault_tree(gate("TOP", "and", "A B"), *both, parameter)))["TOP"]._figures["probability"]
    (origin,) = (each.origin for each in inputs([top]) if each.origin.uncertainty)
    assert (origin.uncertainty.distribution, origin.uncertainty.parameters) == ("error_factor", (3,))
    assert replay([top], {origin: np.array([0.1, 0.2])})[0] == approx([0.01, 0.04])


def test_several_files_components_and_private_names(read):
    def train(name, probability):
        inside = gate("DOWN", "or", "PUMP C") + event("PUMP", probability)
        return f'<define-component name="{name}" role="private">{inside}</define-component>'

    logic = fault_tree(gate("TOP", "and", "ONE.DOWN TWO.DOWN"), train("ONE", 0.1), train("TWO", 0.2))
    top = read(model(logic), model(f"<model-data>{ABC}</model-data>"))["TOP"]
    assert top["probability"] == approx(0.3 + 0.7 * 0.02)
    assert top["cut_sets"][1]["events"] == ["FT.ONE.PUMP", "FT.TWO.PUMP"]


def group(name, factors):
    members = "".join(f'<basic-event name="{member}"/>' for member in "ABC")
    levels = "".join(f'<factor level="{level}">{floats(value)}</factor>' for level, value in factors.items())
    return (
        f'<define-CCF-group name="G" model="{name}"><members>{members}</members>'
        f"<distribution>{floats(0.01)}</distribution><factors>{levels}</factors></define-CCF-group>"
    )


@pytest.mark.parametrize(
    ("name", "factors", "shares"),
    [
        ("beta-factor", {3: 0.1}, (0.9, 0, 0.1)),
        ("MGL", {2: 0.1, 3: 0.3}, (0.9, 0.035, 0.03)),
        ("alpha-factor", {1: 0.9, 2: 0.07, 3: 0.03}, (0.9 / 1.13, 0.07 / 1.13, 0.09 / 1.13)),
        ("phi-factor", {1: 0.9, 2: 0.07, 3: 0.03}, (0.9, 0.07, 0.03)),
    ],
)
def test_common_cause_models(read, name, factors, shares):
    q1, q2, q3 = (0.01 * share for share in shares)
    top = read(model(fault_tree(gate("TOP", "and", "A B C")), group(name, factors)))["TOP"]
    assert top["rare_event"] == approx(q1**3 + 3 * q1 * q2 + 3 * q2**2 + q3)


def test_event_trees_with_links_rules_and_house_events(read):
    def fork(question, formula, failed, works):
        paths = (("failure", formula, failed), ("success", f"<not>{formula}</not>", works))
        inner = (
            f'<path state="{state}"><collect-formula>{own}</collect-formula><sequence name="{end}"/></path>'
            for state, own, end in paths
        )
        return f'<initial-state><fork functional-event="{question}">{"".join(inner)}</fork></initial-state>'

    text = model(
        '<define-initiating-event name="I" event-tree="ONE"/>',
        '<define-rule name="R"><set-house-event name="H">',
        '<constant value="true"/></set-house-event></define-rule>',
        '<define-event-tree name="ONE"><define-functional-event name="F"/><define-sequence name="OK"/>',
        '<define-sequence name="ON"><rule name="R"/><event-tree name="TWO"/></define-sequence>',
        fork("F", refs("G1"), "ON", "OK") + "</define-event-tree>",
        '<define-event-tree name="TWO"><define-functional-event name="S"/>',
        '<define-sequence name="BAD"/><define-sequence name="SAVED"/>',
        fork("S", refs("G2"), "BAD", "SAVED") + "</define-event-tree>",
        fault_tree(gate("G1", "or", "A C"), gate("G2", "or", "G3 C"), gate("G3", "and", "B H"), ABC),
        '<define-house-event name="H"><constant value="false"/></define-house-event>',
    )
    results = read(text)
    assert results["I"].kind == "event_tree"
    assert results["I"]["outcomes"] == approx({"OK": 0.63, "BAD": 0.3 + 0.7 * 0.02, "SAVED": 0.7 * 0.08})
    assert results["G2"]["probability"] == approx(0.3)


def test_a_chain_10000_gates_deep(read):
    gates = [gate(f"G{n}", "or" if n % 2 else "and", f"E{n} G{n + 1}") for n in range(10_000)]
    events = [event(f"E{n}", 0.5) for n in range(10_000)]
    top = read(model(fault_tree(*gates, *events, event("G10000", 0.5))))["G0"]
    assert top["probability"] == approx(1 / 3)  # p = (1 + p) / 4
    assert (top["cut_set_count"], max(map(int, top["cut_sets_by_order"]))) == (5001, 5001)


def test_formulas_nested_10000_deep(read):
    formula = "<not>" * 10_001 + refs("A") + "</not>" * 10_001
    top = read(model(fault_tree(f'<define-gate name="TOP">{formula}</define-gate>', ABC)))["TOP"]
    assert top["probability"] == approx(0.9)


@pytest.mark.parametrize(
    ("line", "code", "words"),
    [
        (gate("G", "or", "A TOP"), "circular-reference", "TOP → G → TOP"),
        (gate("G", "or", "A BB"), "unknown-reference", "Did you mean 'B'"),
        (gate("G", "atleast", "A B", 'min="3"'), "wrong-value", "at least 3"),
        (gate("G", "majority", "A B"), "unsupported-construct", "<majority>"),
        (gate("G", "or", "A B", 'weight="2"'), "unsupported-construct", "`weight`"),
        (event("G", 1.5), "wrong-quantity", "1.5"),
        (event("G", -0.1), "wrong-quantity", "-0.1"),
        (event("G", '<float value="nan"/>'), "wrong-quantity", "not a number"),
        (event("G", '<float value="0,1"/>'), "wrong-quantity", "comma"),
        (event("G", call("div", 1, 0)), "wrong-quantity", "no finite value"),
        (event("G", call("exponential", -1, TIME)), "wrong-quantity", "negative"),
        (event("G", call("periodic-test", *[0.1] * 11)), "unsupported-construct", "11 arguments"),
        (event("G", '<extern-function name="f"/>'), "unsupported-construct", "<extern-function>"),
        (event("G", 0.1) + event("G", 0.2), "duplicate-id", "also defined"),
        (event("G", 0.1) + '<define-substitution name="S"/>', "unsupported-construct", "substitution"),
        (event("G", 0.1) + '<include file="other.xml"/>', "unsupported-construct", "<include>"),
        ("<define-gate name='G'><or></define-gate>", "bad-syntax", "mismatched tag"),
    ],
)
def test_bad_input_is_named_with_its_line(read, line, code, words):
    results = read(model(fault_tree(gate("TOP", "and", "C G"), line, ABC)))
    (error,) = found(results, code)
    assert (error.line, words in error.message) == (3, True)
    assert not any("probability" in result for result in results.values())


@pytest.mark.parametrize(
    "text",
    [
        f'<define-initiating-event name="I">{refs("A")}</define-initiating-event>',
        event("G", f"<system-mission-time>{floats(1)}</system-mission-time>"),
        f'<define-gate name="G"><event name="A">{refs("B")}</event></define-gate>',
    ],
)
def test_nothing_is_skipped_inside_an_element(read, text):
    results = read(model(fault_tree(gate("TOP", "and", "C G"), ABC), text))
    assert [each.line for each in found(results, "unsupported-construct")] == [4]
    assert not results["TOP"]


def test_a_sound_tree_beside_a_wrong_one_is_solved(read):
    results = read(model(fault_tree(gate("ONE", "or", "A X"), gate("TWO", "and", "A B"), ABC)))
    assert (dict(results["ONE"]), results["TWO"]["probability"]) == ({}, approx(0.02))


@pytest.mark.parametrize("entity", ['"0.5"', 'SYSTEM "value.txt"'])
def test_entities_are_never_expanded(read, tmp_path, entity):
    (tmp_path / "value.txt").write_text("0.5")
    results = read(f"<!DOCTYPE opsa-mef [<!ENTITY p {entity}>]>\n" + alone('<float value="&p;"/>'))
    assert [(each.code, each.line) for each in errors(results)] == [("unsupported-construct", 1)]
    assert not results


def test_a_dtd_is_not_read(read, tmp_path):
    (tmp_path / "mef.dtd").write_text("This would not parse.")
    assert read('<!DOCTYPE opsa-mef SYSTEM "mef.dtd">' + alone(0.5))["TOP"]["probability"] == 0.5


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-8", "utf-16"),
        ("ISO-8859-1", "latin-1"),
        ("UTF-8", "cp1252"),
    ],
)
def test_files_as_they_are_saved(read, declared, encoding):
    text = f'\n<?xml version="1.0" encoding="{declared}"?>\n' + model(
        fault_tree(gate("Kühl", "or", "A"), ABC)
    )
    assert read(text.replace("\n", "\r\n").encode(encoding))["Kühl"]["probability"] == 0.1


@pytest.mark.parametrize("text", ["", "<html/>", model()])
def test_what_is_no_model_is_an_error(read, text):
    assert len(errors(read(text))) == 1


def test_a_study_mounts_a_model_and_shares_its_events(tmp_path):
    (tmp_path / "m.xml").write_text(
        model(fault_tree(gate("TOP", "or", "A D"), ABC, event("D", call("exponential", 1e-3, TIME))))
    )
    (tmp_path / "study.yaml").write_text(
        "format: 1\nmodels: {M: {files: m.xml, mission_time: 100 h}}\nevents: {OWN: {probability: 0.5}}\n"
        "fault_trees: {BOTH: {top: G, gates: {G: {and: [TOP, H]}, H: {or: [A, OWN]}}}}"
    )
    results = evaluated(tmp_path / "study.yaml")
    assert not results.findings
    assert results["BOTH"]["probability"] == approx(0.1 + 0.9 * 0.5 * (1 - exp(-0.1)))


def test_a_missing_mounted_file_is_named(tmp_path):
    (tmp_path / "study.yaml").write_text("format: 1\nmodels:\n  M: gone.xml")
    (error,) = errors(evaluated(tmp_path / "study.yaml"))
    assert (error.code, error.line) == ("unreadable-file", 3)


def test_a_model_outside_the_studys_folder_is_not_read(tmp_path):
    (tmp_path / "m.xml").write_text("<opsa-mef/>")
    (study := tmp_path / "study").mkdir()
    for name in ("../m.xml", (tmp_path / "m.xml").as_posix()):
        (study / "study.yaml").write_text(f"format: 1\nmodels:\n  M: {name}")
        (error,) = evaluated(study / "study.yaml").findings
        assert (error.code, error.line) == ("unreadable-file", 3)
        assert "must lie in its own folder" in error.message
