"""The kernel on diagrams large enough to grow, collect and reorder; and its limits."""

import _thread
import random
import signal
import sys
import threading
from array import array
from math import comb

import numpy as np
import pytest
from hypothesis import given
from pytest import approx
from trees.mef import evaluated, event, fault_tree, gate, model
from trees.truth import trees

from hazardline.trees import engine as engine_module
from hazardline.trees import kernel
from hazardline.trees.compiled import Chance, Compiled
from hazardline.trees.cut_sets import CutSets
from hazardline.trees.engine import Engine, TooLarge
from hazardline.trees.kernel.meter import NODES, new_meter
from hazardline.trees.logic import Logic
from hazardline.trees.modules import split

needs_native = pytest.mark.skipif(kernel.load()[0] != "C++", reason="the C++ kernel is not built")


def pairs(count):
    """a1·b1 + a2·b2 + ..., with every a above every b: the textbook order that takes 2^n nodes."""
    gates = [(2, (2 * n + 2, 2 * (count + n) + 2)) for n in range(count)]
    gates.append((count, tuple(2 * (2 * count + n + 1) + 1 for n in range(count))))
    return gates, [2 * (3 * count + 1) + 1], list(range(2 * count))


def tangle(events, products, seed=1):
    """Random products of three events, which no order untangles."""
    choose = random.Random(seed).sample
    return [choose(range(events), 3) for _ in range(products)]


def tangled(events, products):
    logic = Logic()
    return logic, [logic.any_of(logic.all_of(map(logic.event, own)) for own in tangle(events, products))]


@needs_native
@pytest.mark.parametrize(("count", "reorder", "most_nodes"), [(21, False, 1 << 22), (60, True, 50_000)])
def test_collection_and_reordering_keep_the_function(count, reorder, most_nodes):
    native = kernel.load("C++")[1]
    nodes, roots, levels = native.build(*pairs(count), reorder, new_meter(1 << 30))
    chances = [0.1 + 0.001 * variable for variable in range(2 * count)]
    table = array("d", [x for _, p in sorted(zip(levels, chances, strict=True)) for x in (p, 1 - p)])
    none = np.prod([1 - chances[n] * chances[count + n] for n in range(count)])
    assert list(native.evaluate(nodes, roots, table, 1, new_meter(1 << 30))) == approx([1 - none, none])
    assert len(nodes) // 3 <= most_nodes


@needs_native
@pytest.mark.parametrize("weight", [2, 3, 4])
def test_annealing_brings_the_pairs_together(weight):
    """With each b beside its a, the diagram has one node a variable."""
    native, (gates, roots, levels) = kernel.load("C++")[1], pairs(30)
    annealed = native.anneal(gates, levels, weight, 6000, 1 << 30, new_meter(1 << 20))
    assert len(native.build(gates, roots, annealed, False, new_meter(1 << 20))[0]) // 3 == 1 + 60


@needs_native
@given(trees())
def test_annealing_small_circuits_gives_an_order(tree):
    for circuit in split(*tree.formulas()):
        levels = list(range(len(circuit.variables)))
        annealed = kernel.load("C++")[1].anneal(circuit.gates, levels, 3, 200, 1 << 30, new_meter(0))
        assert sorted(annealed) == levels


@needs_native
def test_the_kernels_agree_on_a_tangled_tree():
    logic, roots = tangled(26, 45)
    chances = {name: Chance.of(0.01 * (name + 1)) for name in range(26)}
    native, twin = (Compiled(logic, roots, Engine(kernel_name=name)) for name in ("C++", "Python"))
    assert native.size > 1000
    assert native.probabilities(chances)[0] == approx(twin.probabilities(chances)[0], rel=1e-12)
    distinct = len({frozenset(own) for own in tangle(26, 45)})
    assert CutSets(native).count_by_order() == CutSets(twin).count_by_order() == {3: distinct}


@needs_native
def test_a_race_gives_the_same_digits_every_time():
    logic, roots = tangled(42, 75)
    chances = {name: Chance.of(0.01 * (name + 1)) for name in range(42)}
    compiled = [Compiled(logic, roots) for _ in range(4)]
    assert len({(each.size, each.probabilities(chances)[0]) for each in compiled}) == 1
    samples = compiled[0].batch({name: (np.full(300, p), q) for name, (p, q) in chances.items()})
    assert set(samples[0, 0]) == {compiled[0].probabilities(chances)[0].true}


def test_a_wide_vote(engine):
    logic = Logic()
    compiled = Compiled(logic, [logic.at_least(40, map(logic.event, range(80)))], engine)
    assert CutSets(compiled).count_by_order() == {40: comb(80, 40)}  # above 2^64
    (chance,) = compiled.probabilities(dict.fromkeys(range(80), Chance.of(0.5)))
    assert chance.true == approx((1 + comb(80, 40) / 2**80) / 2)


@needs_native
def test_recursion_20000_levels_deep():
    """The top holds when two neighbours have both failed, so there are no modules."""
    logic = Logic()
    events = [logic.event(n) for n in range(20_000)]
    top = logic.any_of(logic.all_of(events[n : n + 2]) for n in range(19_999))
    compiled = Compiled(logic, [top])
    assert CutSets(compiled).count_by_order() == {2: 19_999}


def test_the_memory_limit_holds(engine):
    meter = new_meter(1 << 20)
    with pytest.raises(MemoryError):
        engine.kernel.build(*pairs(24), False, meter)
    assert meter[NODES] < (1 << 20) / 12


def test_a_limit_on_steps(engine):
    with pytest.raises(TooLarge):
        Compiled(*tangled(150, 400), engine, steps=30_000)


@pytest.fixture
def ctrl_c():
    """A process that was started in the background ignores it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_progress_is_shown_and_ctrl_c_stops_the_kernel(engine, monkeypatch, ctrl_c):
    monkeypatch.setattr(engine_module, "_QUIET_SECONDS", 0)
    told, before = [], set(threading.enumerate())

    def press_ctrl_c(text):
        told.append(text)
        _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        Compiled(*tangled(150, 400), Engine(progress=press_ctrl_c, kernel_name=engine.kernel_name))
    for thread in set(threading.enumerate()) - before:
        thread.join(5)
        assert not thread.is_alive()
    assert told[0].startswith("building the diagram: gate ")


def test_without_the_compiled_kernel_the_twin_serves(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "hazardline.trees.kernel._native", None)
    (tmp_path / "m.xml").write_text(
        model(fault_tree(gate("TOP", "or", "A B"), event("A", 0.5), event("B", 0.5)))
    )
    top = evaluated(tmp_path / "m.xml")["TOP"]
    assert (top["kernel"], top["probability"]) == ("Python", 0.75)


TERMINAL = [0xFFFFFFFF, 0, 0]


@needs_native
@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        ("build", ([(1, (8,))], [4], [0], False)),
        ("build", ([(2, (2,))], [4], [0], False)),
        ("build", ([], [2], [0, 0], False)),
        ("anneal", ([(1, (8,))], [0], 3, 10, 10)),
        ("evaluate", (array("I", [*TERMINAL, 0, 0, 4]), [2], array("d", [0.5, 0.5]), 1)),
        ("evaluate", (array("I", [*TERMINAL, 1, 0, 1]), [2], array("d", [0.5, 0.5]), 1)),
        ("evaluate", (array("I", TERMINAL), [2], array("d"), 1)),
        ("condition", (array("I", [0, 0]), 0, array("d"))),
    ],
)
def test_wrong_arguments_are_refused(function, arguments):
    with pytest.raises(ValueError, match=r"\w"):
        getattr(kernel.load("C++")[1], function)(*arguments, new_meter(1 << 20))
