"""Runs kernel calls within a memory limit, on both cores, so that Ctrl-C stops them."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Generic, TypeVar

from hazardline.trees import kernel
from hazardline.trees.kernel.meter import CEILING, GATES, NODES, UNLIMITED, WORK, Meter, new_meter

T = TypeVar("T")
Job = Callable[[Meter], T]

DEFAULT_MEMORY = 2 << 30
_QUICK_STEPS = 20_000
_QUICK_LEVELS = 400
_STACK_PER_LEVEL = 1024  # the kernel recurses once or twice for each level
_MOST_STACK = 255 << 20  # Windows refuses more; a level really takes a fraction of the above
_QUIET_SECONDS = 2.0


class TooLarge(Exception):
    """The calculation does not fit the memory limit, or the number of steps that was allowed."""


class Engine:
    """A kernel and its limits.

    `memory` is in bytes. `progress` is given a line of text every second of a long calculation.
    `kernel_name` is "C++" or "Python"; the default is the faster one that is installed.
    """

    def __init__(
        self,
        memory: int = DEFAULT_MEMORY,
        progress: Callable[[str], None] | None = None,
        kernel_name: str | None = None,
    ) -> None:
        self.memory = memory
        self.progress = progress
        self.kernel_name, self.kernel = kernel.load(kernel_name)

    def quickly(self, job: Job[T], levels: int) -> T | None:
        """The job's result if it is so small that it needs no thread, and otherwise None."""
        if levels > _QUICK_LEVELS:
            return None
        try:
            return job(new_meter(self.memory, _QUICK_STEPS))
        except (TimeoutError, MemoryError):
            return None

    def run(self, job: Job[T], levels: int, doing: str, steps: int = UNLIMITED) -> T:
        """The job's result. `levels` is the number of variables in the diagram that it works on."""
        result = self.quickly(job, levels) if steps > _QUICK_STEPS else None
        return self.run_all([job], levels, doing, steps)[0] if result is None else result

    def run_all(self, jobs: Sequence[Job[T]], levels: int, doing: str, steps: int = UNLIMITED) -> list[T]:
        """Run the jobs side by side, each with `steps` steps and an equal share of the memory."""
        meters = [new_meter(self.memory // len(jobs), steps) for _ in jobs]
        results: dict[int, T] = {}

        def work(index: int) -> None:
            results[index] = jobs[index](meters[index])

        def stop() -> None:
            for meter in meters:
                meter[CEILING] = -1

        def describe() -> str:
            return f"{doing}: {sum(meter[WORK] for meter in meters) / 1e6:.0f} million steps"

        try:
            self._supervise([partial(work, index) for index in range(len(jobs))], levels, stop, describe)
        except (TimeoutError, MemoryError):
            raise TooLarge(f"{doing} needs more than {self.limit} allows") from None
        return [results[index] for index in range(len(jobs))]

    def race(self, lanes: Sequence[Sequence[tuple[Job[T], int]]], levels: int, gates: int) -> T:
        """Run each lane's (job, steps) attempts in turn, and the lanes side by side, until one succeeds.

        The winner is the lane that needs the fewest steps, not the first to finish. A lane is stopped
        only when it has taken more steps than that, so the result does not depend on timing.
        """
        race = _Race(lanes, self.memory // len(lanes))

        def describe() -> str:
            done, nodes = max((meter[GATES], meter[NODES]) for meter in race.meters)
            return f"building the diagram: gate {done:,} of {gates:,}, {nodes:,} nodes"

        self._supervise([partial(race.run, lane) for lane in range(len(lanes))], levels, race.stop, describe)
        if not race.winner:
            raise TooLarge(
                f"no order of the variables gave a diagram within {self.limit} and its share of work "
                f"(the best built {race.furthest:,} of {gates:,} gates, over {levels:,} variables)"
            )
        return race.winner[0]

    @property
    def limit(self) -> str:
        slow = " (with the Python kernel, which needs far more than the C++ one)" * (
            self.kernel_name == "Python"
        )
        return f"the memory limit of {self.memory / 2**20:,.6g} MiB{slow}"

    def _supervise(
        self,
        tasks: list[Callable[[], None]],
        levels: int,
        stop: Callable[[], None],
        describe: Callable[[], str],
    ) -> None:
        """Run each task on a thread with a deep stack, while this one stays free to take signals."""
        import threading

        errors: list[BaseException] = []

        def guarded(task: Callable[[], None], done: threading.Event) -> None:
            try:
                task()
            except BaseException as error:
                errors.append(error)
                stop()
            done.set()

        running = []
        started = time.monotonic()
        try:
            usual = threading.stack_size(
                min(_MOST_STACK, (8 << 20) + (levels * _STACK_PER_LEVEL >> 20 << 20))
            )
            try:
                for task in tasks:
                    done = threading.Event()
                    threading.Thread(target=guarded, args=(task, done)).start()
                    running.append(done)
            finally:
                threading.stack_size(usual)
            for done in running:
                while not done.wait(1.0):
                    if self.progress and time.monotonic() - started >= _QUIET_SECONDS:
                        self.progress(f"{describe()} ({self.kernel_name} kernel)")
        finally:
            stop()
            for done in running:
                done.wait()
        if errors:
            raise errors[0]


class _Race(Generic[T]):
    def __init__(self, lanes: Sequence[Sequence[tuple[Job[T], int]]], memory: int) -> None:
        import threading

        self.lanes = lanes
        self.memory = memory
        self.lock = threading.Lock()
        self.meters = [new_meter(memory) for _ in lanes]
        self.spent = [0] * len(lanes)
        self.best = (UNLIMITED, 0)  # the winner's steps and lane
        self.winner: list[T] = []
        self.furthest = 0

    def run(self, lane: int) -> None:
        for job, steps in self.lanes[lane]:
            with self.lock:
                if self.spent[lane] > self.best[0]:
                    return
                meter = self.meters[lane] = new_meter(
                    self.memory, min(steps, self.best[0] - self.spent[lane])
                )
            try:
                result = job(meter)
            except (TimeoutError, MemoryError):
                with self.lock:
                    self.spent[lane] += meter[WORK]
                    self.furthest = max(self.furthest, meter[GATES])
            else:
                self._settle((self.spent[lane] + meter[WORK], lane), [result])
                return

    def stop(self) -> None:
        self._settle((-1, 0), self.winner)

    def _settle(self, score: tuple[int, int], winner: list[T]) -> None:
        with self.lock:
            if score < self.best:
                self.best, self.winner = score, winner
                for meter, spent in zip(self.meters, self.spent, strict=True):
                    meter[CEILING] = min(meter[CEILING], score[0] - spent)
