// The Python face of the kernel: it checks each argument, releases the GIL and calls the headers.
// twin.py has the same functions and documents them.
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <stdexcept>

#include "anneal.hpp"
#include "build.hpp"
#include "evaluate.hpp"
#include "sets.hpp"

using namespace hazardline;

namespace {

struct PythonError {};  // the exception is already set

void require(bool holds, const char* what) {
    if (!holds) throw std::invalid_argument(what);
}

struct Owned {
    PyObject* object;
    explicit Owned(PyObject* made) : object(made) {
        if (!made) throw PythonError{};
    }
    Owned(const Owned&) = delete;
    ~Owned() { Py_XDECREF(object); }
    PyObject* release() { return std::exchange(object, nullptr); }
};

template <class T>
class View {
  public:
    explicit View(PyObject* object, int flags = PyBUF_SIMPLE) {
        if (PyObject_GetBuffer(object, &buffer_, flags) < 0) throw PythonError{};
        if (buffer_.len % sizeof(T) || (buffer_.len && size_t(buffer_.buf) % alignof(T))) {
            PyBuffer_Release(&buffer_);
            throw std::invalid_argument("an array has the wrong item type");
        }
    }
    View(const View&) = delete;
    ~View() { PyBuffer_Release(&buffer_); }
    T* data() const { return static_cast<T*>(buffer_.buf); }
    size_t size() const { return size_t(buffer_.len) / sizeof(T); }

  private:
    Py_buffer buffer_;
};

struct SharedMeter {
    View<i64> cells;
    Meter meter;
    explicit SharedMeter(PyObject* object) : cells(object, PyBUF_WRITABLE), meter(checked()) {}
    void* checked() const {
        require(cells.size() == CELLS, "not a meter");
        return cells.data();
    }
};

struct Unlocked {
    PyThreadState* state = PyEval_SaveThread();
    ~Unlocked() { PyEval_RestoreThread(state); }
};

template <class Work>
auto unlocked(Work work) {
    Unlocked released;
    return work();
}

Diagram diagram(const View<Node>& nodes, size_t levels, const std::vector<u32>& roots) {
    const Diagram whole{nodes.data(), nodes.size()};
    require(whole.size && whole.nodes[0].level == BOTTOM, "a diagram starts with its terminal");
    for (size_t i = 1; i < whole.size; ++i) {
        const Node& node = whole.nodes[i];
        require(node.level < levels && node.low < 2 * i && node.high < 2 * i, "a node is out of order");
    }
    for (Edge root : roots) require(root < 2 * whole.size, "a root is outside the diagram");
    return whole;
}

template <class Visit>
void each(PyObject* iterable, Visit visit) {
    Owned iterator(PyObject_GetIter(iterable));
    while (PyObject* next = PyIter_Next(iterator.object)) visit(Owned(next).object);
    if (PyErr_Occurred()) throw PythonError{};
}

template <class T>
std::vector<T> integers(PyObject* iterable) {
    std::vector<T> values;
    each(iterable, [&](PyObject* item) {
        const u64 value = PyLong_AsUnsignedLongLong(item);
        if (PyErr_Occurred()) throw PythonError{};
        require(value <= std::numeric_limits<T>::max(), "an integer is too large");
        values.push_back(T(value));
    });
    return values;
}

template <class T>
PyObject* list(const std::vector<T>& values) {
    Owned result(PyList_New(Py_ssize_t(values.size())));
    for (size_t i = 0; i < values.size(); ++i)
        PyList_SetItem(result.object, Py_ssize_t(i), Owned(PyLong_FromUnsignedLongLong(values[i])).release());
    return result.release();
}

// A new memoryview of `size` items, which `fill` writes without the GIL.
template <class T, class Fill>
PyObject* filled(size_t size, const char* format, Fill fill) {
    Owned bytes(PyByteArray_FromStringAndSize(nullptr, Py_ssize_t(size * sizeof(T))));
    T* data = reinterpret_cast<T*>(PyByteArray_AsString(bytes.object));
    if (size) unlocked([&] { fill(data); });
    Owned view(PyMemoryView_FromObject(bytes.object));
    return Owned(PyObject_CallMethod(view.object, "cast", "s", format)).release();
}

template <class Fill>
PyObject* doubles(size_t size, Fill fill) {
    return filled<double>(size, "d", fill);
}

PyObject* exported(const Block<Node>& nodes) {
    return filled<Node>(nodes.size(), "I", [&](Node* out) { std::copy_n(nodes.data(), nodes.size(), out); });
}

template <class... Targets>
void parse(PyObject* args, const char* format, Targets*... targets) {
    if (!PyArg_ParseTuple(args, format, targets...)) throw PythonError{};
}

// The gates, and an order of their variables.
struct Circuit {
    std::vector<u32> levels;
    std::vector<Gate> gates;

    Circuit(PyObject* gate_list, PyObject* level_list) : levels(integers<u32>(level_list)) {
        std::vector<bool> taken(levels.size());
        for (u32 level : levels) {
            require(level < levels.size() && !taken[level], "the levels are not a permutation");
            taken[level] = true;
        }
        each(gate_list, [&](PyObject* pair) {
            Gate gate;
            PyObject* inputs;
            parse(pair, "IO", &gate.needed, &inputs);
            gate.inputs = literals(inputs);
            require(gate.needed >= 1 && gate.needed <= gate.inputs.size(), "a gate needs more inputs than it has, or none");
            gates.push_back(std::move(gate));
        });
    }

    std::vector<u32> literals(PyObject* iterable) const {
        std::vector<u32> found = integers<u32>(iterable);
        for (u32 literal : found) require(literal >> 1 <= levels.size() + gates.size(), "a signal is undefined");
        return found;
    }
};

PyObject* py_anneal(PyObject* args) {
    PyObject *gate_list, *level_list, *cells;
    u32 weight;
    long long moves, steps;
    parse(args, "OOILLO", &gate_list, &level_list, &weight, &moves, &steps, &cells);
    require(weight <= 4, "the weight is from 0 to 4");
    Circuit circuit(gate_list, level_list);
    SharedMeter shared(cells);
    unlocked([&] {
        Annealer(circuit.gates, circuit.levels.size(), weight, u64(moves)).run(circuit.levels, moves, steps, shared.meter);
    });
    return list(circuit.levels);
}

PyObject* py_build(PyObject* args) {
    PyObject *gate_list, *root_list, *level_list, *cells;
    int reorder;
    parse(args, "OOOpO", &gate_list, &root_list, &level_list, &reorder, &cells);
    Circuit circuit(gate_list, level_list);
    std::vector<u32> roots = circuit.literals(root_list);
    SharedMeter shared(cells);
    const Block<Node> nodes =
        unlocked([&] { return Builder(shared.meter, circuit.levels, reorder).build(circuit.gates, roots); });
    Owned made(exported(nodes)), edges(list(roots)), order(list(circuit.levels));
    return PyTuple_Pack(3, made.object, edges.object, order.object);
}

PyObject* py_evaluate(PyObject* args) {
    PyObject *node_array, *root_list, *table_array, *cells;
    Py_ssize_t count;
    parse(args, "OOOnO", &node_array, &root_list, &table_array, &count, &cells);
    const View<Node> nodes(node_array);
    const View<double> table(table_array);
    require(count > 0 && table.size() % (2 * size_t(count)) == 0, "the table is not two rows a level");
    const size_t levels = table.size() / (2 * size_t(count));
    const std::vector<u32> roots = integers<u32>(root_list);
    const Diagram bdd = diagram(nodes, levels, roots);
    SharedMeter shared(cells);
    return doubles(2 * roots.size() * count,
                   [&](double* out) { evaluate(bdd, roots, table.data(), levels, count, out, shared.meter); });
}

// The arguments (nodes, root, numbers, meter), with `rows` numbers for each level.
struct Weighted {
    struct Arguments {
        PyObject *nodes, *numbers, *cells;
        Edge root;
        explicit Arguments(PyObject* args) { parse(args, "OIOO", &nodes, &root, &numbers, &cells); }
    } given;
    View<Node> nodes{given.nodes};
    View<double> numbers{given.numbers};
    SharedMeter shared{given.cells};
    size_t levels;
    Diagram whole;
    Weighted(PyObject* args, size_t rows)
        : given(args), levels(numbers.size() / rows), whole(diagram(nodes, levels, {given.root})) {}
};

PyObject* py_condition(PyObject* args) {
    Weighted call(args, 2);
    return doubles(5 * call.levels, [&](double* out) {
        condition(call.whole, call.given.root, call.numbers.data(), call.levels, out, call.shared.meter);
    });
}

PyObject* py_weigh_sets(PyObject* args) {
    Weighted call(args, 1);
    return doubles(call.levels + 1, [&](double* out) {
        weigh_sets(call.whole, call.given.root, call.numbers.data(), call.levels, out, call.shared.meter);
    });
}

PyObject* py_cheapest_sets(PyObject* args) {
    PyObject *node_array, *cost_array;
    parse(args, "OO", &node_array, &cost_array);
    const View<Node> nodes(node_array);
    const View<double> costs(cost_array);
    const Diagram zdd = diagram(nodes, costs.size(), {});
    return doubles(2 * zdd.size, [&](double* out) { cheapest_sets(zdd, costs.data(), out); });
}

PyObject* py_minimal_sets(PyObject* args) {
    PyObject *node_array, *cells;
    Edge root;
    int monotone;
    parse(args, "OIpO", &node_array, &root, &monotone, &cells);
    const View<Node> nodes(node_array);
    const Diagram bdd = diagram(nodes, BOTTOM, {root});
    SharedMeter shared(cells);
    Owned made(exported(unlocked([&] { return minimal_sets(bdd, root, monotone, shared.meter); })));
    return Py_BuildValue("OI", made.object, root);
}

PyObject* py_count_sets(PyObject* args) {
    PyObject *node_array, *size_lists, *cells;
    Edge root;
    parse(args, "OIOO", &node_array, &root, &size_lists, &cells);
    std::vector<std::vector<u64>> sizes;
    each(size_lists, [&](PyObject* counts) { sizes.push_back(integers<u64>(counts)); });
    const View<Node> nodes(node_array);
    const Diagram zdd = diagram(nodes, sizes.size(), {root});
    SharedMeter shared(cells);
    const std::vector<u64> counts = unlocked([&] { return count_sets(zdd, root, sizes, shared.meter); });
    if (counts.empty()) return PyErr_Format(PyExc_OverflowError, "too many sets to count in 64 bits");
    return list(counts);
}

PyObject* py_unite_sets(PyObject* args) {
    PyObject *node_array, *chance_array, *level_list, *cells;
    Edge root;
    parse(args, "OIOOO", &node_array, &root, &chance_array, &level_list, &cells);
    const View<Node> nodes(node_array);
    const View<double> chances(chance_array);
    const size_t levels = chances.size();
    const std::vector<u32> wanted = integers<u32>(level_list);
    const Diagram zdd = diagram(nodes, levels, {root});
    SharedMeter shared(cells);
    return doubles(wanted.size(),
                   [&](double* out) { unite_sets(zdd, root, chances.data(), levels, wanted, out, shared.meter); });
}

template <PyObject* (*function)(PyObject*)>
PyObject* guarded(PyObject*, PyObject* args) {
    try {
        return function(args);
    } catch (const PythonError&) {
    } catch (const OutOfWork&) {
        PyErr_SetString(PyExc_TimeoutError, "past the meter's ceiling");
    } catch (const OutOfMemory&) {
        PyErr_NoMemory();
    } catch (const std::bad_alloc&) {
        PyErr_NoMemory();
    } catch (const std::exception& error) {
        PyErr_SetString(PyExc_ValueError, error.what());
    }
    return nullptr;
}

PyMethodDef functions[] = {
    {"anneal", guarded<py_anneal>, METH_VARARGS, nullptr},
    {"build", guarded<py_build>, METH_VARARGS, nullptr},
    {"evaluate", guarded<py_evaluate>, METH_VARARGS, nullptr},
    {"condition", guarded<py_condition>, METH_VARARGS, nullptr},
    {"minimal_sets", guarded<py_minimal_sets>, METH_VARARGS, nullptr},
    {"count_sets", guarded<py_count_sets>, METH_VARARGS, nullptr},
    {"weigh_sets", guarded<py_weigh_sets>, METH_VARARGS, nullptr},
    {"cheapest_sets", guarded<py_cheapest_sets>, METH_VARARGS, nullptr},
    {"unite_sets", guarded<py_unite_sets>, METH_VARARGS, nullptr},
    {nullptr, nullptr, 0, nullptr},
};

PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_native", "The BDD kernel in C++; see twin.py.", 0, functions,
                          nullptr, nullptr, nullptr, nullptr};

}  // namespace

PyMODINIT_FUNC PyInit__native() { return PyModuleDef_Init(&definition); }
