// Minimal cut sets as a ZDD, and what can be read from it without listing them.
#pragma once

#include <limits>

#include "store.hpp"

namespace hazardline {

// Rauzy's algorithm. In a monotone function a minimal set of the high branch can contain one of the
// low branch only by being equal to it, so the much cheaper plain difference serves.
inline Block<Node> minimal_sets(Diagram bdd, Edge& root, bool monotone, Meter& meter) {
    Store store(meter);
    Block<Edge> sets(meter, 2 * bdd.size);
    Block<bool> wanted(meter, 2 * bdd.size);
    wanted[root] = true;
    // A complemented edge is true when nothing has failed: its one minimal set is the empty one.
    for (size_t i = bdd.size - 1; i > 0; --i)
        if (wanted[2 * i]) wanted[bdd.nodes[i].low] = wanted[bdd.nodes[i].high] = true;
    auto of = [&](Edge edge) { return edge & 1 ? YES : sets[edge]; };
    for (size_t i = 1; i < bdd.size; ++i) {
        if (!wanted[2 * i]) continue;
        const Node& node = bdd.nodes[i];
        const Edge low = of(node.low), high = of(node.high);
        sets[2 * i] = store.family(node.level, low, monotone ? store.without<false>(high, low) : store.without<true>(high, low));
        meter.step();
    }
    root = of(root);
    return store.finish(&root, 1);
}

// Counts by order, as the coefficients of a polynomial; `sizes` has that of each level's variable.
// Empty if a count would not fit in 64 bits.
inline std::vector<u64> count_sets(Diagram zdd, Edge root, const std::vector<std::vector<u64>>& sizes, Meter& meter) {
    struct Span {
        size_t start, lowest, end;  // pool[start] is the count of order `lowest`; orders stop before `end`
        double total;
    };
    std::vector<Span> own;
    for (const auto& counts : sizes) {
        Span span{0, 0, counts.size(), 0};
        while (span.lowest < span.end && !counts[span.lowest]) ++span.lowest;
        for (u64 count : counts) span.total += double(count);
        own.push_back(span);
    }
    Block<Span> spans(meter, zdd.size + 1);
    Block<u64> pool(meter, 64);
    auto span_of = [&](Edge edge) -> Span& { return spans[edge == YES ? zdd.size : edge >> 1]; };
    span_of(YES) = {0, 0, 1, 1};
    pool[0] = 1;
    size_t used = 1;
    for (size_t i = 1; i < zdd.size; ++i) {
        const Node& node = zdd.nodes[i];
        const Span low = span_of(node.low), high = span_of(node.high), variable = own[node.level];
        if (high.total * variable.total == 0) {
            spans[i] = low;
            continue;
        }
        Span span{used, high.lowest + variable.lowest, high.end + variable.end - 1, low.total + high.total * variable.total};
        if (span.total > 1e19) return {};
        if (low.total > 0) span.lowest = std::min(span.lowest, low.lowest), span.end = std::max(span.end, low.end);
        used += span.end - span.lowest;
        pool.reserve(used);
        for (size_t k = low.lowest; k < low.end; ++k) pool[span.start + k - span.lowest] = pool[low.start + k - low.lowest];
        for (size_t j = variable.lowest; j < variable.end; ++j)
            for (size_t k = high.lowest; k < high.end; ++k)
                pool[span.start + j + k - span.lowest] += sizes[node.level][j] * pool[high.start + k - high.lowest];
        spans[i] = span;
        meter.step();
    }
    const Span& top = span_of(root);
    std::vector<u64> counts(std::max<size_t>(top.end, 1));
    std::copy_n(&pool[top.start], top.end - top.lowest, counts.data() + top.lowest);
    return counts;
}

// For each level, the sum over the sets that hold it of the product of their other members' weights;
// and last, the sum over all sets of the whole product.
inline void weigh_sets(Diagram zdd, Edge root, const double* weights, size_t levels, double* out, Meter& meter) {
    Block<double> below(meter, 2 * zdd.size), above(meter, 2 * zdd.size);
    below[YES] = above[root] = 1;
    for (size_t i = 1; i < zdd.size; ++i) {
        const Node& node = zdd.nodes[i];
        below[2 * i] = weights[node.level] * below[node.high] + below[node.low];
    }
    std::fill_n(out, levels, 0.0);
    for (size_t i = zdd.size - 1; i > 0; --i) {
        const Node& node = zdd.nodes[i];
        out[node.level] += above[2 * i] * below[node.high];
        above[node.high] += above[2 * i] * weights[node.level];
        above[node.low] += above[2 * i];
    }
    out[levels] = below[root];
}

// For each edge, the least sum of costs among its sets.
inline void cheapest_sets(Diagram zdd, const double* costs, double* out) {
    std::fill_n(out, 2 * zdd.size, std::numeric_limits<double>::infinity());
    out[YES] = 0;
    for (size_t i = 1; i < zdd.size; ++i) {
        const Node& node = zdd.nodes[i];
        out[2 * i] = std::min(out[node.low], costs[node.level] + out[node.high]);
    }
}

// For each wanted level, the probability that the other members of some set that holds it have all
// failed. A level past the last stands for the union of all sets.
inline void unite_sets(Diagram zdd, Edge root, const double* chances, size_t levels, const std::vector<u32>& wanted,
                       double* out, Meter& meter) {
    Store store(meter);
    constexpr Edge UNKNOWN = BOTTOM;
    // Unions of all the sets under an edge; they serve every level.
    Block<Edge> whole(meter, 2 * zdd.size), holding(meter, 2 * zdd.size);
    Block<bool> known(meter, 2 * zdd.size);
    whole[YES] = YES, known[NO] = known[YES] = true;
    auto join = [&](u32 level, Edge low, Edge high) { return store.decide(level, low, store.either(low, high)); };
    auto unite = [&](auto& self, Edge edge) -> Edge {
        if (!known[edge]) {
            const Edge low = self(self, zdd[edge].low), high = self(self, zdd[edge].high);
            whole[edge] = join(zdd[edge].level, low, high);
            known[edge] = true;
        }
        return whole[edge];
    };

    // These functions are monotone, so only an edge to the terminal is ever complemented, and an
    // error in 1 - p is never larger than a rounding of the result.
    Block<double> value(meter, 1);
    auto value_of = [&](Edge edge) { return edge == YES ? 1.0 : value[edge >> 1]; };
    size_t valued = 1, collect_at = 1 << 20;

    for (size_t w = 0; w < wanted.size(); ++w) {
        Edge result = wanted[w] >= levels ? unite(unite, root) : UNKNOWN;
        if (result == UNKNOWN) {
            for (size_t i = 1; i < zdd.size; ++i) {
                const Node& node = zdd.nodes[i];
                holding[2 * i] = node.level > wanted[w]    ? NO
                                 : node.level == wanted[w] ? unite(unite, node.high)
                                                           : join(node.level, holding[node.low], holding[node.high]);
            }
            meter.spend(i64(zdd.size / 8));
            result = holding[root];
        }
        value.reserve(store.size());
        meter.spend(i64((store.size() - valued) / 16));
        for (; valued < store.size(); ++valued) {
            const Node& node = store[Edge(2 * valued)];
            const double p = chances[node.level];
            value[valued] = p * value_of(node.high) + (1 - p) * value_of(node.low);
        }
        out[w] = value_of(result);
        if (store.size() > collect_at) {
            store.collect(whole.data(), whole.size());
            valued = 1;
            collect_at = std::max(collect_at, 3 * store.size());
        }
    }
}

}  // namespace hazardline
