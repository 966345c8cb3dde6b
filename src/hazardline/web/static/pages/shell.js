// What stands around every page of an open study, and which page the address asks for.

import { studyAddress } from "../core/api.js";
import { afterDrawing, button, h, redraw, show } from "../core/dom.js";
import { history, travel } from "../core/edits.js";
import { chordOf } from "../core/keys.js";
import { preference } from "../core/preferences.js";
import { addressOf, go, route } from "../core/routes.js";
import { saving } from "../core/saving.js";
import { itemsOf, kindOf, study } from "../core/study.js";
import { finishDraft, isTyping } from "../forms/entry.js";
import { focusSlot } from "../forms/focus.js";
import { finishAllTyping, goToRow, isTypingInSheet } from "../sheet/page.js";
import { callout } from "../ui/blocks.js";
import { completionList, withdraw } from "../ui/completion.js";
import { closeDialog, dialogs, tell } from "../ui/dialog.js";
import { findingCounts } from "../ui/findings.js";
import { openSearch } from "../ui/search.js";
import { blockingDialog, saveState, troubleBanner } from "../ui/trouble.js";
import { actionsPage } from "./actions.js";
import { criteriaPage } from "../criteria/page.js";
import { findingsPage } from "./findings.js";
import { importPage } from "./import.js";
import { arriveAt, itemPage } from "./item.js";
import { listPage, othersPage } from "./list.js";
import { bowTiesPage, reportsPage } from "./outputs.js";
import { overviewPage } from "./overview.js";
import { MENU, otherKinds, PAGE_TITLES, titleOfKind } from "./sections.js";
import { teamPage } from "./team.js";
import { whatIfPage } from "./what-if.js";

/** @import {Child} from "../core/dom.js" */
/** @import {Route} from "../core/routes.js" */

/** @type {Record<string, (asked: Route) => Child>} */
const PAGES = {
  overview: overviewPage,
  findings: findingsPage,
  actions: actionsPage,
  criteria: criteriaPage,
  "bow-ties": bowTiesPage,
  others: othersPage,
  team: teamPage,
  "what-if": whatIfPage,
  import: importPage,
  reports: reportsPage,
  list: listPage,
  item: itemPage,
};

export function openWorkbench() {
  addEventListener("hashchange", arrive);
  addEventListener("resize", redraw);
  addEventListener("keydown", onKey);
  addEventListener("click", followLink);
  addEventListener("pagehide", finishTyping);
  addEventListener("beforeunload", (event) => {
    finishTyping();
    if (saving.queue.length) event.preventDefault();
  });
  show(shell);
  arrive();
}

function finishTyping() {
  finishDraft();
  finishAllTyping();
}

/**
 * A link to where the page already is must still lead to its field.
 * @param {MouseEvent} event
 */
function followLink(event) {
  const address = /** @type {Element} */ (event.target).closest?.("a[href^='#']")?.getAttribute("href");
  if (!address || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(address);
}

function arrive() {
  finishTyping();
  withdraw();
  closeDialog();
  const { page, name, at } = route();
  const item = page === "item" ? study.items.get(name) : undefined;
  // The page is the worksheet's or the tree's, and must outlast the row or gate that led to it.
  if (item?.parent && !item.keptIn) window.history.replaceState(null, "", addressOf(item.parent));
  if (item?.kind === "row") return goToRow(item, at ?? []);
  if (item) arriveAt(item, at ?? []);
  if (item && at) afterDrawing(() => focusSlot(item.id, at));
}

/** @param {"undo" | "redo"} way */
function step(way) {
  finishTyping();
  const made = travel(way);
  if (!made) return tell(`There is nothing to ${way}.`);
  // Show what changed: the row if it is in a worksheet, and else the page on which the change was made.
  const edit = made.edits.find(({ item }) => study.items.get(item ?? "")?.kind === "row");
  const row = study.items.get(edit?.item ?? "");
  const [here, renamed] = [route().name, made.edits.find(({ op }) => op === "rename")];
  if (renamed?.item === here) go(addressOf(renamed.value), true);
  else if (!renamed && made.address !== location.hash) go(made.address);
  if (row && document.querySelector("div.grid"))
    goToRow(row, (edit?.path ?? []).slice(0, document.querySelector(".details") ? 9 : 2));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const chord = chordOf(event);
  const isOwnText =
    isTyping() || isTypingInSheet() || document.activeElement?.matches("dialog *, .filter, .own");
  if (chord === "Ctrl+K") openSearch();
  else if (chord === "Ctrl+S") {
    finishTyping();
    tell(saving.trouble || "Every edit is saved as you make it.");
  } else if ((chord === "Ctrl+Z" || chord === "Ctrl+Y") && !isOwnText) {
    step(chord === "Ctrl+Y" || event.shiftKey ? "redo" : "undo");
  } else return;
  event.preventDefault();
}

function shell() {
  const asked = route();
  document.title = `${study.title} · Hazardline`;
  const isProjected =
    preference("projector", false) && placeInMenu(asked) === "worksheet" && asked.page === "item";
  return [
    h(
      ".shell",
      { class: [isProjected && "projector", saving.isBehind && "stale"] },
      topBar(),
      troubleBanner(),
      menu(asked),
      h("main", null, pageFor(asked)),
    ),
    completionList(),
    dialogs(),
    blockingDialog(),
  ];
}

/**
 * If one page fails, the menu, undo and saving must go on.
 * @param {Route} asked
 */
function pageFor(asked) {
  try {
    return (Object.hasOwn(PAGES, asked.page) ? PAGES[asked.page] : overviewPage)(asked);
  } catch (error) {
    reportError(error);
    return h(
      ".page-body",
      null,
      callout("bad", "Hazardline failed on this page. Please report it.", `${error}`),
    );
  }
}

function topBar() {
  const keepFocus = { onmousedown: (/** @type {Event} */ event) => event.preventDefault() };
  return h(
    "header.top",
    null,
    h("a.brand", { href: "#/" }, "Hazardline"),
    h("a.studies", { href: studyAddress("start"), title: "Open or make another study" }, "Studies"),
    h("span.title", { title: study.place }, study.title),
    button(["Search", h("kbd", null, "Ctrl+K")], openSearch, { class: "search-button" }),
    button("Undo", () => step("undo"), { ...keepFocus, disabled: !history.undo.length, title: "Ctrl+Z" }),
    button("Redo", () => step("redo"), { ...keepFocus, disabled: !history.redo.length, title: "Ctrl+Y" }),
    saveState(),
  );
}

/** @param {Route} asked */
function placeInMenu({ page, name }) {
  if (page !== "list" && page !== "item") return `/${page}`;
  const item = study.items.get(name);
  const kind = page === "list" ? name : (study.items.get(item?.parent ?? "") ?? item)?.kind;
  if (otherKinds().some((each) => each.name === kind)) return "/others";
  return { action: "/actions", criteria: "/criteria", project: "/team" }[kind ?? ""] ?? kind;
}

/** @param {Route} asked */
function menu(asked) {
  const [here, counts] = [placeInMenu(asked), findingCounts()];
  const entry = (/** @type {string} */ name) => {
    const page = name.startsWith("/") && name.slice(1);
    if (!page && !kindOf(name)) return null;
    const kinds =
      page === "others" ? otherKinds().map((kind) => kind.name) : [page === "actions" ? "action" : name];
    const worst = page === "findings" && ["error", "gap", "warning"].find((word) => counts[word]);
    const count = worst
      ? counts.error + counts.gap + counts.warning
      : page === "criteria"
        ? 0
        : itemsOf(...kinds).length;
    return h(
      "a",
      { href: page ? `#/${page}` : `#/list/${name}`, "aria-current": name === here && "page" },
      page ? PAGE_TITLES[page] : titleOfKind(name),
      count > 0 && h("span", { class: worst ? ["badge", worst] : "count" }, count.toLocaleString("en")),
    );
  };
  return h(
    "nav.menu",
    { "aria-label": "Study" },
    MENU.map(([title, names]) => [title && h("h2", null, title), names.map(entry)]),
  );
}
