// What the editors have in common.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Extension, type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { byId } from "./dom";

/** Decorations that are set all at once, and move with the text until they are set again. */
export class Layer {
  readonly #replace = StateEffect.define<DecorationSet>();
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { changes, effects }) =>
      effects.find((effect) => effect.is(this.#replace))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(ranges: Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.#replace.of(Decoration.set(ranges, true));
  }
}

export class Editor {
  protected readonly view: EditorView;

  /** Tab is left unbound, so that it moves on to the next control. */
  constructor(id: string, label: string, doc: string, extensions: Extension) {
    this.view = new EditorView({
      parent: byId(id, HTMLElement),
      doc,
      extensions: [
        extensions,
        lineNumbers(),
        highlightSpecialChars(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
      ],
    });
  }

  /** A new object after each edit. */
  get doc(): Text {
    return this.view.state.doc;
  }

  /** As one step that can be undone. */
  replace(text: string): void {
    if (text === this.doc.toString()) return;
    this.view.dispatch({
      changes: { from: 0, to: this.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
    });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Scrolls the editor, and never the page, so that `offset` can be seen. */
  protected reveal(offset: number): void {
    const [{ top, height }, scroller] = [this.view.lineBlockAt(offset), this.view.scrollDOM];
    if (
      top + height <= scroller.scrollTop ||
      top + 20 > scroller.scrollTop + scroller.clientHeight
    ) {
      scroller.scrollTop = top - scroller.clientHeight / 3;
    }
  }
}
