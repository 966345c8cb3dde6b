// How the kinds of item are grouped and named in the menu.

import { catalogue } from "../core/study.js";
import { labelOf } from "../core/words.js";

/** @type {Record<string, string>} */
const TITLES = {
  lopa: "LOPA",
  sif: "Safety functions",
  event: "Basic events",
  model: "Open-PSA models",
  index: "Scored indices",
};

/** What a list says while it is empty. @type {Record<string, string>} */
export const ABOUT = {
  worksheet:
    "A worksheet records one node of a HAZOP, or a PHA, what-if, checklist, FMECA or vulnerability analysis.",
  lopa: "A LOPA finds the risk reduction that a scenario needs. In a worksheet, Alt+L makes one from a row.",
  sif: "A safety function is verified against the target that its rows, risk graphs and LOPAs set.",
  safeguard: "A safeguard is described once, and credited wherever it is independent.",
  equipment: "Tagged devices, with their failure rates. Independence is checked on these tags.",
  parameter: "A figure that is written once, with its source. Type = in any number's field to take it.",
};

/** Kinds, and pages with a "/" before them. @type {[string, string[]][]} */
export const MENU = [
  ["", ["/overview", "/findings"]],
  ["Hazards", ["worksheet", "/actions", "/criteria"]],
  ["Protection", ["lopa", "risk_graph", "safeguard", "sif", "equipment"]],
  ["Risk", ["fault_tree", "event_tree", "event", "/bow-ties", "site", "decision"]],
  ["Study", ["/others", "/team", "/what-if", "/import", "/reports"]],
];

/** @type {Record<string, string>} */
export const PAGE_TITLES = {
  overview: "Overview",
  findings: "Findings",
  actions: "Actions",
  criteria: "Criteria",
  "bow-ties": "Bow-ties",
  others: "Other items",
  team: "Project and team",
  "what-if": "What if",
  import: "Import",
  reports: "Reports",
};

/** @param {string} name */
export function titleOfKind(name) {
  const kind = catalogue.kinds.find((each) => each.name === name);
  return TITLES[name] ?? labelOf(kind?.section ?? name);
}

/** Those with no line of their own in the menu. */
export function otherKinds() {
  const listed = ["action", ...MENU.flatMap(([, names]) => names)];
  return catalogue.kinds.filter(({ name, section, single }) => section && !single && !listed.includes(name));
}
