// The panel of an automaton: its picture or table, and the path of the chosen token.

import { byId, copyAndTell, counted, make, onClick, reveal, save, setText } from "./dom";
import type { Drawing, Filter, LayoutCalls, Lexer, Outcome, Path } from "./protocol";
import { ABANDONED, Runner } from "./runner";

/** A larger picture takes Graphviz seconds, and can hardly be read. */
const MOST_EDGES = 500;
const LAYOUT_SECONDS = 30;
const MOST_NAMED_STATES = 30;

function describe(path: Path): string {
  const names = path.slice(0, MOST_NAMED_STATES).map(([, name]) => name);
  const last = path.length > MOST_NAMED_STATES ? ["…", path.at(-1)?.[1]] : [];
  return [...names, ...last].join(" → ");
}

/** Keeps the choice, if that is still offered. */
function offer(select: HTMLSelectElement, all: string, names: string[]): void {
  const chosen = select.value;
  select.replaceChildren(new Option(all, ""));
  for (const name of names) select.add(new Option(name, name, false, name === chosen));
  select.hidden = names.length < 2 && select.value === "";
}

export class Automaton {
  readonly #layout = new Runner<LayoutCalls>(
    () => new Worker(new URL("./layout.worker.ts", import.meta.url), { type: "module" }),
    LAYOUT_SECONDS,
  );
  readonly #rule = byId("only-rule", HTMLSelectElement);
  readonly #mode = byId("only-mode", HTMLSelectElement);
  readonly #format = byId("format", HTMLSelectElement);
  readonly #picture = byId("picture", HTMLElement);
  readonly #copy = onClick("copy-dot", () => copyAndTell("the DOT", this.#drawing?.dot ?? ""));
  readonly #save = onClick("save-svg", () => {
    if (this.#laidOut && "value" in this.#laidOut.svg) {
      save("automaton.svg", "image/svg+xml", this.#laidOut.svg.value);
    }
  });
  readonly #anyway = onClick("draw-anyway", () => {
    this.#insistedOn = this.#drawing?.dot ?? null;
    this.#render();
  });
  #drawing: Drawing | null = null;
  /** Each of these is a source in DOT. */
  #insistedOn: string | null = null;
  #inLayout: string | null = null;
  #laidOut: { dot: string; svg: Outcome<string>; element: Element | null } | null = null;

  constructor(onFilter: () => void) {
    this.#rule.addEventListener("change", onFilter);
    this.#mode.addEventListener("change", onFilter);
    this.#format.addEventListener("change", () => {
      this.#render();
    });
  }

  get filter(): Filter {
    return { rule: this.#rule.value || null, mode: this.#mode.value || null };
  }

  offer(lexer: Lexer): void {
    offer(this.#rule, "All rules", lexer.rules);
    offer(this.#mode, "All modes", lexer.modes);
  }

  show(drawing: Outcome<Drawing>): void {
    this.#drawing = "value" in drawing ? drawing.value : null;
    if (this.#inLayout !== this.#drawing?.dot) this.#layout.abandon();
    this.#render();
    if ("error" in drawing) setText("automaton-status", `No picture: ${drawing.error}`);
  }

  #render(): void {
    const drawing = this.#drawing;
    const paths = drawing?.paths.filter((path) => path.length > 0) ?? [];
    setText("path", paths.length > 0 ? `Path: ${paths.map(describe).join("; then ")}` : "");
    this.#copy.disabled = drawing === null;
    this.#save.disabled = this.#anyway.hidden = true;
    this.#picture.ariaBusy = "false";
    if (drawing === null) {
      this.#picture.replaceChildren();
      return;
    }
    const size = `${counted(drawing.states, "state")}, ${counted(drawing.edges, "edge")}`;
    const showTable = (reason: string): void => {
      setText("automaton-status", size + reason);
      if (this.#picture.textContent === drawing.table) return;
      this.#picture.replaceChildren(make("pre", "", drawing.table));
      this.#picture.scrollTo(0, 0);
    };
    if (this.#format.value === "table") {
      showTable("");
    } else if (drawing.edges > MOST_EDGES && this.#insistedOn !== drawing.dot) {
      showTable(": too many for a clear picture. Choose one rule or mode.");
      this.#anyway.hidden = false;
    } else if (this.#laidOut?.dot !== drawing.dot) {
      setText("automaton-status", `${size}; drawing…`);
      this.#picture.ariaBusy = "true";
      void this.#layOut(drawing.dot);
    } else if ("error" in this.#laidOut.svg) {
      showTable(`. No picture: ${this.#laidOut.svg.error}`);
    } else if (this.#laidOut.element !== null) {
      setText("automaton-status", size);
      this.#save.disabled = false;
      this.#showPicture(this.#laidOut.element, paths);
    }
  }

  async #layOut(dot: string): Promise<void> {
    if (this.#inLayout !== null) return;
    this.#inLayout = dot;
    const svg = await this.#layout.ask("svg", { dot });
    this.#inLayout = null;
    if (dot === this.#drawing?.dot && !("error" in svg && svg.error === ABANDONED)) {
      // Graphviz has escaped the labels, and the DOT has no links.
      const parse = (text: string) => new DOMParser().parseFromString(text, "image/svg+xml");
      this.#laidOut = {
        dot,
        svg,
        element: "value" in svg ? parse(svg.value).documentElement : null,
      };
    }
    this.#render();
  }

  #showPicture(svg: Element, paths: Path[]): void {
    if (svg.parentNode !== this.#picture) this.#picture.replaceChildren(svg);
    this.#picture.classList.toggle("fitted", this.#format.value === "fitted");
    for (const side of ["width", "height"]) {
      this.#picture.style.setProperty(`--${side}`, svg.getAttribute(side));
    }
    // Graphviz gives each state and edge a title: `s1`, and `s1->s2`.
    const titles = paths.flatMap((path) =>
      path.flatMap(([state], step) => [`s${state}`, `s${path[step - 1]?.[0] ?? ""}->s${state}`]),
    );
    const onPath = new Set(titles);
    for (const part of svg.querySelectorAll(".node, .edge")) {
      const title = part.querySelector("title")?.textContent ?? "";
      part.classList.toggle("on-path", onPath.has(title));
      if (title === (titles.at(-2) ?? "s0")) reveal(this.#picture, part);
    }
  }
}
