import { expect, test } from "./visitor.ts";

test("it opens on Plimpton 322, with its seven findings and what to try", async ({ visitor }) => {
  await expect(visitor.outcome).toContainText("7 findings");
  await expect(visitor.report.locator(".clay .wrong")).toHaveCount(7);
  await expect(visitor.view).toContainText("ask why the scribe erred");
  await expect(visitor.editor.locator(".syntax-keyword").first()).toBeVisible();
  await visitor.view.getByRole("link", { name: "a cell marked ✗" }).click();
  await expect(visitor.panel).toContainText("column I has");
});

test("the report follows the keys, and a button gives a sign", async ({ visitor, page }) => {
  await visitor.write("take ");
  await visitor.press("⁻, reciprocal");
  await page.keyboard.type("1 04");
  await expect(visitor.report).toContainText("0;00 56 15");
  await page.keyboard.type("\ndouble it");
  await expect(visitor.report).toContainText("0;01 52 30");
});

test("a word is completed", async ({ visitor, page }) => {
  await visitor.write("let takiltum = 3;30\nsay ");
  await page.keyboard.type("taki");
  await page.getByRole("option", { name: "takiltum" }).click();
  await expect(visitor.editor).toContainText("say takiltum");
  await expect(visitor.outcome).toHaveText("Done.");
});

test("an error is underlined in place, with its hint, and the old report is marked as old", async ({ visitor }) => {
  await expect(visitor.outcome).toContainText("7 findings");
  await visitor.write('let width = 2\nsay "𒐕𒐕 š", widht');
  const underlined = visitor.editor.locator(".cm-lintRange-error");
  await expect(underlined).toHaveText("widht");
  await underlined.hover();
  await expect(visitor.view.locator(".cm-tooltip .hint")).toContainText("width");
  await expect(visitor.report).toContainText("out of date");
});

test("a false claim is counted and underlined", async ({ visitor }) => {
  await visitor.write("expect 2 * 30 = 1 00\nexpect 2 * 30 = 59");
  await expect(visitor.outcome).toHaveText("1 of 2 claims false.");
  await expect(visitor.editor.locator(".cm-lintRange-error").first()).toBeVisible();
});

test("every program has its title and author, and opens", async ({ visitor }) => {
  await visitor.tab("Programs");
  const lines = await visitor.view.locator("li p").allTextContents();
  expect(lines.length).toBeGreaterThan(38);
  for (const line of lines) expect(line).toMatch(/^\S+ · \w+/);
  await visitor.view.locator("li", { hasText: "gillings · Gillings" }).getByRole("button").click();
  await expect(visitor.chooser).toHaveValue("gillings");
  await expect(visitor.report).toContainText("3 12 01");
});

test("a wrong cell is explained, and the explanation runs as a script", async ({ visitor }) => {
  await visitor.choose("9 01");
  await expect(visitor.panel).toContainText("one wedge too many");
  await visitor.panel.getByRole("button", { name: "Open as a script" }).first().click();
  await expect(visitor.chooser).toHaveValue("plimpton322 row 9 explained");
  await expect(visitor.report).toContainText("explains");
});

test("a search shows its progress, stops, and can be made again", async ({ visitor }) => {
  await visitor.choose("3 12 01");
  await visitor.press("Search again, with up to 3 slips");
  await expect(visitor.panel.locator("progress[value]")).toBeVisible();
  await visitor.press("Stop");
  await expect(visitor.panel).toContainText("Stopped.");
  await visitor.panel.getByRole("link", { name: "Close" }).click();
  await visitor.choose("9 01");
  await expect(visitor.panel).toContainText("one wedge too many");
});

test("a hint names the page's setting, not the command's flag", async ({ visitor }) => {
  await visitor.write("take 1.30");
  await expect(visitor.report.locator(".hint")).toContainText("choose numbers with dots in Settings");
  await visitor.set("notation", "dots");
  await expect(visitor.outcome).toHaveText("Done.");
});

test("two procedures are weighed", async ({ visitor, page }) => {
  await page.locator("#rival").selectOption("pq");
  await expect(visitor.report).toContainText("170 billion");
});

test("a measure, a number and a fragment are looked up", async ({ visitor, page }) => {
  await visitor.tab("Look up");
  await page.getByLabel("A measure, or a number").fill("1 kuš 2 šu-si");
  await expect(visitor.report).toContainText("5 20");
  await page.getByLabel("A number or a sum").fill("igi 1 21");
  await expect(visitor.report).toContainText("0;00 44 26 40");
  await page.getByLabel("A broken number").fill("[x] 13 20");
  await expect(visitor.report).toContainText("2 13 20");
});

test("the manual's links lead on, and its examples open", async ({ visitor, page }) => {
  await page.getByRole("link", { name: "the tutorial" }).click();
  await expect(page.getByRole("heading", { name: "Ten minutes with Takiltum" })).toBeFocused();
  await visitor.press("Open in the editor");
  await expect(visitor.outcome).toHaveText("Its claim holds.");
  await visitor.tab("Manual");
  await page.getByRole("navigation").getByRole("link", { name: "The language" }).click();
  await expect(page.getByRole("article")).toContainText("multiply both by");
});

test("an example of the manual brings the tablet that it names", async ({ visitor }) => {
  await visitor.tab("Manual");
  await visitor.view.locator('pre[data-file="table.scribe"] + button').click();
  await expect(visitor.outcome).toHaveText("1 finding.");
});
