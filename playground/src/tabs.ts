// The row of tabs. The arrow keys move along it.

import { byId } from "./dom";
import type { Stage } from "./protocol";

export type Tab = "tokens" | Stage | "rust";

export class Tabs {
  current: Tab = "tokens";
  readonly #buttons = Array.from(document.querySelectorAll<HTMLElement>("[role=tab]"));

  constructor(onChange: () => void) {
    const select = (tab: HTMLElement | undefined): void => {
      if (tab === undefined) return;
      this.current = tab.id as Tab;
      this.#show();
      tab.focus();
      onChange();
    };
    this.#buttons.forEach((tab, index) => {
      tab.addEventListener("click", () => {
        select(tab);
      });
      tab.addEventListener("keydown", (event) => {
        const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
        if (next === undefined) return;
        event.preventDefault();
        select(this.#buttons.at(next % this.#buttons.length));
      });
    });
    this.#show();
  }

  #show(): void {
    const shown = byId(this.current, HTMLElement).getAttribute("aria-controls");
    for (const tab of this.#buttons) {
      tab.ariaSelected = String(tab.id === this.current);
      tab.tabIndex = tab.id === this.current ? 0 : -1;
    }
    for (const panel of document.querySelectorAll<HTMLElement>("[role=tabpanel]")) {
      panel.hidden = panel.id !== shown;
      panel.setAttribute("aria-labelledby", this.current);
    }
  }
}
