import { ask, messageOf } from "./core/api.js";
import { h, show } from "./core/dom.js";
import { keepInStep } from "./core/saving.js";
import { catalogue } from "./core/study.js";
import { openWorkbench } from "./pages/shell.js";
import { startPage } from "./pages/start.js";
import { callout } from "./ui/blocks.js";

async function begin() {
  try {
    const [first, forms] = await Promise.all([ask("study"), ask("forms")]);
    Object.assign(catalogue, forms);
    if (first.start) show(startPage(first.start));
    else {
      keepInStep(first);
      openWorkbench();
    }
  } catch (error) {
    show(() => h(".start", null, callout("bad", "The study cannot be shown", messageOf(error))));
  }
}

begin();
