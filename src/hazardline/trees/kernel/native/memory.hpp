// Work and memory accounting. Every large allocation of the kernel goes through a Block.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace hazardline {

using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i64 = std::int64_t;

struct OutOfWork {};
struct OutOfMemory {};

// The cells that Python shares with a running call; meter.py describes them.
enum Cell { CEILING, MEMORY, WORK, NODES, GATES, CELLS };
static_assert(sizeof(std::atomic<i64>) == sizeof(i64), "the meter's cells are plain 64-bit integers");

class Meter {
  public:
    explicit Meter(void* cells) : cells_(static_cast<std::atomic<i64>*>(cells)), work_(cells_[WORK].load()) {}
    ~Meter() { show(WORK, work_); }

    void step() {
        if ((++work_ & 0xfff) == 0) check();
    }
    void spend(i64 steps) {
        work_ += steps;
        check();
    }
    void check() {
        show(WORK, work_);
        if (work_ > cells_[CEILING].load(std::memory_order_relaxed)) throw OutOfWork{};
    }
    void show(Cell cell, i64 value) { cells_[cell].store(value, std::memory_order_relaxed); }
    i64 work() const { return work_; }

    bool has_room(size_t bytes) const { return i64(held_ + bytes) <= cells_[MEMORY].load(); }
    void take(size_t bytes) {
        if (!has_room(bytes)) throw OutOfMemory{};
        held_ += bytes;
    }
    void give_back(size_t bytes) { held_ -= bytes; }

  private:
    std::atomic<i64>* cells_;
    i64 work_;
    size_t held_ = 0;
};

// A zeroed array that counts against the meter's memory limit.
template <class T>
class Block {
  public:
    explicit Block(Meter& meter, size_t size = 0) : meter_(&meter) { reset(size); }
    Block(Block&& other) noexcept : meter_(other.meter_) { swap(other); }
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block() { release(); }

    // Drops the contents first, so that the old and the new array are never held together.
    void reset(size_t size) {
        release();
        if (!size) return;
        meter_->take(size * sizeof(T));
        data_ = static_cast<T*>(allocate(size * sizeof(T)));
        if (!data_) {
            meter_->give_back(size * sizeof(T));
            throw OutOfMemory{};
        }
        size_ = size;
    }
    void resize(size_t size) {
        Block larger(*meter_, size);
        if (size_ && size) std::memcpy(larger.data_, data_, std::min(size, size_) * sizeof(T));
        swap(larger);
    }
    void reserve(size_t size) {
        if (size > size_) resize(std::max(size, size_ + size_ / 2));
    }
    void zero() { std::fill(data_, data_ + size_, T{}); }
    void swap(Block& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
    }

    T& operator[](size_t i) { return data_[i]; }
    const T& operator[](size_t i) const { return data_[i]; }
    T* data() const { return data_; }
    size_t size() const { return size_; }

  private:
#if defined(__linux__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
    // The tables are read at random, and on small pages most reads would also miss the TLB.
    static constexpr size_t HUGE_PAGE = size_t(2) << 20;
    static size_t whole_pages(size_t bytes) { return (bytes + HUGE_PAGE - 1) & ~(HUGE_PAGE - 1); }
    static void* allocate(size_t bytes) {
        if (bytes < HUGE_PAGE / 2) return std::calloc(bytes, 1);
        bytes = whole_pages(bytes);
        void* mapped = mmap(nullptr, bytes + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (mapped == MAP_FAILED) return nullptr;
        size_t before = whole_pages(size_t(mapped)) - size_t(mapped);
        char* start = static_cast<char*>(mapped) + before;
        if (before) munmap(mapped, before);
        munmap(start + bytes, HUGE_PAGE - before);
        madvise(start, bytes, MADV_HUGEPAGE);
        return start;
    }
    static void deallocate(void* data, size_t bytes) {
        if (bytes < HUGE_PAGE / 2) std::free(data);
        else munmap(data, whole_pages(bytes));
    }
#else
    static void* allocate(size_t bytes) { return std::calloc(bytes, 1); }
    static void deallocate(void* data, size_t) { std::free(data); }
#endif

    void release() {
        if (!data_) return;
        deallocate(data_, size_ * sizeof(T));
        meter_->give_back(size_ * sizeof(T));
        data_ = nullptr;
        size_ = 0;
    }

    Meter* meter_;
    T* data_ = nullptr;
    size_t size_ = 0;
};

}  // namespace hazardline
