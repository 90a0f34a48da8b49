// Keeps all that is shown in step with the rules, the text and the chosen token.

import type { Text } from "@codemirror/state";
import { Automaton } from "./automaton";
import { counted, setText } from "./dom";
import { Generated } from "./generated";
import type { Check, Content, Lexer, Outcome, Subject } from "./protocol";
import { RulesEditor } from "./rules-editor";
import { ABANDONED, type Engine } from "./runner";
import { Tabs } from "./tabs";
import { TextEditor } from "./text-editor";
import { TokenTable } from "./token-table";
import { Tokens } from "./tokens";

const HINT = "Click a token, or move the cursor to it, to see why it won.";
const NO_LEXER = { error: "the rules do not compile" };

/** One request with its effect on the page. It is made again whenever an input changes. */
class Step<T> {
  #done: unknown[] | null = null;

  constructor(
    private readonly inputs: () => unknown[],
    private readonly ask: () => Promise<Outcome<T>> | Outcome<T>,
    private readonly show: (answer: Outcome<T>) => void,
  ) {}

  get isDue(): boolean {
    return !this.#isCurrent(this.#done);
  }

  async run(): Promise<void> {
    const inputs = this.inputs();
    const answer = await this.ask();
    const isAbandoned = "error" in answer && answer.error === ABANDONED;
    this.#done = this.#isCurrent(inputs) && !isAbandoned ? inputs : null;
    if (this.#done !== null) this.show(answer);
  }

  #isCurrent(inputs: unknown[] | null): boolean {
    return this.inputs().every((input, index) => inputs !== null && input === inputs[index]);
  }
}

function summary({ problems, count, lexer }: Check): string {
  if (count === 0) return "No problems";
  if (lexer !== null) return counted(count, "warning");
  const errors = problems.filter((problem) => problem.severity === "error").length;
  return counted(Math.max(errors, 1), "error");
}

export class Workbench {
  readonly rules: RulesEditor;
  readonly text: TextEditor;
  readonly #refresh = (): void => void this.#catchUp();
  readonly #tabs = new Tabs(this.#refresh);
  readonly #automaton = new Automaton(this.#refresh);
  readonly #generated = new Generated();
  readonly #table = new TokenTable((item) => {
    this.#choose({ item });
  });
  /** In the order in which their answers matter. */
  readonly #steps: Pick<Step<unknown>, "isDue" | "run">[];
  /** The last rules that compiled. They stay at work while the next are half typed. */
  #compiled: { doc: Text; rules: string; lexer: Lexer } | null = null;
  #subject: Subject | null = null;
  #isBusy = false;

  constructor(
    private readonly engine: Engine,
    content: Content,
    onEdit: () => void,
  ) {
    this.rules = new RulesEditor(content.rules, engine, () => {
      engine.abandon();
      this.#refresh();
      onEdit();
    });
    this.text = new TextEditor(content.text, onEdit, (subject) => {
      this.#choose(subject);
    });
    this.#steps = [
      this.#colouring(),
      this.#checking(),
      this.#tokenizing(),
      this.#explaining(),
      this.#drawing(),
      this.#generating(),
    ];
    this.#refresh();
  }

  get content(): Content {
    return { rules: this.rules.doc.toString(), text: this.text.doc.toString() };
  }

  /** Undo in each editor brings back what it had. */
  open({ rules, text }: Content): void {
    this.rules.replace(rules);
    this.text.replace(text);
    if (this.#compiled?.doc !== this.rules.doc) this.#compiled = null;
  }

  #choose(subject: Subject | null): void {
    this.#subject = subject;
    this.#refresh();
  }

  async #catchUp(): Promise<void> {
    if (this.#isBusy) return;
    const setBusy = (isBusy: boolean): void => {
      this.#isBusy = isBusy;
      document.querySelector("main")?.setAttribute("aria-busy", String(isBusy));
    };
    setBusy(true);
    try {
      // An editor that is telling of its update takes no other until that has ended.
      await Promise.resolve();
      for (let step; (step = this.#steps.find(({ isDue }) => isDue));) await step.run();
    } finally {
      setBusy(false);
    }
  }

  /** The rules at work and the text, for a request. */
  get #sample(): Content | null {
    return this.#compiled && { rules: this.#compiled.rules, text: this.text.doc.toString() };
  }

  get #isBehind(): boolean {
    return this.#compiled !== null && this.#compiled.doc !== this.rules.doc;
  }

  #colouring() {
    return new Step(
      () => [this.rules.doc],
      () => this.engine.ask("colours", { rules: this.rules.doc.toString() }),
      (answer) => {
        if ("value" in answer) this.rules.showColours(answer.value);
      },
    );
  }

  #checking() {
    return new Step(
      () => [this.rules.doc],
      () => this.engine.ask("check", { rules: this.rules.doc.toString() }),
      (answer) => {
        const check = "value" in answer ? answer.value : null;
        this.rules.showProblems(check?.problems ?? null);
        if (check?.lexer) {
          const doc = this.rules.doc;
          this.#compiled = { doc, rules: doc.toString(), lexer: check.lexer };
          this.#automaton.offer(check.lexer);
        }
        const status = "value" in answer ? summary(answer.value) : `Not compiled: ${answer.error}`;
        setText(
          "rules-status",
          status + (this.#isBehind ? "; the last good rules are at work" : ""),
        );
      },
    );
  }

  #tokenizing() {
    return new Step(
      () => [this.#compiled, this.text.doc],
      () => (this.#sample ? this.engine.ask("tokenize", this.#sample) : NO_LEXER),
      (answer) => {
        const lexer = this.#compiled?.lexer;
        const tokens = "value" in answer && lexer && new Tokens(answer.value, lexer, this.text.doc);
        this.text.showTokens(tokens || null);
        this.#table.show(tokens || null);
        const parts = "error" in answer ? [`No tokens: ${answer.error}`] : [];
        if (tokens) parts.push(counted(tokens.length - tokens.errors, "token"));
        if (tokens && tokens.errors > 0) parts.push(counted(tokens.errors, "error"));
        if (tokens && lexer.hasActions) parts.push("actions are not run");
        setText("text-status", parts.join(", "));
      },
    );
  }

  #explaining() {
    let shown: Subject | null = null;
    return new Step(
      () => [this.#compiled, this.#isBehind, this.text.doc, this.#subject],
      () =>
        this.#sample && this.#subject
          ? this.engine.ask("explain", { ...this.#sample, subject: this.#subject })
          : { value: null },
      (answer) => {
        const account = "value" in answer ? answer.value : null;
        const report = "error" in answer ? `Not explained: ${answer.error}` : account?.report;
        setText("explanation", report ?? HINT);
        this.text.showChosen(account?.span);
        this.#table.choose(account?.item ?? null);
        // Whoever is typing rules keeps their place in them.
        const winners = this.#isBehind ? [] : (account?.rules ?? []);
        this.rules.showWinners(winners, shown !== this.#subject);
        shown = this.#subject;
      },
    );
  }

  #drawing() {
    const stage = () => {
      const tab = this.#tabs.current;
      return tab === "tokens" || tab === "rust" ? null : tab;
    };
    return new Step(
      () => {
        const { rule, mode } = this.#automaton.filter;
        return [stage(), rule, mode, this.#compiled, this.text.doc, this.#subject];
      },
      () => {
        const [shown, sample] = [stage(), this.#sample];
        if (shown === null || sample === null) return NO_LEXER;
        const fields = { ...sample, ...this.#automaton.filter, subject: this.#subject };
        return this.engine.ask("draw", { ...fields, stage: shown });
      },
      (answer) => {
        if (stage() !== null) this.#automaton.show(answer);
      },
    );
  }

  #generating() {
    // Code for other rules than those shown must not be saved by mistake.
    const rules = () => (this.#isBehind ? undefined : this.#compiled?.rules);
    const isShown = () => this.#tabs.current === "rust";
    return new Step(
      () => [isShown(), rules()],
      () => {
        const current = isShown() ? rules() : undefined;
        return current === undefined ? NO_LEXER : this.engine.ask("generate", { rules: current });
      },
      (answer) => {
        if (isShown()) this.#generated.show(answer);
      },
    );
  }
}
