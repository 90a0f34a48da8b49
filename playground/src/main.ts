// Starts the page, and connects its menu.

import { byId, copy, notify, onClick } from "./dom";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples";
import { setUpImport } from "./importer";
import type { EngineCalls } from "./protocol";
import { Runner } from "./runner";
import { fromFragment, loadDraft, saveDraft, toFragment } from "./storage";
import { Workbench } from "./workbench";

const ENGINE_SECONDS = 5;

const engine = new Runner<EngineCalls>(
  () => new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" }),
  ENGINE_SECONDS,
);

const menu = byId("examples", HTMLSelectElement);
let isSaved = true;
let isOpeningLink = false;

const workbench = new Workbench(engine, loadDraft() ?? FIRST_EXAMPLE, () => {
  menu.value = "";
  // Looking at a link leaves the draft as it was.
  if (isOpeningLink) return;
  const wasSaved = isSaved;
  isSaved = saveDraft(workbench.content);
  if (wasSaved && !isSaved) notify("The browser does not keep a draft of this, so keep a copy.");
  // The link no longer says what the page shows, and a reload must not go back to it.
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
});

window.addEventListener("beforeunload", (event) => {
  if (!isSaved) event.preventDefault();
});

async function openLink(): Promise<void> {
  if (location.hash === "") return;
  const content = await fromFragment(location.hash).catch(() => null);
  if (content === null) {
    notify("This link cannot be read: it is cut short, changed or too large.");
    return;
  }
  isOpeningLink = true;
  workbench.open(content);
  isOpeningLink = false;
}

window.addEventListener("hashchange", () => void openLink());
void openLink();

onClick("share", async () => {
  history.replaceState(null, "", await toFragment(workbench.content));
  const isCopied = await copy(location.href);
  notify(
    `The link is ${isCopied ? "copied" : "in the address bar"}. It holds the rules and the text.`,
  );
});

menu.append(...Array.from(EXAMPLES.keys(), (name) => new Option(name)));
menu.addEventListener("change", () => {
  const example = EXAMPLES.get(menu.value);
  if (example === undefined) return;
  workbench.open(example);
  // The edit has cleared the menu, so that an example can be opened again after a change.
  menu.selectedIndex = 1 + [...EXAMPLES.values()].indexOf(example);
});

setUpImport(engine, (rules) => {
  workbench.open({ ...workbench.content, rules });
});
