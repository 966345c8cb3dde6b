// From gates to a BDD.
#pragma once

#include "sift.hpp"
#include "store.hpp"

namespace hazardline {

// True when at least `needed` of its inputs are. An input is a literal: twice a signal's index, plus
// one if negated. Signal 0 is false; the variables follow, and then the gates in their order.
struct Gate {
    u32 needed;
    std::vector<u32> inputs;
};

class Builder {
  public:
    Builder(Meter& meter, std::vector<u32>& levels, bool reorder)
        : meter_(meter), store_(meter), levels_(levels), reorder_(reorder) {}

    // Replaces the literals in `roots` by edges of the diagram.
    Block<Node> build(const std::vector<Gate>& gates, std::vector<u32>& roots) {
        const size_t first = 1 + levels_.size();
        signals_ = first + gates.size();
        live_.assign(signals_, NO);
        std::vector<u32> uses(signals_);
        for (const Gate& gate : gates)
            for (u32 input : gate.inputs) ++uses[input >> 1];
        for (u32 root : roots) ++uses[root >> 1];
        for (size_t v = 0; v < levels_.size(); ++v) live_[v + 1] = store_.decide(levels_[v], NO, YES);

        for (size_t g = 0; g < gates.size(); ++g) {
            Edge result = vote(gates[g]);
            live_[first + g] = result;
            for (u32 input : gates[g].inputs)
                if (--uses[input >> 1] == 0) live_[input >> 1] = NO;
            meter_.show(GATES, i64(g + 1));
        }
        for (u32& root : roots) root = edge(root);
        return store_.finish(roots.data(), roots.size());
    }

  private:
    Edge edge(u32 literal) const { return live_[literal >> 1] ^ (literal & 1); }

    Edge vote(const Gate& gate) {
        // Deepest first: each further input then mostly adds nodes above those already made.
        std::vector<u32> inputs = gate.inputs;
        std::stable_sort(inputs.begin(), inputs.end(),
                         [&](u32 a, u32 b) { return store_[edge(a)].level > store_[edge(b)].level; });
        // live_[signals_ + k] is "at least k of the inputs so far"; it sits there to survive collection.
        const size_t needed = gate.needed, count = inputs.size();
        live_.resize(signals_ + needed + 1, NO);
        Edge* at_least = &live_[signals_];
        at_least[0] = YES;
        for (size_t i = 0; i < count; ++i) {
            const size_t left = count - 1 - i, lowest = needed > left ? needed - left : 1;
            for (size_t k = std::min(needed, i + 1); k >= lowest; --k)
                attempt([&] { at_least[k] = store_.either(at_least[k], store_.both(at_least[k - 1], edge(inputs[i]))); });
            if (lowest > 1) at_least[lowest - 1] = NO;
        }
        Edge result = at_least[needed];
        live_.resize(signals_);
        return result;
    }

    template <class Operation>
    void attempt(Operation operation) {
        if (store_.size() > collect_at_) tidy();
        try {
            operation();
        } catch (const OutOfMemory&) {
            size_t before = store_.size();
            tidy();
            if (store_.size() > before - before / 8) throw;
            operation();
        }
    }

    void tidy() {
        store_.collect(live_.data(), live_.size());
        if (reorder_ && store_.size() > sift_at_) {
            sift(store_, live_, levels_, meter_);
            sift_at_ = std::max(sift_at_, 2 * store_.size());
        }
        collect_at_ = std::max(collect_at_, (reorder_ ? 2 : 3) * store_.size());
    }

    Meter& meter_;
    Store store_;
    std::vector<u32>& levels_;
    const bool reorder_;
    std::vector<Edge> live_;
    size_t signals_ = 0, sift_at_ = 1 << 12, collect_at_ = reorder_ ? 1 << 13 : 3 << 20;
};

}  // namespace hazardline
