import { button, h, textInput } from "../core/dom.js";
import { capital, matcher } from "../core/words.js";
import { allFindings, findingCounts, findingList, standingOf } from "../ui/findings.js";
import { page } from "../ui/heading.js";
import { paged } from "../ui/paging.js";

const asked = { standing: "", filter: "" };

export function findingsPage() {
  const [counts, matches] = [findingCounts(), matcher(asked.filter)];
  const found = allFindings().filter(
    (each) =>
      (!asked.standing || standingOf(each) === asked.standing) &&
      matches(`${each.item} ${each.code} ${each.message}`),
  );
  const choice = (/** @type {string} */ word, /** @type {string} */ label) =>
    button(label, () => (asked.standing = word), { "aria-pressed": `${asked.standing === word}` });
  const choices = Object.entries(counts).map(([word, count]) =>
    choice(word, `${capital(word)}${word === "accepted" ? "" : "s"} ${count}`),
  );
  const tools = [
    textInput(asked.filter, (text) => (asked.filter = text), {
      class: "filter",
      placeholder: "Filter",
      "aria-label": "Filter",
    }),
    h(".tools", null, choice("", "All"), choices),
  ];
  const legend =
    "An error is input that cannot be used. A gap is a target or rule that is not met. A warning is worth a look.";
  const list = found.length ? paged("findings", found, findingList) : h("p.empty", null, "No findings.");
  return page("Findings", tools, h(".narrow-page", null, h("p.note", null, legend), list));
}
