// The table of tokens, a page at a time.

import { byId, make, onClick, reveal, setText } from "./dom";
import type { Token, Tokens } from "./tokens";

const PAGE = 100;

export class TokenTable {
  readonly #rows = byId("token-rows", HTMLTableSectionElement);
  readonly #previous = onClick("previous-page", () => {
    this.#turnTo(this.#first - PAGE);
  });
  readonly #next = onClick("next-page", () => {
    this.#turnTo(this.#first + PAGE);
  });
  #tokens: Tokens | null = null;
  #first = 0;
  #chosen: number | null = null;

  constructor(private readonly onChoice: (item: number) => void) {
    // The rows are one stop for Tab, and the arrows move among them.
    this.#rows.addEventListener("keydown", (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1, Enter: 0, " ": 0 }[event.key];
      if (step === undefined || !(event.target instanceof HTMLTableRowElement)) return;
      event.preventDefault();
      this.#pick(this.#first + event.target.sectionRowIndex + step);
    });
  }

  show(tokens: Tokens | null): void {
    this.#tokens = tokens;
    this.#turnTo(Math.min(this.#first, (tokens?.length ?? 0) - 1));
  }

  choose(item: number | null): void {
    this.#chosen = item;
    if (item !== null && (item < this.#first || item >= this.#first + PAGE)) this.#turnTo(item);
    const row = this.#markChosen();
    if (row !== undefined) reveal(this.#rows.closest(".scroller") ?? this.#rows, row);
  }

  #pick(item: number): void {
    if (this.#tokens?.at(item) === undefined) return;
    this.choose(item);
    this.#rows.rows[item - this.#first]?.focus();
    this.onChoice(item);
  }

  #markChosen(): HTMLTableRowElement | undefined {
    const rows = Array.from(this.#rows.rows);
    const chosen = this.#chosen === null ? undefined : rows[this.#chosen - this.#first];
    for (const row of rows) {
      row.ariaCurrent = row === chosen ? "true" : null;
      row.tabIndex = row === (chosen ?? rows[0]) ? 0 : -1;
    }
    return chosen;
  }

  /** Shows the page that has `item`. */
  #turnTo(item: number): void {
    const [tokens, count] = [this.#tokens, this.#tokens?.length ?? 0];
    this.#first = Math.max(0, item - (item % PAGE));
    const page = Array.from(
      { length: PAGE },
      (_, row) => tokens?.at(this.#first + row) ?? [],
    ).flat();
    const places = tokens?.places(page) ?? [];
    const rows = page.map((token, row) => this.#row(token, places[row], tokens?.quote(token)));
    this.#rows.replaceChildren(...rows);
    this.#markChosen();
    byId("pager", HTMLElement).hidden = count <= PAGE;
    this.#previous.disabled = this.#first === 0;
    this.#next.disabled = this.#first + PAGE >= count;
    const ends = [this.#first + 1, this.#first + page.length].map((n) => n.toLocaleString("en"));
    setText("page", `${ends.join("–")} of ${count.toLocaleString("en")}`);
  }

  #row(token: Token, place = "", quoted = ""): HTMLTableRowElement {
    const name = make("span", token.className, token.isError ? "error" : token.name);
    const text = token.isError ? `${quoted}: ${token.name}` : quoted;
    const row = make("tr", "", ...[place, name, text].map((cell) => make("td", "", cell)));
    row.addEventListener("click", () => {
      this.#pick(token.index);
    });
    return row;
  }
}
