"""Both kernels against a truth table, on random trees with negation and tiny probabilities."""

import os
from collections import Counter
from fractions import Fraction
from math import prod
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from trees.truth import trees

from hazardline.trees.analysis import analyse
from hazardline.trees.compiled import Chance, Compiled
from hazardline.trees.cut_sets import KINDS, CutSets
from hazardline.trees.importance import effects, unions
from hazardline.trees.solver import Data, Solver

many = settings(max_examples=int(os.environ.get("TREE_EXAMPLES", 80)))


def close(exact, within=1e-11):
    """Relative only: a tiny answer must have its digits too."""
    return pytest.approx(float(exact), rel=within, abs=0)


def as_if_large(engine):
    """Take the paths of a large tree: threads, the race of orders, and pinned events."""
    return patch.object(engine, "quickly", return_value=None)


@many
@given(trees(certain=True))
def test_every_gate_and_its_complement(engine, tree):
    logic, gates = tree.formulas()
    found = Compiled(logic, gates, engine).probabilities(tree.chances())
    for gate, chance in enumerate(found):
        exact = tree.chance_of(tree.states(gate))
        assert chance == (close(exact), close(1 - exact))


@many
@given(trees(certain=True))
def test_certain_events_folded_and_orders_raced(engine, tree):
    logic, gates = tree.formulas()
    with as_if_large(engine):
        assert Solver(logic, gates[-1:], engine).values(Data(tree.chances())) == [
            close(tree.chance_of(tree.states()))
        ]


@many
@given(trees(certain=True), st.booleans())
def test_importance(engine, tree, pinned):
    logic, gates = tree.formulas()
    never = [name for name, chance in tree.chances().items() if pinned and not chance.true]
    with as_if_large(engine):
        found = effects(Compiled(logic, gates[-1:], engine, impossible=never), Data(tree.chances()))
    states = tree.states()
    for index, name in enumerate(tree.names):
        failed, working = (tree.chance_of(states, {index: value}) for value in (1, 0))
        if name not in found:
            assert failed == working
            continue
        assert found[name][:2] == (close(failed), close(working))
        # With negation Birnbaum is a true difference, of the ways to cause the top and to prevent it.
        critical = [s for s in states if not tree.holds((*s[:index], 1 - s[index], *s[index + 1 :]))]
        gross = sum(tree.chance_of(critical, {index: value}) for value in (1, 0))
        assert abs(found[name].birnbaum - (failed - working)) <= 1e-8 * gross


@many
@given(trees(certain=True))
def test_cut_sets(engine, tree):
    logic, gates = tree.formulas()
    sets, top = tree.cut_sets(), tree.chance_of(tree.states())
    chance = {own: prod((tree.probabilities[index] for index in own), start=Fraction(1)) for own in sets}
    cut_sets = CutSets(Compiled(logic, gates[-1:], engine))
    assert cut_sets.count_by_order() == Counter(map(len, sets))

    analysis = analyse(cut_sets, Data(tree.chances()), float(top), listed=1000)
    assert sorted(members for members, _ in analysis.listed) == sorted(
        [tree.names[index] for index in sorted(own)] for own in sets
    )
    assert [value for _, value in analysis.listed] == [
        close(p) for p in sorted(chance.values(), reverse=True)
    ]
    assert analysis.rare_event == close(sum(chance.values()))
    assert analysis.upper_bound == close(1 - prod(1 - p for p in chance.values()), 1e-9)
    for index, name in enumerate(tree.names if top else ()):
        exact = close(tree.chance_of(tree.union([own for own in sets if index in own])) / top, 1e-9)
        assert analysis.fussell_vesely[name] == (exact, exact)


@many
@given(trees(certain=True))
def test_cut_sets_with_pinned_events(engine, tree):
    logic, gates = tree.formulas()
    never = [name for name, chance in tree.chances().items() if not chance.true]
    with as_if_large(engine):
        compiled = Compiled(logic, gates[-1:], engine, impossible=never)
    kept = [own for own in tree.cut_sets() if not any(tree.names[index] in compiled.pinned for index in own)]
    assert CutSets(compiled).count_by_order() == Counter(map(len, kept))


@many
@given(trees())
def test_bounds_on_fussell_vesely_hold(engine, tree):
    logic, gates = tree.formulas()
    found = unions(CutSets(Compiled(logic, gates[-1:], engine)), Data(tree.chances()), steps=0)
    sets = tree.cut_sets()
    for name, (low, high) in found.items():
        exact = tree.chance_of(tree.union([own for own in sets if tree.names.index(name) in own]))
        assert low * (1 - 1e-7) <= exact <= high * (1 + 1e-9)


@many
@given(trees(), st.lists(st.sampled_from([*KINDS, None]), min_size=7, max_size=7))
def test_qualitative_ranking(engine, tree, kinds):
    logic, gates = tree.formulas()

    def rank(own):
        return len(own), sorted([*KINDS, None].index(kinds[index]) for index in own), sorted(own)

    ranked = CutSets(Compiled(logic, gates[-1:], engine)).ranked(
        dict(zip(tree.names, kinds, strict=False)), 12
    )
    assert ranked == [
        [f"E{index}" for index in sorted(own)] for own in sorted(tree.cut_sets(), key=rank)[:12]
    ]


@many
@given(trees(certain=True), st.lists(st.lists(st.integers(0, 8), max_size=2), min_size=1, max_size=4))
def test_frequency_and_all_that_goes_with_it(engine, tree, enablers):
    """The definitions, initiator by initiator. Each of two initiators has some gates that let it through."""
    logic, gates = tree.formulas()
    ways = [(f"I{at % 2}", [x % len(gates) for x in own]) for at, own in enumerate(enablers)]
    top = logic.any_of(logic.all_of([logic.event(name), *(gates[x] for x in own)]) for name, own in ways)
    frequencies = {name: Fraction(3, 10) if name == "I0" else Fraction(700) for name, _ in ways}
    every = tree.union([()])
    states = {
        start: [
            s
            for s in every
            if any(name == start and all(tree.holds(s, x) for x in own) for name, own in ways)
        ]
        for start in frequencies
    }
    sets = {start: tree.cut_sets(states[start]) for start in frequencies}

    def frequency(by_start, given=None):
        return sum(z * tree.chance_of(by_start(start), given) for start, z in frequencies.items())

    def bound(start):
        return 1 - prod(1 - prod(tree.probabilities[x] for x in own) for own in sets[start])

    data = Data(tree.chances(), {name: float(z) for name, z in frequencies.items()})
    exact = frequency(states.get)
    assert Solver(logic, [top], engine).values(data) == [close(exact)]
    analysis = analyse(CutSets(Compiled(logic, [top], engine)), data, float(exact), listed=0)
    assert analysis.upper_bound == close(sum(z * bound(start) for start, z in frequencies.items()), 1e-9)
    for start in frequencies if exact else ():
        assert analysis.importance[start].birnbaum == close(tree.chance_of(states[start]), 1e-8)
    for index, name in enumerate(tree.names if exact else ()):
        assert analysis.importance[name].raw == close(frequency(states.get, {index: 1}) / exact)
        unions = {start: tree.union([own for own in sets[start] if index in own]) for start in frequencies}
        assert analysis.fussell_vesely[name][1] == close(frequency(unions.get) / exact, 1e-9)


@settings(max_examples=30)
@given(trees(), st.sampled_from([1, 2, 15, 16, 17, 50]))
def test_many_vectors_have_the_digits_of_one(engine, tree, count):
    logic, gates = tree.formulas()
    compiled = Compiled(logic, gates, engine)
    drawn = dict(zip(tree.names, np.random.default_rng(count).random((7, count)) ** 8, strict=False))
    together = compiled.batch({name: (p, 1 - p) for name, p in drawn.items()})
    for column in range(count if compiled.events else 0):
        alone = compiled.probabilities({name: Chance.of(float(p[column])) for name, p in drawn.items()})
        assert together[:, :, column].tolist() == [list(chance) for chance in alone]
