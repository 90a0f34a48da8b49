// The page, as the tests use it. Any error in it, or request to another host, fails the test.

import { type Locator, type Page, test as base, expect } from "@playwright/test";

export class Playground {
  constructor(readonly page: Page) {}

  $(selector: string): Locator {
    return this.page.locator(selector);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  editor(name: "Rules" | "Text"): Locator {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  token(text: string): Locator {
    return this.$("#text .token").getByText(text, { exact: true }).first();
  }

  async settle(): Promise<void> {
    await expect(this.$("[aria-busy=true]:visible")).toHaveCount(0);
  }

  /** Replaces all that an editor holds. */
  async put(name: "Rules" | "Text", text: string): Promise<void> {
    await this.editor(name).press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    // CodeMirror may take the change in only at the next frame.
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  async open(tab: string): Promise<void> {
    await this.page.getByRole("tab", { name: tab }).click();
    await this.settle();
  }

  async expectTokens(names: string[]): Promise<void> {
    await expect(this.$("#token-rows td:nth-child(2)")).toHaveText(names);
  }
}

export const test = base.extend<{ app: Playground }>({
  app: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) => request.url().startsWith(String(baseURL)) || faults.push(request.url()),
    );
    await page.goto("./");
    const app = new Playground(page);
    await app.settle();
    await use(app);
    expect(faults).toEqual([]);
  },
});
