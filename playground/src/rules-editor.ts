// The editor of the rules, and the list of their problems.

import { type CompletionSource, autocompletion } from "@codemirror/autocomplete";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { Decoration, EditorView, type Tooltip, hoverTooltip, keymap } from "@codemirror/view";
import { button, byId, make, prose } from "./dom";
import { Editor, Layer } from "./editor";
import type { Colour, Fix, Problem, Span } from "./protocol";
import type { Engine } from "./runner";

const colours = new Layer();
const winners = new Layer();

function completions(engine: Engine): CompletionSource {
  return async (context) => {
    if (!context.explicit && context.matchBefore(/(\w|-> |[a-z]\(|#!\[)$/) === null) return null;
    const rules = context.state.doc.toString();
    const answer = await engine.ask("complete", { rules, offset: context.pos });
    return "value" in answer ? { ...answer.value, validFor: /^\w*$/ } : null;
  };
}

async function hover(engine: Engine, rules: string, offset: number): Promise<Tooltip | null> {
  const answer = await engine.ask("hover", { rules, offset });
  if ("error" in answer || answer.value === null) return null;
  const { span, text } = answer.value;
  return { pos: span.from, end: span.to, create: () => ({ dom: make("pre", "hover", text) }) };
}

export class RulesEditor extends Editor {
  /** The rules as they were when the engine last got through them. Others may keep it busy. */
  readonly #checked: { doc: Text | null };

  constructor(rules: string, engine: Engine, onEdit: () => void) {
    const checked: { doc: Text | null } = { doc: null };
    super("rules", "Rules", rules, [
      colours.extension,
      winners.extension,
      autocompletion({ override: [completions(engine)], icons: false, selectOnOpen: false }),
      hoverTooltip(({ state: { doc } }, offset) =>
        doc === checked.doc ? hover(engine, doc.toString(), offset) : null,
      ),
      keymap.of(lintKeymap),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onEdit();
      }),
    ]);
    this.#checked = checked;
  }

  showColours(marks: Colour[]): void {
    const mark = ({ span, role }: Colour) =>
      Decoration.mark({ class: `role-${role}` }).range(span.from, span.to);
    this.view.dispatch({ effects: colours.set(marks.map(mark)) });
  }

  /** `null` if the rules could not be checked. */
  showProblems(found: Problem[] | null): void {
    const [doc, problems] = [this.doc, found ?? []];
    this.#checked.doc = found === null ? null : doc;
    const applier = (fix: Fix) => () => {
      // Its offsets hold only for the text that was checked.
      if (doc !== this.doc) return;
      this.view.dispatch({ changes: fix.edits.map(({ span, insert }) => ({ ...span, insert })) });
      this.view.focus();
    };
    const underline = ({ span, severity, message, help, fixes }: Problem): Diagnostic => ({
      ...span,
      severity,
      message: help === null ? message : `${message}\nhelp: ${help}`,
      actions: fixes.map((fix) => ({ name: fix.title, apply: applier(fix) })),
    });
    const entry = ({ span, line, column, severity, message, help, fixes }: Problem) => {
      const place = button("place", `${line}:${column}`, () => {
        const anchor = Math.min(span.from, this.doc.length);
        this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
        this.view.focus();
      });
      const advice = make("div", "help", ...prose(help ?? ""));
      advice.append(...fixes.map((fix) => button("fix", fix.title, applier(fix))));
      return make(
        "li",
        severity,
        place,
        make("strong", "", ` ${severity}: `),
        ...prose(message),
        advice,
      );
    };
    this.view.dispatch(setDiagnostics(this.view.state, problems.map(underline)));
    byId("problems", HTMLElement).replaceChildren(...problems.map(entry));
    // The list may have grown over the line that is being typed.
    if (this.view.hasFocus) this.reveal(this.view.state.selection.main.head);
  }

  /** Marks the rules with these names. */
  showWinners(names: Span[], isToBeRevealed: boolean): void {
    const ranges = names.flatMap(({ from, to }) => [
      Decoration.line({ class: "winner-line" }).range(this.doc.lineAt(from).from),
      Decoration.mark({ class: "winner" }).range(from, to),
    ]);
    this.view.dispatch({ effects: winners.set(ranges) });
    if (isToBeRevealed && names[0] !== undefined) this.reveal(names[0].from);
  }
}
