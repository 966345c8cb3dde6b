// Add a spreadsheet's rows and other items to the open study.

import { button, h } from "../core/dom.js";
import { add, together } from "../core/edits.js";
import { addressOf, go } from "../core/routes.js";
import { counted } from "../core/words.js";
import { callout } from "../ui/blocks.js";
import { closeDialog, openDialog } from "../ui/dialog.js";
import { page } from "../ui/heading.js";
import { userList } from "../ui/items.js";
import { Importer } from "./importer.js";
import { understanding } from "./understanding.js";

/** @import {Raw} from "../core/types.js" */

const importer = new Importer(true, addAll);

/** @param {{items: [kind: string, id: string, fields: Raw][], notes: string[]}} additions */
function addAll({ items, notes }) {
  importer.understood = null;
  together(() => items.forEach(([kind, id, fields]) => add(kind, id, fields)));
  if (items.length) go(addressOf((items.find(([kind]) => kind === "worksheet") ?? items[0])[1]));
  openDialog(`Added ${counted(items.length, "item")}`, () => [
    notes.map((note) => h("p", null, note)),
    userList(items.map(([, id]) => id)),
    items.length > 0 && h("p.note", null, "Undo takes them all out again."),
    h(".buttons", null, button("OK", closeDialog, { class: "primary", autofocus: true })),
  ]);
}

export function importPage() {
  const failure = importer.failure && callout("bad", importer.failure);
  if (importer.understood) return h(".page-body.understanding", null, failure, understanding(importer));
  const about = "Its rows and other items are added to this study. Nothing that the study has is changed.";
  return page(
    "Import",
    null,
    h(".narrow-page", importer.dropping(), failure, h("p", null, about), importer.dropZone()),
  );
}
