// Probabilities on a finished BDD.
//
// A table has two rows for each level: the probability that the variable is true, and that it is false.
// Every node likewise gets both, as sums of products, so that nothing is ever subtracted from 1.
#pragma once

#include <cmath>

#include "store.hpp"

namespace hazardline {

// The probability of every edge, for one vector.
inline Block<double> edge_values(Diagram bdd, const double* table, Meter& meter) {
    Block<double> value(meter, 2 * bdd.size);
    value[YES] = 1;
    for (size_t i = 1; i < bdd.size; ++i) {
        const Node& node = bdd.nodes[i];
        const double p = table[2 * node.level], q = table[2 * node.level + 1];
        value[2 * i] = p * value[node.high] + q * value[node.low];
        value[2 * i + 1] = p * value[node.high ^ 1] + q * value[node.low ^ 1];
    }
    return value;
}

constexpr size_t LANES = 16;

// A node whose edges point to slots. A slot is used again once its last reader has run, which
// keeps the values of many vectors within the CPU's cache.
struct Instruction {
    u32 level, low, high, result;
};

HAZARDLINE_INLINE void weigh_lanes(double* __restrict result, const double* __restrict p, const double* __restrict high,
                                   const double* __restrict low) {
    for (size_t lane = 0; lane < LANES; ++lane) result[lane] = p[lane] * high[lane] + p[LANES + lane] * low[lane];
}

HAZARDLINE_INLINE void run_tape(const Instruction* tape, size_t length, const double* table, double* slots) {
    for (const Instruction* in = tape; in != tape + length; ++in)
        for (u32 sign = 0; sign < 2; ++sign)
            weigh_lanes(slots + (in->result ^ sign) * LANES, table + 2 * LANES * in->level,
                        slots + (in->high ^ sign) * LANES, slots + (in->low ^ sign) * LANES);
}

// Products and sums are not fused (see setup.py), so the digits are the same at any vector width.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
__attribute__((target("avx2"))) inline void run_tape_avx2(const Instruction* tape, size_t length, const double* table,
                                                          double* slots) {
    run_tape(tape, length, table, slots);
}
inline auto widest_runner() { return __builtin_cpu_supports("avx2") ? run_tape_avx2 : run_tape; }
#else
inline auto widest_runner() { return run_tape; }
#endif

// `table` and `out` have `count` columns; `out` gets two rows for each root.
inline void evaluate(Diagram bdd, const std::vector<u32>& roots, const double* table, size_t levels, size_t count,
                     double* out, Meter& meter) {
    if (count == 1) {
        Block<double> value = edge_values(bdd, table, meter);
        for (size_t row = 0; row < 2 * roots.size(); ++row) out[row] = value[roots[row / 2] ^ (row & 1)];
        return;
    }
    // Going backwards, a node takes a slot at its last reader and frees it where it is computed.
    Block<Instruction> tape(meter, bdd.size);
    Block<u32> slot(meter, bdd.size);
    std::vector<u32> vacant;
    u32 slots = 1;
    auto place = [&](Edge edge) {
        u32& own = slot[edge >> 1];
        if (edge > YES && !own) {
            if (vacant.empty()) vacant.push_back(slots++);
            own = vacant.back();
            vacant.pop_back();
        }
        return own << 1 | (edge & 1);
    };
    for (Edge root : roots) place(root);
    for (size_t i = bdd.size - 1; i > 0; --i) {
        const Node& node = bdd.nodes[i];
        const u32 result = place(Edge(2 * i));
        tape[i] = {node.level, place(node.low), place(node.high), result};
        vacant.push_back(result >> 1);
    }

    Block<double> values(meter, size_t(slots) * 2 * LANES), lanes(meter, 2 * levels * LANES);
    std::fill_n(&values[YES * LANES], LANES, 1.0);
    const auto run = widest_runner();
    for (size_t first = 0; first < count; first += LANES) {
        const size_t width = std::min(LANES, count - first);
        for (size_t row = 0; row < 2 * levels; ++row) std::copy_n(table + row * count + first, width, &lanes[row * LANES]);
        run(tape.data() + 1, bdd.size - 1, lanes.data(), values.data());
        for (size_t row = 0; row < 2 * roots.size(); ++row)
            std::copy_n(&values[(place(roots[row / 2]) ^ (row & 1)) * LANES], width, out + row * count + first);
        meter.spend(i64(bdd.size));
    }
}

// Adds amounts to ranges of levels in constant time and without subtracting: a range is split
// where its ends first differ in binary, and each half is swept outwards from there at the end.
class RangeSums {
  public:
    RangeSums(size_t levels, Meter& meter) : height_(bit_length(levels)), marks_(meter, (height_ + 1) << height_) {}

    void add(size_t first, size_t last, double amount) {
        const size_t row = bit_length(first ^ last) << height_;
        marks_[row + first] += amount;
        if (first != last) marks_[row + last] += amount;
    }

    const double* totals() {
        const size_t width = size_t(1) << height_;
        for (size_t row = 1; row <= height_; ++row)
            for (size_t half = size_t(1) << (row - 1), start = 0; start < width; start += 2 * half) {
                double rising = 0, falling = 0;
                for (size_t up = start, down = start + 2 * half - 1; up < down; ++up, --down) {
                    marks_[up] += rising += marks_[row * width + up];
                    marks_[down] += falling += marks_[row * width + down];
                }
            }
        return marks_.data();
    }

  private:
    static size_t bit_length(size_t n) {
        size_t length = 0;
        for (; n; n >>= 1) ++length;
        return length;
    }
    size_t height_;
    Block<double> marks_;
};

// P(a) - P(b). Where the two are so close that subtracting would lose the answer, it is taken
// branch by branch, and what they have in common drops out exactly.
class Differences {
  public:
    Differences(Diagram bdd, const double* table, const Block<double>& value, Meter& meter)
        : bdd_(bdd), table_(table), value_(value), meter_(meter), known_(meter, 256) {}

    static constexpr double CLOSE = 1e-7;

    // The plain difference, and the size of the numbers that were subtracted.
    std::pair<double, double> rough(Edge a, Edge b) const {
        if (value_[a] + value_[b] <= 1) return {value_[a] - value_[b], value_[a] + value_[b]};
        return {value_[b ^ 1] - value_[a ^ 1], value_[a ^ 1] + value_[b ^ 1]};
    }

    double exact(Edge a, Edge b) {
        if (a == b) return 0;
        const auto [difference, size] = rough(a, b);
        if (std::abs(difference) >= CLOSE * size || (a | b) <= YES) return difference;
        const u64 key = u64(a) << 32 | b;
        if (const Known& known = find(key); known.key) return known.difference;
        meter_.step();
        const Node &x = bdd_[a], &y = bdd_[b];
        const u32 level = std::min(x.level, y.level);
        const double p = table_[2 * level], q = table_[2 * level + 1];
        double result = 0;
        if (p > 0) result += p * exact(x.level == level ? x.high ^ (a & 1) : a, y.level == level ? y.high ^ (b & 1) : b);
        if (q > 0) result += q * exact(x.level == level ? x.low ^ (a & 1) : a, y.level == level ? y.low ^ (b & 1) : b);
        if (++count_ > known_.size() / 2) {
            Block<Known> old(meter_, 2 * known_.size());
            known_.swap(old);
            for (size_t i = 0; i < old.size(); ++i)
                if (old[i].key) find(old[i].key) = old[i];
        }
        find(key) = {key, result};
        return result;
    }

  private:
    struct Known {
        u64 key;
        double difference;
    };
    Known& find(u64 key) {
        for (size_t i = (key * 0x9e3779b97f4a7c15ull) >> 32;; ++i)
            if (Known& known = known_[i & (known_.size() - 1)]; !known.key || known.key == key) return known;
    }

    Diagram bdd_;
    const double* table_;
    const Block<double>& value_;
    Meter& meter_;
    Block<Known> known_;
    size_t count_ = 0;
};

// Five numbers for each level: P(root) and P(not root) given that the variable is true, the same
// given that it is false, and the derivative of P(root).
inline void condition(Diagram bdd, Edge root, const double* table, size_t levels, double* out, Meter& meter) {
    const Block<double> value = edge_values(bdd, table, meter);
    Block<double> reach(meter, 2 * bdd.size);
    RangeSums passing[2] = {{levels, meter}, {levels, meter}};  // paths that do not test the variable
    Differences differences(bdd, table, value, meter);
    std::vector<double> subtracted(levels);

    auto follow = [&](size_t from, Edge edge, double flow) {
        reach[edge] += flow;
        const size_t to = std::min<size_t>(bdd[edge].level, levels);
        if (from < to)
            for (u32 sign = 0; sign < 2; ++sign) passing[sign].add(from, to - 1, flow * value[edge ^ sign]);
    };
    auto each_reached = [&](auto visit) {
        for (size_t edge = 2 * bdd.size - 1; edge > YES; --edge)
            if (const Node& node = bdd[Edge(edge)]; reach[edge] > 0)
                visit(node.level, Edge(node.high ^ (edge & 1)), Edge(node.low ^ (edge & 1)), reach[edge]);
    };

    std::fill_n(out, 5 * levels, 0.0);
    follow(0, root, 1);
    each_reached([&](size_t level, Edge high, Edge low, double flow) {
        double* own = out + 5 * level;
        own[0] += flow * value[high], own[1] += flow * value[high ^ 1];
        own[2] += flow * value[low], own[3] += flow * value[low ^ 1];
        const auto [difference, size] = differences.rough(high, low);
        own[4] += flow * difference;
        subtracted[level] += flow * size;
        follow(level + 1, high, flow * table[2 * level]);
        follow(level + 1, low, flow * table[2 * level + 1]);
    });

    const double *to_true = passing[0].totals(), *to_false = passing[1].totals();
    std::vector<bool> doubtful(levels);
    bool any_doubtful = false;
    for (size_t level = 0; level < levels; ++level) {
        double* own = out + 5 * level;
        own[0] += to_true[level], own[1] += to_false[level], own[2] += to_true[level], own[3] += to_false[level];
        if (std::abs(own[4]) < Differences::CLOSE * subtracted[level]) doubtful[level] = any_doubtful = true, own[4] = 0;
    }
    if (any_doubtful)
        each_reached([&](size_t level, Edge high, Edge low, double flow) {
            if (doubtful[level]) out[5 * level + 4] += flow * differences.exact(high, low);
        });
}

}  // namespace hazardline
