// Shared nodes, and the operations that make them. twin.py describes the layout of a diagram.
#pragma once

#include <vector>

#include "memory.hpp"

#ifdef __GNUC__
#define HAZARDLINE_INLINE inline __attribute__((always_inline))
#else
#define HAZARDLINE_INLINE inline
#endif

namespace hazardline {

using Edge = u32;  // twice the node's index, plus one if complemented
constexpr Edge NO = 0, YES = 1;
constexpr u32 BOTTOM = 0xffffffffu;  // the level of node 0, the terminal

struct Node {
    u32 level;
    Edge low, high;
};

// A finished diagram, in memory that Python owns. Children come before their parents.
struct Diagram {
    const Node* nodes;
    size_t size;
    const Node& operator[](Edge edge) const { return nodes[edge >> 1]; }
};

class Store {
  public:
    explicit Store(Meter& meter) : meter_(meter), nodes_(meter, 256), buckets_(meter, 256), cache_(meter, 256) {
        nodes_[0] = {{BOTTOM, NO, NO}, 0};
    }

    const Node& operator[](Edge edge) const { return nodes_[edge >> 1].node; }
    size_t size() const { return size_; }

    // A node of a BDD. Its low edge is never complemented.
    Edge decide(u32 level, Edge low, Edge high) {
        if (low == high) return low;
        Edge sign = low & 1;
        return unique(level, low ^ sign, high ^ sign) | sign;
    }

    // A node of a ZDD, where NO is the empty family and YES holds only the empty set.
    Edge family(u32 level, Edge without, Edge with) { return with == NO ? without : unique(level, without, with); }

    Edge both(Edge a, Edge b) {
        if (a > b) std::swap(a, b);
        if (a <= YES) return a ? b : NO;
        if ((a ^ b) <= 1) return a == b ? a : NO;
        return conjoin(a, b);
    }
    Edge either(Edge a, Edge b) { return both(a ^ 1, b ^ 1) ^ 1; }

    // The sets of `a` that are not in `b`, or with SUPERSETS those that contain no set of `b`.
    // Both are families of minimal sets. A store serves one operation only, since they share the cache.
    template <bool SUPERSETS>
    Edge without(Edge a, Edge b) {
        if (a == NO) return NO;
        if (a == YES) return b == YES ? NO : YES;
        const Node x = (*this)[a];
        while ((*this)[b].level < x.level) b = (*this)[b].low;
        if (b == NO) return a;
        if (a == b) return NO;
        if (b == YES) return SUPERSETS ? NO : a;
        if (const Memo& memo = cache_[memo_slot(a, b)]; memo.a == a && memo.b == b) return memo.result;
        step();
        const Node y = (*this)[b];
        Edge low, high;
        if (x.level < y.level) {
            low = without<SUPERSETS>(x.low, b);
            high = SUPERSETS ? without<SUPERSETS>(x.high, b) : x.high;
        } else {
            low = without<SUPERSETS>(x.low, y.low);
            high = without<SUPERSETS>(x.high, y.high);
            if (SUPERSETS) high = without<SUPERSETS>(high, y.low);
        }
        Edge result = low == x.low && high == x.high ? a : family(x.level, low, high);
        cache_[memo_slot(a, b)] = {a, b, result};
        return result;
    }

    // Drops every node that `roots` do not reach, and updates them.
    void collect(Edge* roots, size_t count) {
        compact(roots, count);
        buckets_.zero();
        rehash();
        cache_.zero();
    }

    // The nodes that `roots` reach, as a finished diagram. The store cannot be used afterwards.
    Block<Node> finish(Edge* roots, size_t count) {
        buckets_.reset(0);
        cache_.reset(0);
        compact(roots, count);
        Block<Node> finished(meter_, size_);
        for (size_t i = 0; i < size_; ++i) finished[i] = nodes_[i].node;
        nodes_.reset(0);
        return finished;
    }

    void clear() {
        Edge none = NO;
        collect(&none, 1);
    }

  private:
    struct Entry {
        Node node;
        u32 next;  // in the same bucket
    };
    struct Memo {
        Edge a, b, result;
    };

    Edge conjoin(Edge a, Edge b) {
        if (const Memo& memo = cache_[memo_slot(a, b)]; memo.a == a && memo.b == b) return memo.result;
        step();
        const Node x = (*this)[a], y = (*this)[b];
        u32 level = std::min(x.level, y.level);
        Edge a0 = x.level == level ? x.low ^ (a & 1) : a, a1 = x.level == level ? x.high ^ (a & 1) : a;
        Edge b0 = y.level == level ? y.low ^ (b & 1) : b, b1 = y.level == level ? y.high ^ (b & 1) : b;
        prefetch(&nodes_[a0 >> 1]);
        prefetch(&nodes_[b0 >> 1]);
        prefetch(&cache_[memo_slot(std::min(a1, b1), std::max(a1, b1))]);
        prefetch(&nodes_[a1 >> 1]);
        prefetch(&nodes_[b1 >> 1]);
        Edge low = both(a0, b0), high = both(a1, b1);
        Edge result = low == a0 && high == a1 ? a : low == b0 && high == b1 ? b : decide(level, low, high);
        cache_[memo_slot(a, b)] = {a, b, result};
        return result;
    }

    static void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
        __builtin_prefetch(address);
#endif
    }

    static u64 mix(u32 a, u32 b) { return ((u64(a) << 32 | b) * 0x9e3779b97f4a7c15ull) >> 32; }

    // Operations walk nodes in much the order in which they were made. Both tables therefore
    // scatter only within a window that follows the node's index, which stays in the CPU's cache.
    HAZARDLINE_INLINE size_t memo_slot(Edge a, Edge b) const {
        const size_t nearby = (a >> 1) + 3 * (b >> 1) + 7 * (a & 1) + 13 * (b & 1);
        return (mix(a >> 4, b >> 4) + nearby) & (cache_.size() - 1);
    }
    size_t bucket(u32 level, Edge low, Edge high) const {
        const size_t scatter = mix(low + level * 0x9e3779b1u, high) >> 20;
        return ((std::max(low, high) >> 1) + scatter) & (buckets_.size() - 1);
    }

    Edge unique(u32 level, Edge low, Edge high) {
        u32* head = &buckets_[bucket(level, low, high)];
        // A chain runs from new to old, and a node is newer than its children.
        for (u32 i = *head, oldest = std::max(low, high) >> 1; i > oldest; i = nodes_[i].next) {
            const Node& node = nodes_[i].node;
            if (node.low == low && node.high == high && node.level == level) return i << 1;
        }
        if (size_ == nodes_.size()) {
            grow();
            head = &buckets_[bucket(level, low, high)];
        }
        nodes_[size_] = {{level, low, high}, *head};
        *head = size_;
        return size_++ << 1;
    }

    void step() {
        meter_.step();
        if (++misses_ > 2 * cache_.size()) grow_cache();
    }

    void grow() {
        size_t capacity = nodes_.size() * (nodes_.size() < (1u << 18) ? 4 : 2);
        if (capacity > (1u << 30)) throw OutOfMemory{};
        nodes_.resize(capacity);
        Block<u32> larger(meter_, capacity);
        buckets_.swap(larger);
        rehash();
        meter_.show(NODES, size_);
    }

    // A cache that forgets too much makes an operation exponential, so it grows with the misses.
    void grow_cache() {
        misses_ = 0;
        size_t size = cache_.size() * 2;
        if (size > 4 * nodes_.size() || !meter_.has_room(size * sizeof(Memo))) return;
        Block<Memo> old(meter_, size);
        cache_.swap(old);
        for (size_t i = 0; i < old.size(); ++i)
            if (old[i].a) cache_[memo_slot(old[i].a, old[i].b)] = old[i];
    }

    void rehash() {
        for (u32 i = 1; i < size_; ++i) {
            const Node& node = nodes_[i].node;
            nodes_[i].next = std::exchange(buckets_[bucket(node.level, node.low, node.high)], i);
        }
    }

    // `next` serves first as the mark and then as the node's new index.
    void compact(Edge* roots, size_t count) {
        for (u32 i = 0; i < size_; ++i) nodes_[i].next = 0;
        for (size_t r = 0; r < count; ++r) nodes_[roots[r] >> 1].next = 1;
        for (u32 i = size_ - 1; i > 0; --i)
            if (nodes_[i].next) nodes_[nodes_[i].node.low >> 1].next = nodes_[nodes_[i].node.high >> 1].next = 1;
        nodes_[0].next = 0;
        auto moved = [&](Edge edge) { return nodes_[edge >> 1].next << 1 | (edge & 1); };
        u32 kept = 1;
        for (u32 i = 1; i < size_; ++i) {
            Entry& entry = nodes_[i];
            if (entry.next) entry = {{entry.node.level, moved(entry.node.low), moved(entry.node.high)}, kept++};
        }
        for (size_t r = 0; r < count; ++r) roots[r] = moved(roots[r]);
        for (u32 i = 1; i < size_; ++i)
            if (nodes_[i].next) nodes_[nodes_[i].next].node = nodes_[i].node;
        size_ = kept;
        meter_.show(NODES, size_);
    }

    Meter& meter_;
    Block<Entry> nodes_;
    Block<u32> buckets_;
    Block<Memo> cache_;
    u32 size_ = 1;
    size_t misses_ = 0;
};

}  // namespace hazardline
