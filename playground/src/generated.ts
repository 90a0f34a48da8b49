// The panel of the generated Rust.

import { EditorState, Transaction } from "@codemirror/state";
import { copyAndTell, counted, onClick, save, setText } from "./dom";
import { Editor } from "./editor";
import type { Outcome } from "./protocol";

export class Generated extends Editor {
  readonly #buttons = [
    onClick("copy-rust", () => copyAndTell("the lexer", this.doc.toString())),
    onClick("save-rust", () => {
      save("lexer.rs", "text/x-rust", this.doc.toString());
    }),
  ];

  constructor() {
    super("generated", "Generated Rust", "", [
      EditorState.readOnly.of(true),
      EditorState.transactionExtender.of(() => ({
        annotations: Transaction.addToHistory.of(false),
      })),
    ]);
  }

  show(code: Outcome<string>): void {
    this.replace("value" in code ? code.value : "");
    for (const button of this.#buttons) button.disabled = "error" in code;
    const size = `${counted(this.doc.lines - 1, "line")}, with no dependency`;
    setText("rust-status", "value" in code ? size : `No lexer: ${code.error}`);
  }
}
