// Improves an order of the variables before any diagram is built, by simulated annealing.
//
// Read the variables in order, and settle each gate as soon as its last variable is read. What must be
// remembered on the way bounds the width of the BDD: a bit for each settled signal that two or more open
// gates still need, and a bit for each open gate that has taken in some of its inputs. The cost of an
// order is the sum over the levels of a power of that count.
#pragma once

#include "build.hpp"

namespace hazardline {

class Annealer {
  public:
    // An open gate counts for `weight` quarters of a bit, since an input often settles it early.
    Annealer(const std::vector<Gate>& gates, size_t variables, u32 weight, u64 seed)
        : first_(u32(variables) + 1), signals_(first_ + u32(gates.size())), weight_(int(weight)), state_(seed),
          inputs_(signals_), users_(signals_), settled_(signals_), opened_(signals_), change_(variables),
          under_(signals_) {
        for (u32 gate = first_; gate < signals_; ++gate)
            for (u32 input : gates[gate - first_].inputs) {
                inputs_[gate].push_back(input >> 1);
                users_[input >> 1].push_back(gate);
                ++wires_;
            }
        // No library function is called, so that every machine finds the same order.
        for (double power = 1; power < 1e280 && powers_.size() <= 8 * size_t(signals_); power *= GROWTH)
            powers_.push_back(power);
    }

    // Makes `moves` moves, or as many as `steps` pay for.
    void run(std::vector<u32>& levels, i64 moves, i64 steps, Meter& meter) {
        const i64 price = 1 + (wires_ + signals_) / 32;
        moves = std::min(moves, steps / price);
        if (levels.size() < 2 || first_ == signals_) return;
        Order order(levels.size()), best, tried;
        for (u32 variable = 0; variable < levels.size(); ++variable) order[levels[variable]] = variable + 1;
        double current = cost(best = order), lowest = current;
        for (i64 left = moves; left > 0; --left) {
            meter.spend(price);
            change(tried = order);
            if (tried == order) continue;
            const double own = cost(tried), allowed = HEAT * double(left) / double(moves) * below(1024) / 1024;
            if (own > current * (1 + allowed)) continue;
            current = own;
            order.swap(tried);
            if (current < lowest) lowest = current, best = order;
        }
        for (u32 level = 0; level < best.size(); ++level) levels[best[level] - 1] = level;
    }

  private:
    using Order = std::vector<u32>;  // the signal at each level

    static constexpr double GROWTH = 1.055;  // for a quarter of a bit; most combinations of bits never occur
    static constexpr double HEAT = 0.03;

    u32 below(size_t limit) {
        state_ = state_ * 6364136223846793005ull + 1442695040888963407ull;
        return u32((state_ >> 32) * limit >> 32);
    }

    double cost(const Order& order) {
        for (u32 level = 0; level < order.size(); ++level) settled_[order[level]] = level;
        for (u32 gate = first_; gate < signals_; ++gate) {
            u32 last = 0;
            for (u32 input : inputs_[gate]) last = std::max(last, settled_[input]);
            settled_[gate] = opened_[gate] = last;
        }
        std::fill(change_.begin(), change_.end(), 0);
        for (u32 signal = 1; signal < signals_; ++signal) {
            if (signal >= first_) change_[opened_[signal]] += weight_, change_[settled_[signal]] -= weight_;
            if (users_[signal].empty()) continue;
            // Once a signal has one user left, that gate takes it in.
            u32 last = users_[signal][0], until = settled_[signal];
            for (size_t i = 1; i < users_[signal].size(); ++i) {
                const u32 user = users_[signal][i];
                until = std::max(until, std::min(settled_[user], settled_[last]));
                last = settled_[user] > settled_[last] ? user : last;
            }
            change_[settled_[signal]] += 4, change_[until] -= 4;
            opened_[last] = std::min(opened_[last], until);
        }
        double sum = 0;
        int width = 0;
        for (int change : change_) sum += powers_[std::min(size_t(width += change), powers_.size() - 1)];
        return sum;
    }

    // Moves or reverses a run of variables, or draws those under one gate together.
    void change(Order& order) {
        const size_t count = order.size();
        const auto start = order.begin();
        const u32 kind = below(10);
        if (kind < 4) {
            const size_t length = kind ? 1 + below(1 + below(1 + below(count / 2))) : 1, places = count - length + 1;
            const size_t from = below(places), close = std::clamp<size_t>(from + below(41), 20, places + 19) - 20;
            const size_t to = below(2) ? below(places) : close;
            if (to < from) std::rotate(start + to, start + from, start + from + length);
            else std::rotate(start + from, start + from + length, start + to + length);
        } else if (kind == 4) {
            const size_t length = 2 + below(1 + below(count - 1)), from = below(count - length + 1);
            std::reverse(start + from, start + from + length);
        } else {
            mark_under(first_ + below(signals_ - first_));
            const auto place = start + below(count);
            if (kind < 8) std::stable_partition(place, order.end(), [&](u32 signal) { return under_[signal] == mark_; });
            else std::stable_partition(start, place, [&](u32 signal) { return under_[signal] != mark_; });
        }
    }

    void mark_under(u32 gate) {
        ++mark_;
        pending_.assign(1, gate);
        for (size_t i = 0; i < pending_.size(); ++i)
            for (u32 input : inputs_[pending_[i]])
                if (std::exchange(under_[input], mark_) != mark_) pending_.push_back(input);
    }

    const u32 first_, signals_;
    const int weight_;
    u64 state_;
    i64 wires_ = 0;
    u32 mark_ = 0;
    std::vector<std::vector<u32>> inputs_, users_;
    std::vector<u32> settled_, opened_;  // the levels at which a signal is known, and a gate first holds something
    std::vector<int> change_;
    std::vector<u32> under_, pending_;
    std::vector<double> powers_;
};

}  // namespace hazardline
