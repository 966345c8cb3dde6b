"""A LOPA's SIL by the escalation matrix."""

from __future__ import annotations

from typing import Any

from hazardline.core.codes import MISSING_FIELD
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import within
from hazardline.core.numerals import LEEWAY, exceeds
from hazardline.core.sil import Sil
from hazardline.core.working import Named, Term, apply
from hazardline.hazards.criteria import Criteria, study_criteria
from hazardline.hazards.scales import Class
from hazardline.targets.lopa_analysis import Assessed


def read_matrix(assessed: list[Assessed], demand: Named, context: Context) -> None:
    criteria = study_criteria(context)
    if not criteria.escalation_matrices:
        message = "The criteria have no `escalation_matrix`. The preset three-stage has one."
        raise Mistake(MISSING_FIELD, message, "sil_method")
    with within("sil_method"):
        likelihood = criteria.likelihood.of_frequency(demand.value)
    for each in assessed:
        severity, escalation = each.category.severity, each.figures["escalation"]
        if severity is None:
            message = f"The escalation matrix needs the severity for {each.category.name}."
            raise Mistake(MISSING_FIELD, message, "severity")
        step = min(step for step in criteria.escalation_matrices if not exceeds(escalation.value, step))
        sil = criteria.escalation_matrices[step].at(likelihood, severity)
        each.figures.update(sil_by_matrix=sil, sil=max(sil, each.figures.get("sil", Sil.NONE)))
        each.figures["matrix_cell"] = {
            "likelihood": likelihood.shown,
            "severity": severity.shown,
            "escalation": step,
        }
        each.by_matrix = _for_samples(criteria, severity, demand, escalation, sil)
        context.reasons.append(
            f"The escalation matrix gives {sil} at demand class {likelihood.id}, severity {severity.id} and "
            f"an escalation of up to {step:.0%}."
        )


def _for_samples(criteria: Criteria, severity: Class, demand: Named, escalation: Named, now: Sil) -> Term:
    def cell(demands: Any, escalations: Any) -> Any:
        import numpy as np

        matrices, classes = criteria.escalation_matrices, list(criteria.likelihood)
        table = np.array([[matrix.at(row, severity) for row in classes] for matrix in matrices.values()])
        steps = np.searchsorted(list(matrices)[:-1], escalations / LEEWAY)
        return table[steps, np.searchsorted([each.lower or 0 for each in classes[1:]], demands * LEEWAY)]

    return apply("escalation matrix", cell, demand, escalation, value=float(now))
