// The figures and the picture of the manual: `npm run measure` and `npm run screenshot`.

import { readFile, readdir } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { type Page, expect } from "@playwright/test";
import { test } from "./page";

const EDITS = 21;

/** From the next key until the frame that shows all that follows from it. */
async function timeKey(page: Page, key: string): Promise<number> {
  const pending = await page.evaluateHandle(() => ({
    time: new Promise<number>((resolve) => {
      let start = 0;
      addEventListener("keydown", (event) => (start = event.timeStamp), {
        capture: true,
        once: true,
      });
      const main = document.querySelector("main") ?? document.body;
      const observer = new MutationObserver(() => {
        if (main.ariaBusy === "true") return;
        observer.disconnect();
        requestAnimationFrame(() =>
          setTimeout(() => {
            resolve(performance.now() - start);
          }),
        );
      });
      observer.observe(main, { attributeFilter: ["aria-busy"] });
    }),
  }));
  await page.keyboard.press(key);
  return pending.evaluate(({ time }) => time);
}

test("an edit of 100 KB @manual @measure", async ({ app, page }) => {
  const source = await readFile("../lexgen-core/src/rules/check.rs", "utf8");
  await app.$("#examples").selectOption("Rust");
  const text = source.repeat(Math.ceil(100_000 / source.length)).slice(0, 100_000);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await app.editor("Text").press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  await app.settle();
  console.log(await app.$("#text-status").textContent());
  for (const name of ["Text", "Rules"] as const) {
    await app.editor(name).press("ControlOrMeta+End");
    if (name === "Rules") {
      await page.keyboard.insertText('NEW = "@@";');
      for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
    }
    await app.settle();
    const times = [];
    for (let edit = 0; edit < EDITS; edit++) times.push(Math.round(await timeKey(page, "x")));
    times.sort((a, b) => a - b);
    console.log(`${name}: median ${times[EDITS >> 1] ?? 0} ms, worst ${Math.max(...times)} ms`);
    await expect(app.$("#rules-status")).toHaveText("No problems");
  }
  for (const name of await readdir("dist/assets")) {
    const file = await readFile(`dist/assets/${name}`);
    console.log(`${name}: ${file.length} bytes, ${gzipSync(file).length} with gzip`);
  }
});

test("the README's picture @manual @screenshot", async ({ app, page }) => {
  await page.setViewportSize({ width: 1400, height: 860 });
  await app.$("#examples").selectOption("Settings");
  await app.token("true_names").click();
  await app.open("Minimal");
  await app.$("#format").selectOption("fitted");
  await page.screenshot({ path: "../docs/images/playground.png" });
});
