"""The table of item kinds. Each room declares its own."""

from hazardline.core.items import Kind
from hazardline.core.kinds import KINDS as CORE
from hazardline.decisions.kinds import KINDS as DECISIONS
from hazardline.hazards.kinds import KINDS as HAZARDS
from hazardline.risk.kinds import KINDS as RISK
from hazardline.sif.kinds import KINDS as SIF
from hazardline.targets.kinds import KINDS as TARGETS
from hazardline.trees.kinds import KINDS as TREES

KINDS: tuple[Kind, ...] = (*CORE, *HAZARDS, *TREES, *SIF, *TARGETS, *RISK, *DECISIONS)
SECTIONS = {kind.section: kind for kind in KINDS if kind.section}
