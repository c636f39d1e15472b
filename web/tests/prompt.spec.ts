import { expect, test } from "./visitor.ts";

test.beforeEach(({ visitor }) => visitor.tab("Prompt"));

test("steps are undone and recalled, and outlast a reload", async ({ visitor, page }) => {
  const last = page.locator("#transcript > :last-child");
  await visitor.enter("take 1 04");
  await visitor.enter("double it");
  await expect(last).toHaveText("2 08");
  await visitor.press("Undo");
  await expect(last).toHaveText("Undone: double it");
  await page.reload();
  await visitor.enter("square it");
  await expect(last).toHaveText("1 08 16");
  for (let back = 0; back < 3; back++) await page.keyboard.press("ArrowUp");
  await expect(visitor.editor).toHaveText("double it");
  const { text } = await visitor.downloaded(() => visitor.press("Download as a script"));
  expect(text).toContain("take 1 04\nsquare it\n");
});

test("a hypothesis on a row gets its verdict", async ({ visitor, page }) => {
  await visitor.enter(":row 9");
  await expect(page.getByRole("log")).toContainText("9 01");
  await visitor.enter("take 8 01 and 12 49");
  await visitor.enter("copy left to II misreading 8 as 9");
  await expect(page.locator("#transcript > :last-child")).toContainText("explains");
});

test("Tab completes a word", async ({ visitor, page }) => {
  await visitor.write("multi");
  await page.keyboard.press("Tab");
  await page.getByRole("option", { name: "multiply" }).first().click();
  await expect(visitor.editor).toContainText("multiply");
});

test("a line that is stopped loses nothing", async ({ visitor, page }) => {
  await visitor.enter("let a = 7");
  await visitor.enter("let n = 0\nwhile 1 = 1\n let n = n + 1\nend");
  await visitor.press("Stop");
  await visitor.enter("a * a");
  await expect(page.locator("#transcript > :last-child")).toHaveText("49");
});

test("Tab moves on where nothing completes the word", async ({ visitor, page }) => {
  await visitor.write("igi 8");
  await page.keyboard.press("Tab");
  await expect(page.locator("#prompt-enter")).toBeFocused();
});

test("Ctrl-C drops a block, and a half-typed line outlasts a reload", async ({ visitor, page }) => {
  await visitor.enter("repeat 2 times");
  await expect(page.locator("#sign")).toHaveText("…");
  await page.keyboard.press("Control+c");
  await expect(page.locator("#sign")).toHaveText(">");
  await visitor.write("7 * 7");
  await page.reload();
  await visitor.press("Enter");
  await expect(page.locator("#transcript > :last-child")).toHaveText("49");
});

test("values outlast a change to the script that gave them", async ({ visitor, page }) => {
  const last = page.locator("#transcript > :last-child");
  await visitor.enter("let k = 5");
  await visitor.enter(":save mine.scribe");
  await visitor.enter(":reset");
  await visitor.enter(":load mine.scribe");
  await visitor.enter("k * 2");
  await expect(last).toHaveText("10");
  await visitor.tab("Write");
  await visitor.chooser.selectOption("mine");
  await visitor.write("let k = 7");
  await visitor.tab("Prompt");
  await page.reload();
  await visitor.enter("k * 3");
  await expect(last).toHaveText("15");
  await visitor.enter(":load mine.scribe");
  await visitor.enter("k * 3");
  await expect(last).toHaveText("21");
});

test("a change of settings is noted, with each line that it breaks", async ({ visitor, page }) => {
  await visitor.set("notation", "dots");
  await visitor.enter("take 1.30");
  await visitor.enter("square it");
  await expect(page.getByRole("log")).toContainText("2.15.00");
  await visitor.set("notation", "");
  await visitor.enter("1 + 1");
  await expect(page.getByRole("log")).toContainText("Settings have changed");
  await expect(page.locator("#transcript .warning")).toContainText("take 1.30, square it");
});

test("on a phone the input stays in view", async ({ visitor, page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await visitor.enter(":help");
  await expect(page.getByRole("log")).toContainText(":reset");
  await expect(visitor.editor).toBeInViewport();
});
