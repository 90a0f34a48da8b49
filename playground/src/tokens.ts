// The tokens and errors of one version of the text.

import type { Text } from "@codemirror/state";
import type { Items, Lexer, Span } from "./protocol";

/** As many as `editors.css` has. */
const COLOURS = 8;
const LONGEST_QUOTE = 200;

export interface Token extends Span {
  index: number;
  /** For an error, its message. */
  name: string;
  isError: boolean;
  className: string;
}

export class Tokens {
  readonly #kinds: Pick<Token, "name" | "isError" | "className">[];

  constructor(
    private readonly items: Items,
    lexer: Lexer,
    readonly doc: Text,
  ) {
    // By the order of the rules, so that typing in the text changes no colour.
    const order = [...new Set(lexer.rules.map((label) => label.split("#")[0]))];
    const colour = (name: string) => `token-${Math.max(order.indexOf(name), 0) % COLOURS}`;
    this.#kinds = items.names.map(({ name, isError }) => {
      return { name, isError, className: `token ${isError ? "token-error" : colour(name)}` };
    });
  }

  get length(): number {
    return this.items.kinds.length;
  }

  get errors(): number {
    return this.items.kinds.filter((kind) => this.#kinds[kind]?.isError).length;
  }

  at(index: number): Token | undefined {
    const { kinds, starts, ends } = this.items;
    const [kind, from, to] = [this.#kinds[kinds[index] ?? -1], starts[index], ends[index]];
    return kind && from !== undefined && to !== undefined
      ? { ...kind, index, from, to }
      : undefined;
  }

  /** Those that have text in `span`. They are ordered by their ends; an error may lie in a token. */
  *within({ from, to }: Span): Generator<Token> {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      [low, high] = (this.items.ends[middle] ?? 0) <= from ? [middle + 1, high] : [low, middle];
    }
    for (let token = this.at(low); token !== undefined; token = this.at(token.index + 1)) {
      if (token.from < to && token.from < token.to) yield token;
      else if (token.from >= to && !token.isError) return;
    }
  }

  /** The line and the column in characters of each of `tokens`. */
  places(tokens: Token[]): string[] {
    let [offset, column] = [0, 1];
    return tokens.map(({ from }) => {
      const line = this.doc.lineAt(from);
      if (offset < line.from || offset > from) [offset, column] = [line.from, 1];
      column += Array.from(this.doc.sliceString(offset, from)).length;
      offset = from;
      return `${line.number}:${column}`;
    });
  }

  quote({ index, from, to }: Token): string {
    const end = Math.min(to, from + LONGEST_QUOTE);
    const quoted = JSON.stringify(this.doc.sliceString(from, end)) + (end < to ? "…" : "");
    return this.items.bytes[index] ?? quoted;
  }
}
