import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { test } from "./page";

const KEYWORDS = "IF = \"if\";\nID = [a-z]+;\nskip ' ';";

test("typing colours the text, and errors come with fixes", async ({ app, page }) => {
  await expect(app.editor("Rules")).toContainText("TIMES  = '*';");
  await app.put("Text", "x+");
  await page.keyboard.type("12-");
  await app.expectTokens(["ID", "PLUS", "NUM", "error"]);
  await expect(app.$("#text .token")).toHaveText(["x", "+", "12", "-"]);

  await app.editor("Rules").press("ControlOrMeta+End");
  await page.keyboard.type("/*😀*/ MINUS = '-'");
  await expect(app.$("#rules .cm-lintRange-error")).toHaveText("'-'");
  await expect(app.$("#rules-status")).toHaveText("1 error; the last good rules are at work");
  await app.button("Insert ;").click();
  await app.expectTokens(["ID", "PLUS", "NUM", "MINUS"]);

  await app.put("Rules", 'ID = [a-z]+;\nX = "x";');
  await expect(app.$("#rules .cm-lintRange-warning")).toHaveText("X");
  await app.button("Move X before ID").click();
  await expect(app.token("x")).toHaveAttribute("title", "X");
});

test("the rules have completion and hover", async ({ app, page }) => {
  await app.put("Rules", "let digit = [0-9];\nA = 'a' ");
  await page.keyboard.type("di");
  await page.getByRole("option", { name: "digit" }).click();
  await page.keyboard.type(";");
  await expect(app.$("#rules-status")).toHaveText("No problems");
  await app.$(".role-token").hover();
  await expect(app.$(".hover")).toContainText('Shortest matches of A: "a0", "a1"');
});

test("a click explains a token, and marks its rule and its path", async ({ app }) => {
  await app.put("Rules", KEYWORDS);
  await app.put("Text", "😀 if iffy");
  await app.token("if").click();
  await expect(app.$("#explanation")).toContainText(
    'IF  matches "if" and wins as the earlier rule',
  );
  await expect(app.$(".winner")).toHaveText("IF");
  await expect(app.$("tr[aria-current]")).toHaveText('1:3IF"if"');
  await app.$("#token-rows tr").last().click();
  await expect(app.$(".chosen")).toHaveText("iffy");
  await expect(app.$(".winner")).toHaveText("ID");

  for (const [tab, size, steps] of [
    ["Derivatives", "7 states, 5 edges", 4],
    ["Union", "8 states, 8 edges", 5],
    ["Subsets", "5 states, 7 edges", 4],
    ["Minimal", "5 states, 7 edges", 4],
  ] as const) {
    await app.open(tab);
    await expect(app.$("#automaton-status")).toHaveText(size);
    await expect(app.$("#path")).toHaveText(new RegExp(`^Path: \\w+( → \\d+){${steps}}$`));
    await expect(app.$("#picture .node.on-path").last()).toBeVisible();
  }
  await expect(app.$("#picture .edge.on-path")).toHaveCount(4);
  await app.$("#only-rule").selectOption("IF");
  await expect(app.$("#automaton-status")).toHaveText("3 states, 2 edges");
});

test("pictures and the Rust can be copied and saved", async ({ app, page }) => {
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const saved = async (button: string) => {
    const [file] = await Promise.all([page.waitForEvent("download"), app.button(button).click()]);
    return readFile(await file.path(), "utf8");
  };
  await app.open("Minimal");
  expect(await saved("Save SVG")).toContain(">LPAREN</text>");
  await app.button("Copy DOT").click();
  await expect.poll(clipboard).toContain("digraph automaton");
  await app.open("Rust");
  const code = await saved("Save lexer.rs");
  expect(code).toContain("pub enum Token");
  await app.button("Copy").click();
  await expect.poll(clipboard).toBe(code);
  await app.put("Rules", "A = ");
  await expect(app.button("Save lexer.rs")).toBeDisabled();
});

test("each example lexes its text, and undo brings back what it replaced", async ({ app }) => {
  await app.put("Rules", KEYWORDS);
  await app.$("#examples").selectOption("JSON");
  await app.editor("Rules").press("ControlOrMeta+z");
  await expect(app.editor("Rules")).toContainText('IF = "if";');
  for (const name of (await app.$("#examples option").allTextContents()).slice(1)) {
    await app.$("#examples").selectOption(name);
    await app.settle();
    await expect(app.$("#rules-status"), name).toHaveText("No problems");
    await expect(app.$("#text-status"), name).toHaveText(/^\d+ tokens(, actions are not run)?$/);
    await app.open("Minimal");
    await expect(app.$("#picture svg"), name).toBeVisible();
  }
});

test("a flex scanner and a logos enum are imported", async ({ app }) => {
  const paste = async (source: string) => {
    await app.$("#source").fill(source);
    await app.button("Replace the rules").click();
  };
  await app.put("Text", "12 ab");
  await app.button("Import…").click();
  await paste("%%\n[0-9 return NUM;\n");
  await expect(app.$("#import-error")).toContainText("line 2");
  await paste('%%\n[0-9]+ return NUM;\n[a-z]+ { count(); return WORD; }\n" " ;\n');
  await app.expectTokens(["NUM", "WORD"]);
  await expect(app.$("#notice")).toContainText("line 3");

  await app.button("Import…").click();
  await paste(`#[derive(Logos)] enum Other { #[token("x")] X }
    #[derive(Logos)] #[logos(skip " ")]
    enum Token { #[regex("[0-9]+")] Digits, #[regex("[a-z]+")] Letters }`);
  await app.$("#which-enum").selectOption("Token");
  await app.button("Replace the rules").click();
  await expect(app.$("#token-rows td:nth-child(2)")).toHaveText([/digits/i, /letters/i]);
});

test("a link carries the rules and the text", async ({ app, page, browser }) => {
  await app.put("Rules", "A = '😀'; B = \"#&%\";");
  await app.put("Text", "😀#&%");
  await app.button("Copy link").click();
  await expect(app.$("#notice")).toContainText("The link is copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = await browser.newPage();
  await other.goto(link);
  await expect(other.locator("#token-rows tr")).toHaveText(['1:1A"😀"', '1:2B"#&%"']);
  await other.goto(link.slice(0, -6));
  await expect(other.locator("#notice")).toContainText("This link cannot be read");
  await other.close();

  await app.put("Text", "😀");
  await app.expectTokens(["A"]);
  await page.reload();
  await app.expectTokens(["A"]);
});

test("markup stays text", async ({ app }) => {
  const markup = "<img src=x onerror=alert(1)></text><script>alert(2)</script>&lt;";
  await app.put("Rules", `A = "${markup}";\nB = "${markup}";`);
  await app.put("Text", `${markup}<b>`);
  await app.token(markup).click();
  await expect(app.$("#token-rows td").nth(2)).toHaveText(`"${markup}"`);
  await expect(app.$("#problems")).toContainText("<img src=x onerror=alert(1)>");
  await expect(app.$("#explanation")).toContainText("<img src=x onerror");
  await app.open("Derivatives");
  await expect(app.$("#picture svg")).toContainText("</script>&lt;");
  await app.open("Rust");
  await expect(app.$("#generated")).toContainText(markup);
  await expect(app.$("body img:not(.cm-widgetBuffer), body script, body b")).toHaveCount(0);
});

test("rules that explode are stopped, and nothing is lost", async ({ app, page }) => {
  await app.put("Rules", "#![max_states(500)] A = [ab]* 'a' [ab]{30};");
  await expect(app.$("#problems")).toContainText("more states than the limit of 500");
  await app.put("Rules", "#![max_states(10000000)] A = [ab]* 'a' [ab]{30};");
  await app.put("Text", "typed meanwhile");
  await expect(app.$("#rules-status")).toContainText("Not compiled: stopped after 5 seconds");
  await app.expectTokens(["ID", "ID"]);

  await page.reload();
  await expect(app.editor("Rules")).toContainText("[ab]{30}");
  await expect(app.editor("Text")).toHaveText("typed meanwhile");
  await app.put("Rules", "ALL = any+;");
  await app.expectTokens(["ALL"]);
});

test("rules over bytes may split a character", async ({ app }) => {
  await app.put("Rules", "#![bytes] BYTE = any;");
  await app.put("Text", "é");
  await expect(app.$("#token-rows td:nth-child(3)")).toHaveText(['b"\\xc3"', 'b"\\xa9"']);
});

test("on a phone's width, the keyboard reaches everything", async ({ app, page }) => {
  await page.setViewportSize({ width: 340, height: 700 });
  await app.editor("Rules").focus();
  await page.keyboard.press("Tab");
  await expect(app.editor("Text")).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await expect(app.$("#explanation")).toContainText('1:2 ID "x"');
  // The explanation, the tabs, and the chosen row.
  for (const key of ["Tab", "Tab", "Tab", "ArrowDown"]) await page.keyboard.press(key);
  await expect(app.$("#explanation")).toContainText('1:4 PLUS "+"');
  for (const key of ["Shift+Tab", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(app.$("#picture .node.on-path")).toHaveCount(2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});
