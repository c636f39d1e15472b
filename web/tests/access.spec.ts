import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";

import { expect, test } from "./visitor.ts";

async function expectAccessible(page: Page, what: string) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const faults = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} (${nodes.length})`);
  expect.soft(faults, what).toEqual([]);
  const spill = await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  expect.soft(spill, `${what} fits the width`).toBe(0);
}

const SCREENS = [
  { name: "light", colorScheme: "light", width: 1366 },
  { name: "dark", colorScheme: "dark", width: 1366 },
  { name: "a phone", colorScheme: "light", width: 360 },
] as const;

for (const { name, colorScheme, width } of SCREENS) {
  test(`every view is accessible and fits: ${name}`, async ({ visitor, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 740 });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expect(visitor.outcome).toContainText("7 findings");
    await expectAccessible(page, "the first view");
    await visitor.choose("9 01");
    await expect(visitor.panel).toContainText("one wedge too many");
    await expectAccessible(page, "an explanation");
    await page.keyboard.press("Escape");
    await visitor.chooser.selectOption("row2");
    await expect(visitor.report).toContainText("Gillings");
    await expectAccessible(page, "hypotheses");
    await visitor.write("take widht");
    await expect(visitor.outcome).toHaveText("Stopped by an error.");
    await expectAccessible(page, "an error");
    await visitor.tab("Prompt");
    await visitor.press(":row 15");
    await expect(page.getByRole("log")).toContainText("53");
    await expectAccessible(page, "the prompt");
    await visitor.tab("Check");
    await visitor.press("Try an example");
    await expect(visitor.outcome).toContainText("findings");
    await expectAccessible(page, "a check");
    await visitor.tab("Look up");
    await visitor.press("7 30");
    await expect(visitor.outcome).toHaveText("Done.");
    await expectAccessible(page, "a look-up");
    for (const tab of ["Programs", "Manual"]) {
      await visitor.tab(tab);
      await expectAccessible(page, tab);
    }
    await visitor.press("Settings");
    await expectAccessible(page, "the settings");
  });
}

test("the keyboard alone gets past the editor, to a cell's explanation and back", async ({ visitor, page }) => {
  const tabTo = async (target: Locator) => {
    for (let presses = 0; presses < 40 && !(await target.evaluate((found) => found.matches(":focus"))); presses++) {
      await page.keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  };
  const cell = visitor.report.locator(".wrong a").first();
  await tabTo(cell);
  await page.keyboard.press("Enter");
  await expect(visitor.panel).toBeFocused();
  await expect(visitor.panel).toContainText("The search has ended.");
  await page.keyboard.press("Escape");
  await expect(cell).toBeFocused();
  await page.getByRole("tab", { name: "Write" }).focus();
  await page.keyboard.press("ArrowRight");
  await expect(visitor.view).toContainText("Reconstructions");
});

test("wedges need no font of the computer's", async ({ visitor, page }) => {
  await visitor.tab("Prompt");
  await visitor.set("notation", "cuneiform");
  await visitor.enter("1 59");
  await expect(page.getByRole("log")).toContainText(/[\u{12000}-\u{1247F}]/u);
  await page.evaluate(() => document.fonts.ready);
  expect(await page.evaluate(() => [...document.fonts].map((font) => font.status))).toEqual(["loaded"]);
});
