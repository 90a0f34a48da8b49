// The editor of the sample text, coloured by token.

import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { Editor, Layer } from "./editor";
import type { Span, Subject } from "./protocol";
import type { Tokens } from "./tokens";

const chosen = new Layer();
const setTokens = StateEffect.define<Tokens | null>();
const tokensField = StateField.define<Tokens | null>({
  create: () => null,
  update: (old, { effects }) => {
    const effect = effects.find((effect) => effect.is(setTokens));
    return effect === undefined ? old : effect.value;
  },
});

/** Colours only what can be seen. Until an edit has been lexed, the old colours move with it. */
class Painter {
  decorations: DecorationSet = Decoration.none;

  update({ state, startState, changes, view, viewportChanged }: ViewUpdate): void {
    const tokens = state.field(tokensField);
    if (tokens === null) {
      this.decorations = Decoration.none;
    } else if (tokens.doc !== state.doc) {
      this.decorations = this.decorations.map(changes);
    } else if (viewportChanged || tokens !== startState.field(tokensField)) {
      const visible = view.visibleRanges.flatMap((range) => [...tokens.within(range)]);
      const unique = new Map(visible.map((token) => [token.index, token]));
      const marks = [...unique.values()].map(({ from, to, name, className }) =>
        Decoration.mark({ class: className, attributes: { title: name } }).range(from, to),
      );
      this.decorations = Decoration.set(marks, true);
    }
  }
}

/** The character after the cursor; at the end of a line, the one before it. */
function atCursor({ doc, selection }: EditorState): Subject {
  const [offset, line] = [selection.main.head, doc.lineAt(selection.main.head)];
  const last = Array.from(line.text.slice(-2)).pop() ?? "";
  return { offset: offset === line.to ? offset - last.length : offset };
}

/** A click on the right half of a character puts the cursor after it, but means that character. */
function atPointer(view: EditorView, event: MouseEvent): Subject | null {
  const offset = view.posAtCoords(event);
  if (offset === null) return null;
  const { from, to } = view.state.doc.lineAt(offset);
  const isAfter = offset === to || event.clientX < (view.coordsAtPos(offset, 1)?.left ?? 0);
  const before = Array.from(view.state.sliceDoc(Math.max(from, offset - 2), offset)).pop() ?? "";
  return { offset: isAfter ? offset - before.length : offset };
}

export class TextEditor extends Editor {
  constructor(text: string, onEdit: () => void, onChoice: (subject: Subject | null) => void) {
    super("text", "Text", text, [
      // A pasted `\r` stays, since rules can tell it.
      EditorState.lineSeparator.of("\n"),
      EditorView.lineWrapping,
      chosen.extension,
      tokensField,
      ViewPlugin.fromClass(Painter, { decorations: (painter) => painter.decorations }),
      EditorView.domEventHandlers({
        click: (event, view) => {
          onChoice(atPointer(view, event));
        },
      }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, view }) => {
        if (docChanged || selectionSet) onChoice(view.hasFocus ? atCursor(state) : null);
        if (docChanged) onEdit();
      }),
    ]);
  }

  showTokens(tokens: Tokens | null): void {
    this.view.dispatch({ effects: setTokens.of(tokens) });
  }

  showChosen(span: Span | undefined): void {
    const spans = span !== undefined && span.from < span.to ? [span] : [];
    const marks = spans.map(({ from, to }) => Decoration.mark({ class: "chosen" }).range(from, to));
    this.view.dispatch({ effects: chosen.set(marks) });
    if (span !== undefined && !this.view.hasFocus) this.reveal(span.from);
  }
}
