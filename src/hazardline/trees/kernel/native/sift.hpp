// Variable reordering by sifting (Rudell 1993), on a copy of the live nodes with reference counts.
#pragma once

#include <numeric>

#include "store.hpp"

namespace hazardline {

class Sifter {
  public:
    // A variable is known here by the level that it had in `store`.
    Sifter(const Store& store, const std::vector<Edge>& roots, size_t variables, Meter& meter)
        : meter_(meter), cells_(meter, 2 * store.size()), used_(u32(store.size())), at_(variables), level_(variables) {
        std::iota(at_.begin(), at_.end(), 0);
        level_ = at_;
        tables_.reserve(variables);
        for (size_t v = 0; v < variables; ++v) tables_.push_back({Block<u32>(meter, 4), 0});
        cells_[0] = {BOTTOM, NO, NO, 0, 0};
        for (u32 i = 1; i < used_; ++i) {
            const Node& node = store[i << 1];
            cells_[i] = {node.level, hold(node.low), hold(node.high), 0, 0};
            insert(i);
        }
        for (Edge root : roots) hold(root);
    }

    void run() {
        std::vector<u32> widest = at_;
        std::stable_sort(widest.begin(), widest.end(), [&](u32 a, u32 b) { return tables_[a].count > tables_[b].count; });
        for (u32 variable : widest)
            if (tables_[variable].count > 1) place(variable);
    }

    void write(Store& store, std::vector<Edge>& roots, std::vector<u32>& levels) {
        Block<Edge> made(meter_, used_);
        auto moved = [&](Edge edge) { return made[edge >> 1] ^ (edge & 1); };
        auto copy = [&](auto& self, Edge edge) -> void {
            if (edge <= YES || made[edge >> 1]) return;
            const Cell& cell = cells_[edge >> 1];
            self(self, cell.low);
            self(self, cell.high);
            made[edge >> 1] = store.decide(level_[cell.variable], moved(cell.low), moved(cell.high));
        };
        store.clear();
        for (Edge& root : roots) {
            copy(copy, root);
            root = moved(root);
        }
        for (u32& level : levels) level = level_[level];
    }

  private:
    struct Cell {
        u32 variable;
        Edge low, high;
        u32 holders, next;
    };
    struct Table {
        Block<u32> heads;
        size_t count;
    };

    // Tries the variable at every level in both directions, until the diagram has grown too much.
    void place(u32 variable) {
        size_t best_size = size_;
        const u32 start = level_[variable], last = u32(at_.size() - 1);
        u32 best = start;
        auto move_to = [&](u32 target, bool exploring) {
            while (level_[variable] != target && !(exploring && size_ > best_size + best_size / 10)) {
                exchange(level_[variable] - (target < level_[variable]));
                if (size_ < best_size) best_size = size_, best = level_[variable];
            }
        };
        const u32 nearer = start > last / 2 ? last : 0;
        move_to(nearer, true);
        move_to(start, false);
        move_to(last - nearer, true);
        move_to(best, false);
    }

    // Exchanges the variables at `level` and the next. Every node keeps its index and its function.
    void exchange(u32 level) {
        const u32 upper = at_[level], lower = at_[level + 1];
        std::swap(at_[level], at_[level + 1]);
        std::swap(level_[upper], level_[lower]);
        if (!tables_[lower].count) return;
        Table& table = tables_[upper];
        meter_.spend(i64(table.count / 4 + 1));
        u32 moving = 0;
        for (size_t h = 0; h < table.heads.size(); ++h)
            for (u32* link = &table.heads[h]; *link;) {
                Cell& cell = cells_[*link];
                if (cells_[cell.low >> 1].variable != lower && cells_[cell.high >> 1].variable != lower) {
                    link = &cell.next;
                    continue;
                }
                u32 index = std::exchange(*link, cell.next);
                cell.next = std::exchange(moving, index);
                --table.count, --size_;
            }
        while (moving) {
            const u32 index = moving;
            const Cell old = cells_[index];
            moving = old.next;
            auto branch = [&](Edge edge, bool high) {
                const Cell& cell = cells_[edge >> 1];
                return cell.variable != lower ? edge : (high ? cell.high : cell.low) ^ (edge & 1);
            };
            Edge low = make(upper, branch(old.low, false), branch(old.high, false));
            Edge high = make(upper, branch(old.low, true), branch(old.high, true));
            cells_[index] = {lower, low, high, old.holders, 0};
            insert(index);
            release(old.low);
            release(old.high);
            meter_.step();
        }
        fit(tables_[upper]);
        fit(tables_[lower]);
    }

    static u32& head(Table& table, Edge low, Edge high) {
        return table.heads[(((u64(low) << 32 | high) * 0x9e3779b97f4a7c15ull) >> 32) & (table.heads.size() - 1)];
    }

    Edge hold(Edge edge) {
        ++cells_[edge >> 1].holders;
        return edge;
    }

    Edge make(u32 variable, Edge low, Edge high) {
        if (low == high) return hold(low);
        const Edge sign = low & 1;
        low ^= sign, high ^= sign;
        for (u32 i = head(tables_[variable], low, high); i; i = cells_[i].next)
            if (cells_[i].low == low && cells_[i].high == high) return hold(i << 1 | sign);
        u32 index = free_;
        if (index) {
            free_ = cells_[index].next;
        } else {
            cells_.reserve(used_ + 1);
            index = used_++;
        }
        cells_[index] = {variable, hold(low), hold(high), 1, 0};
        insert(index);
        return index << 1 | sign;
    }

    void insert(u32 index) {
        Cell& cell = cells_[index];
        Table& table = tables_[cell.variable];
        cell.next = std::exchange(head(table, cell.low, cell.high), index);
        ++size_;
        if (++table.count > table.heads.size()) fit(table);
    }

    void release(Edge edge) {
        const u32 index = edge >> 1;
        Cell& cell = cells_[index];
        if (--cell.holders || !index) return;
        Table& table = tables_[cell.variable];
        u32* link = &head(table, cell.low, cell.high);
        while (*link != index) link = &cells_[*link].next;
        *link = std::exchange(cell.next, std::exchange(free_, index));
        --table.count, --size_;
        release(cell.low);
        release(cell.high);
    }

    void fit(Table& table) {
        if (table.count <= table.heads.size() && table.heads.size() <= 4 * table.count + 16) return;
        size_t size = 4;
        while (size < table.count + table.count / 2) size *= 2;
        Block<u32> old(meter_, size);
        table.heads.swap(old);
        for (size_t h = 0; h < old.size(); ++h)
            for (u32 i = old[h]; i;) {
                Cell& cell = cells_[i];
                i = std::exchange(cell.next, std::exchange(head(table, cell.low, cell.high), i));
            }
    }

    Meter& meter_;
    Block<Cell> cells_;
    u32 used_, free_ = 0;
    size_t size_ = 0;
    std::vector<Table> tables_;
    std::vector<u32> at_, level_;
};

// `store` must hold only nodes that `roots` reach.
inline void sift(Store& store, std::vector<Edge>& roots, std::vector<u32>& levels, Meter& meter) {
    Sifter sifter(store, roots, levels.size(), meter);
    sifter.run();
    sifter.write(store, roots, levels);
}

}  // namespace hazardline
