// What the page asks the engine, and what that answers. Offsets count units of UTF-16.

export interface Span {
  from: number;
  to: number;
}

export interface Fix {
  title: string;
  edits: { span: Span; insert: string }[];
}

export interface Problem {
  span: Span;
  line: number;
  column: number;
  severity: "error" | "warning";
  message: string;
  help: string | null;
  fixes: Fix[];
}

export interface Lexer {
  modes: string[];
  /** Rules that share a name are numbered, as in `skip#2`. */
  rules: string[];
  hasActions: boolean;
}

export interface Check {
  /** The first of `count`. */
  problems: Problem[];
  count: number;
  lexer: Lexer | null;
}

export interface Colour {
  span: Span;
  role: string;
}

/** Tokens and errors. Item `i` has the name `names[kinds[i]]`, which for an error is its message. */
export interface Items {
  names: { name: string; isError: boolean }[];
  kinds: number[];
  starts: number[];
  ends: number[];
  /** The quoted text of each item that splits a character. */
  bytes: Partial<Record<number, string>>;
}

/** An item by its number, or whatever holds an offset. */
export type Subject = { item: number } | { offset: number };

export interface Account {
  report: string;
  /** Null for skipped text. */
  item: number | null;
  span: Span;
  /** The names of its rules. */
  rules: Span[];
}

export type Stage = "derivatives" | "union" | "subsets" | "minimal";

/** The states that a match passed: the number after `s` in DOT, and the name. */
export type Path = [number, string][];

export interface Drawing {
  dot: string;
  table: string;
  states: number;
  edges: number;
  paths: Path[];
}

export interface Imported {
  name: string;
  rules: string;
  notes: string[];
}

export interface Content {
  rules: string;
  text: string;
}

export interface Filter {
  rule: string | null;
  mode: string | null;
}

/** For each kind of request, its fields and its answer. */
export interface EngineCalls {
  colours: [{ rules: string }, Colour[]];
  check: [{ rules: string }, Check];
  complete: [
    { rules: string; offset: number },
    { from: number; options: { label: string; detail: string }[] },
  ];
  hover: [{ rules: string; offset: number }, { span: Span; text: string } | null];
  tokenize: [Content, Items];
  explain: [Content & { subject: Subject }, Account | null];
  draw: [Content & Filter & { subject: Subject | null; stage: Stage }, Drawing];
  generate: [{ rules: string }, string];
  import: [{ source: string }, Imported[]];
}

export interface LayoutCalls {
  svg: [{ dot: string }, string];
}

export type Outcome<T> = { value: T } | { error: string };

/** A worker says once that it is ready, and then answers each request. */
export type Reply = "ready" | Outcome<unknown> | { crash: string };
