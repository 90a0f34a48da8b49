// The dialog that turns a flex scanner or a logos enum into rules.

import { byId, notify, onClick, setText } from "./dom";
import type { Engine } from "./runner";

export function setUpImport(engine: Engine, onRules: (rules: string) => void): void {
  const dialog = byId("import", HTMLDialogElement);
  const source = byId("source", HTMLTextAreaElement);
  const choice = byId("which-enum", HTMLSelectElement);
  onClick("open-import", () => {
    dialog.showModal();
  });
  onClick("cancel-import", () => {
    dialog.close();
  });
  source.addEventListener("input", () => {
    choice.hidden = true;
  });
  onClick("translate", async () => {
    const answer = await engine.ask("import", { source: source.value });
    setText("import-error", "error" in answer ? answer.error : "");
    if ("error" in answer) return;
    if (answer.value.length > 1 && choice.hidden) {
      choice.replaceChildren(...answer.value.map(({ name }) => new Option(name)));
      choice.hidden = false;
      choice.focus();
      setText("import-error", "There are several enums: choose one.");
      return;
    }
    const lexer = answer.value[choice.hidden ? 0 : choice.selectedIndex];
    if (lexer === undefined) return;
    onRules(lexer.rules);
    dialog.close();
    notify(lexer.notes.length > 0 ? "Imported. This is left to port:" : "Imported.", lexer.notes);
  });
}
