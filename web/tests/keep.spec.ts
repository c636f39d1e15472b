import { deflateSync } from "node:zlib";

import { PAGE } from "../tools/surroundings.ts";
import { expect, test, Visitor } from "./visitor.ts";

const MINE = "take ⁻1 04 # šar₂ 𒐕";

test("work outlasts a reload and the opening of a program", async ({ visitor, page }) => {
  await visitor.write(MINE);
  await page.reload();
  await expect(visitor.editor).toHaveText(MINE);
  await visitor.chooser.selectOption("plimpton322");
  await expect(visitor.outcome).toContainText("7 findings");
  await visitor.write("take 2");
  await visitor.chooser.selectOption("plimpton322-mine");
  const { name, text } = await visitor.downloaded(() => visitor.press("Download script"));
  expect([name, text]).toEqual(["plimpton322-mine.scribe", MINE]);
});

test("a link opens beside a script of the same name", async ({ visitor, page }) => {
  await visitor.write(MINE);
  await visitor.press("Link…");
  await expect(page.locator("#link")).toHaveValue(/script=/);
  const link = await page.locator("#link").inputValue();
  await page.keyboard.press("Escape");
  await visitor.write("take 2");
  await page.goto("about:blank");
  await visitor.arrive(link);
  await expect(visitor.editor).toHaveText(MINE);
  await visitor.chooser.selectOption("plimpton322-mine");
  await expect(visitor.editor).toHaveText("take 2");
});

test("a link and a stored script of format 1 open", async ({ visitor, page }) => {
  await page.evaluate(() => localStorage.setItem("takiltum.1.script.old", "take 1 21"));
  await page.reload();
  await visitor.chooser.selectOption("old");
  await expect(visitor.editor).toHaveText("take 1 21");
  await page.goto(`${PAGE}#name=sent&script=${deflateSync(MINE).toString("base64url")}`);
  await expect(visitor.chooser).toHaveValue("sent");
  await expect(visitor.editor).toHaveText(MINE);
});

test("a script is renamed, deleted and brought back", async ({ visitor, page }) => {
  await visitor.write(MINE);
  page.once("dialog", (dialog) => dialog.accept("reciprocal of 1 04"));
  await visitor.press("Rename…");
  await visitor.press("Delete");
  await expect(visitor.chooser).not.toContainText("reciprocal of 1 04");
  await visitor.press("Undo");
  await expect(visitor.chooser).toHaveValue("reciprocal of 1 04");
  await expect(visitor.editor).toHaveText(MINE);
});

test("a script keeps its own history while another is shown", async ({ visitor, page }) => {
  await visitor.write(MINE);
  await page.reload();
  await visitor.write("x");
  await visitor.chooser.selectOption("pq");
  await visitor.chooser.selectOption("plimpton322-mine");
  await visitor.editor.press("ControlOrMeta+z");
  await expect(visitor.editor).toHaveText(MINE);
});

test("each removal can be undone, the earlier one too", async ({ visitor, page }) => {
  await visitor.drop({ "a.csv": "1,1", "b.csv": "2,4" });
  await visitor.press("Remove a.csv");
  await visitor.press("Remove b.csv");
  await visitor.press("Undo");
  await expect(page.locator("#files li button:first-child")).toHaveText(["a.csv"]);
});

test("two tabs keep each other's work", async ({ visitor, context, page }) => {
  const other = new Visitor(await context.newPage());
  await other.arrive();
  await visitor.write("take 1");
  await expect(other.chooser).toContainText("plimpton322-mine");
  await other.write("take 2");
  await page.reload();
  await visitor.chooser.selectOption("plimpton322-mine");
  await expect(visitor.editor).toHaveText("take 1");
  await visitor.chooser.selectOption("plimpton322-mine-2");
  await expect(visitor.editor).toHaveText("take 2");
});

test("a browser that stores nothing is said to, and the page still works", async ({ visitor, page }) => {
  await expect(page.locator("#unstored")).toBeEmpty();
  await page.addInitScript(() => {
    for (const name of ["localStorage", "indexedDB"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  });
  await page.reload();
  await expect(page.locator("#unstored")).toContainText("will not store your work");
  await visitor.write("take igi 8");
  await expect(visitor.report).toContainText("0;07 30");
  await visitor.drop({ "a.csv": "1,1" });
  await expect(page.locator("#unstored")).toContainText("the files that you dropped");
});

test("a script that no longer fits in the store is named", async ({ visitor, page }) => {
  await page.evaluate(() => {
    for (let size = 2 ** 23, key = 0; size > 100; key++) {
      try {
        localStorage.setItem(`filler${key}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await visitor.write("take 1\n".repeat(200));
  await expect(page.locator("#unstored")).toContainText("the script “plimpton322-mine”");
});
