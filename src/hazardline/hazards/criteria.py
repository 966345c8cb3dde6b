"""A study's calibration: its classes, matrices and limits, resolved from a preset and its own fields."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, get_args

from hazardline.core.codes import MISSING_FIELD, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake, Path
from hazardline.core.inputs import Number
from hazardline.core.number_forms import check_fields, within
from hazardline.core.numerals import exceeds, show
from hazardline.core.quantities import COUNT, PROBABILITY, Quantity
from hazardline.core.sil import Sil, parse_sil
from hazardline.core.words import did_you_mean, fold, quoted
from hazardline.hazards import presets
from hazardline.hazards.codes import NOT_MONOTONE
from hazardline.hazards.criteria_schema import CriteriaSpec, Grid, Preset, Scoring, StudyCriteria
from hazardline.hazards.risk_limits import Limits, resolve_limits
from hazardline.hazards.scales import Class, Matrix, Scale

PRESETS: tuple[str, ...] = get_args(Preset)
GRAPH_CLASSES = ("CA", "CB", "CC", "CD")


@dataclass(frozen=True)
class RiskLevel:
    name: str
    rank: int
    action: bool
    further_analysis: bool | None
    up_to: float | None
    description: str | None
    colour: str | None


class Criteria:
    """Complete and checked. `spec` holds what needs no resolving."""

    def __init__(self, spec: CriteriaSpec, preset: str, overridden: tuple[str, ...]) -> None:
        self.spec = spec
        self.preset = preset
        self.overridden = overridden
        """The fields that the study gives itself."""
        self.risk_limits = Limits({}, {}, None)
        """On risk to people. Only the study's own criteria have any."""
        self.categories = tuple(spec.categories or ())
        self.likelihood = Scale("likelihood", spec.likelihood or {})
        self.severity = Scale("severity", spec.severity or {})
        self.scoring = self._scoring()
        self.levels = self._levels()
        self.matrix = self._risk_matrix()
        self.sil_matrix = self._matrix(spec.sil_matrix, parse_sil, "sil_matrix") if spec.sil_matrix else None
        self.barrier_matrices = self._stack(spec.barrier_matrix, COUNT, "barrier_matrix", needs=0)
        self.escalation_matrices = self._stack(
            spec.escalation_matrix, PROBABILITY, "escalation_matrix", needs=1
        )
        self.lopa_from_severity = self._named(self.severity, "lopa_from_severity")
        self.review_from_likelihood = self._named(self.likelihood, "review_from_likelihood")
        self.tolerable = self._tolerable()
        self.graph_outcomes = self._graph_outcomes()

    def score(self, likelihood: Any, severity: Any) -> Any:
        """Of two weights, as floats or terms."""
        return likelihood * severity if self.scoring == "product" else likelihood + severity

    def category(self, text: str) -> str:
        """Criteria that list no categories take any."""
        known = next((name for name in self.categories if fold(name) == fold(text)), None)
        if self.categories and known is None:
            mend = f"{did_you_mean(text, self.categories)} Others are added under `criteria: categories`."
            raise Mistake(WRONG_VALUE, f"{quoted(text)} is not a category of the criteria.{mend}")
        return known or text

    def drops(self) -> Iterator[tuple[Path, str]]:
        """Where a matrix or a table of limits is not monotone."""
        risk = [(("matrix",), self.matrix.first_drop(lambda level: level.rank))] if self.matrix else []
        sils: list[tuple[Path, Matrix[Sil]]] = [(("sil_matrix",), self.sil_matrix)] if self.sil_matrix else []
        for name, stack in (
            ("barrier_matrix", self.barrier_matrices),
            ("escalation_matrix", self.escalation_matrices),
        ):
            sils += [((name,), matrix) for matrix in stack.values()]
            worsening = list(stack.values())[:: -1 if name == "barrier_matrix" else 1]
            for better, worse in pairwise(worsening):
                pairs = zip(sum(better.cells, []), sum(worse.cells, []), strict=True)  # noqa: RUF017
                if any(one > other for one, other in pairs):
                    yield (name,), f"`{name}` asks for a higher SIL where there is more protection."
        for path, drop in (*risk, *((path, matrix.first_drop(int)) for path, matrix in sils)):
            if drop:
                cell = f"likelihood {self.likelihood[drop[0]].id}, severity {self.severity[drop[1]].id}"
                yield path, f"In `{path[0]}` the cell at {cell} is lower than a rarer or milder neighbour."
        graph = Matrix([self.graph_outcomes[demand] for demand in ("W1", "W2", "W3")])
        if drop := graph.first_drop(int):
            cell = f"W{drop[0] + 1}, X{drop[1] + 1}"
            yield ("risk_graph",), f"In `risk_graph` the outcome at {cell} is lower than a milder neighbour."
        for path, limits in self._tolerable_columns():
            values = [number.value for number in limits if number.value is not None]
            if any(exceeds(worse, milder) for milder, worse in pairwise(values)):
                yield path, f"`{path[0]}` for {path[1]} allows a worse harm more often than a milder one."

    def _tolerable_columns(self) -> Iterator[tuple[Path, list[Number]]]:
        """Each from the mildest harm to the worst."""
        for category, column in self.tolerable.items():
            yield ("tolerable", category), [column[each] for each in self.severity if each in column]
        for group, harms in (self.spec.tolerable_harm or {}).items():
            order = sorted(harms, key=lambda harm: -1 if harm == "injury" else int(harm))
            yield ("tolerable_harm", group), [harms[harm] for harm in order]

    def _scoring(self) -> Scoring:
        unweighted = [each for each in (*self.likelihood, *self.severity) if each.weight is None]
        if unweighted and self.spec.score in ("product", "sum"):
            message = f"A score needs a `weight` on each class, and {quoted(unweighted[0].id)} has none."
            raise Mistake(MISSING_FIELD, message, "score")
        return self.spec.score or ("none" if unweighted else "product")

    def _levels(self) -> list[RiskLevel]:
        levels = []
        says_further = any(spec.further_analysis is not None for spec in (self.spec.levels or {}).values())
        for rank, (name, spec) in enumerate((self.spec.levels or {}).items()):
            if spec.action is None:
                message = "Say whether this level demands action: `action: yes` or `action: no`."
                raise Mistake(MISSING_FIELD, message, "levels", name)
            further = bool(spec.further_analysis) if says_further else None
            levels.append(
                RiskLevel(name, rank, spec.action, further, spec.up_to, spec.description, spec.colour)
            )
        for one, following in pairwise(levels):
            limits_fall = (
                one.up_to is not None and following.up_to is not None and following.up_to <= one.up_to
            )
            if limits_fall or one.action > following.action:
                message = (
                    f"{quoted(following.name)} is no higher than {quoted(one.name)}. List the lowest level "
                    "first."
                )
                raise Mistake(WRONG_VALUE, message, "levels", following.name)
        return levels

    def _risk_matrix(self) -> Matrix[RiskLevel] | None:
        if self.spec.matrix:
            return self._matrix(self.spec.matrix, self._level_named, "matrix")
        if not self.levels:
            return None
        if self.scoring == "none" or any(level.up_to is None for level in self.levels[:-1]):
            message = (
                "Give a `matrix` of levels, or classes with weights and each level's highest score as "
                "`up_to`."
            )
            raise Mistake(MISSING_FIELD, message, "levels")
        return Matrix(
            [
                [self._level_of(self.score(row.weight, each.weight)) for each in self.severity]
                for row in self.likelihood
            ]
        )

    def _level_of(self, score: float) -> RiskLevel:
        for level in self.levels:
            if level.up_to is None or not exceeds(score, level.up_to):
                return level
        raise Mistake(
            WRONG_VALUE, f"No level covers the score {show(score)}. Raise the last `up_to`.", "levels"
        )

    def _level_named(self, text: str) -> RiskLevel:
        """By its name, or by its initials if no other level has them."""
        matches = [level for level in self.levels if fold(level.name) == fold(text)] or [
            level
            for level in self.levels
            if "".join(word[:1] for word in fold(level.name).split("-")) == fold(text)
        ]
        if len(matches) != 1:
            mend = did_you_mean(text, [level.name for level in self.levels]) or " Define it under `levels`."
            raise Mistake(WRONG_VALUE, f"{quoted(text)} does not name one risk level.{mend}")
        return matches[0]

    def _matrix(self, grid: Grid, cell: Callable[[str], Any], *path: str) -> Matrix[Any]:
        try:
            with within(*path):
                return Matrix.read(grid, self.likelihood, self.severity, cell)
        except Mistake as mistake:
            if path[0] in self.overridden:
                raise
            message = (
                f"The `{path[0]}` of the preset {self.preset} does not fit these classes. {mistake.message} "
                "To start from nothing, leave `preset` out."
            )
            raise Mistake(mistake.code, message) from None

    def _stack(
        self, grids: dict[str, Grid] | None, by: Quantity, name: str, needs: int
    ) -> dict[float, Matrix[Sil]]:
        """One matrix for each number of barriers or step of escalation, in rising order."""
        stack = {}
        for key, grid in (grids or {}).items():
            with within(name, key):
                step = by.parse(key)
            stack[step] = self._matrix(grid, parse_sil, name, key)
        if stack and needs not in stack:
            raise Mistake(MISSING_FIELD, f"Add the matrix for {'100%' if needs else '0 barriers'}.", name)
        return dict(sorted(stack.items()))

    def _named(self, scale: Scale, name: str) -> Class | None:
        with within(name):
            return scale.find(text) if (text := getattr(self.spec, name)) else None

    def _tolerable(self) -> dict[str, dict[Class, Number]]:
        table: dict[str, dict[Class, Number]] = {}
        for category, column in (self.spec.tolerable or {}).items():
            for id, number in column.items():
                with within("tolerable", category, id):
                    table.setdefault(self.category(category), {})[self.severity.find(id)] = number
        for group, column in (self.spec.tolerable_harm or {}).items():
            for harm in column.keys() - {"injury"}:
                if not harm.isdecimal():
                    message = (
                        f"{quoted(harm)} is neither `injury` nor the number of deaths from which it holds."
                    )
                    raise Mistake(WRONG_VALUE, message, "tolerable_harm", group, harm)
        return table

    def _graph_outcomes(self) -> dict[str, list[Sil]]:
        graph = self.spec.risk_graph
        assert graph and graph.outcomes and graph.property_up_to, "every preset has the common ones"
        with within("risk_graph", "property_up_to"):
            check_fields(graph.property_up_to, GRAPH_CLASSES[:3])
            limits = [graph.property_up_to[name] for name in GRAPH_CLASSES[:3]]
        if limits != sorted(limits) or exceeds(graph.w1_below or 0, graph.w2_up_to or 0):
            raise Mistake(WRONG_VALUE, "The limits must rise from CA to CC, and from W1 to W2.", "risk_graph")
        with within("risk_graph", "outcomes"):
            check_fields(graph.outcomes, ("W1", "W2", "W3"))
            for demand, cells in graph.outcomes.items():
                if len(cells) != 6:
                    raise Mistake(WRONG_VALUE, "Give six outcomes, for X1 to X6.", demand)
            return {demand: [parse_sil(cell) for cell in cells] for demand, cells in graph.outcomes.items()}


def resolve(own: CriteriaSpec, context: Context, outer: Criteria | None = None, *path: str) -> Criteria:
    """Lay `own` over its preset. With no preset named, that is `outer`, or else the default.

    Criteria that bring their own classes and name no preset start from nothing, since no preset's
    matrices would fit them.
    """
    name: str | None = own.preset or ("none" if own.likelihood or own.severity else None)
    overridden = tuple(key for key in CriteriaSpec.model_fields if key in own.model_fields_set - {"preset"})
    if name is None and outer:
        under, name, inherited = outer.spec, outer.preset, outer.overridden
    else:
        name = name or presets.DEFAULT
        under, inherited = presets.preset(name), ()
        if outer:
            # These do not depend on the classes, so the study's own calibration of them carries over.
            shared = {
                key: getattr(outer.spec, key) for key in ("risk_graph", "tolerable_harm", "consequence_sil")
            }
            under = under.model_copy(update=shared)
    with within(*path):
        criteria = Criteria(
            presets.overlay(under, own), name, tuple(dict.fromkeys((*inherited, *overridden)))
        )
    for where, message in criteria.drops():
        if where[0] in overridden:
            context.report(
                NOT_MONOTONE, f"{message} Check the cells and the order of the classes.", *path, *where
            )
    return criteria


def evaluate(spec: StudyCriteria, context: Context) -> Criteria:
    criteria = resolve(spec, context)
    criteria.risk_limits = resolve_limits(spec, context)
    return criteria


def study_criteria(context: Context) -> Criteria:
    return context.detail("criteria", Criteria)
