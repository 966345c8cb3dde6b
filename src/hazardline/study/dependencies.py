"""Which items rest on which, as the evaluation found it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from hazardline.study.engine import Node
from hazardline.study.results import Results


class Dependencies:
    """It follows stages, so two LOPAs that only call on one SIF do not seem to rest on each other."""

    def __init__(self, results: Results) -> None:
        self._engine = engine = results._engine
        self._users: dict[Node, list[Node]] = defaultdict(list)
        for node, outcome in engine.outcomes.items():
            for needed in outcome.stages:
                self._users[needed].append(node)

    def on(self, ids: Iterable[str]) -> dict[str, str]:
        """Every item whose results rest on one of `ids`, nearest first, with the item through which it
        does.
        """
        start = [id for id in ids if self._engine.entry(id)]
        reached = [
            node for id in start for node in dict.fromkeys((Node(id, False), self._engine.last_stage(id)))
        ]
        seen, through = set(reached), dict[str, str]()
        for node in reached:
            for user in self._users.get(node, ()):
                if user not in seen:
                    seen.add(user)
                    reached.append(user)
                    through.setdefault(user.id, node.id)
        for id in start:
            through.pop(id, None)
        return through
