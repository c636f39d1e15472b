import { readFileSync } from "node:fs";

import { expect, NINES, test } from "./visitor.ts";

const SQUARES = "side,square\n11,2 01\n12,2 24\n13,2 48\n14,3 16\n15,3 45\n16,4 16\n";

test.beforeEach(({ visitor }) => visitor.tab("Check"));

test("a finding is marked in the pasted text, and explained", async ({ visitor }) => {
  await visitor.write(NINES);
  await expect(visitor.outcome).toHaveText("1 finding.");
  await expect(visitor.editor.locator(".cm-line:has(.cm-lintRange-error)")).toHaveText("6. a-ra₂ 6 44");
  await visitor.choose("44");
  await expect(visitor.panel).toContainText("wrote 54 as 44");
});

test("a doubt is marked apart from a finding", async ({ visitor }) => {
  await visitor.write(`&X1 = nines\n${NINES}&X2 = doublings\n1. 5\n2. 10\n3. 20\n4. 40\n5. 1.20\n6. 2.35\n`);
  await expect(visitor.outcome).toHaveText("1 finding, 1 doubt.");
  await expect(visitor.editor.locator(".cm-line:has(.cm-lintRange-warning)")).toHaveText("6. 2.35");
});

test("a worked problem opens as a script, which fails where the tablet does", async ({ visitor }) => {
  await visitor.press("Try an example");
  await expect(visitor.outcome).toContainText("4 findings");
  await visitor.press("Open as a script");
  await expect(visitor.chooser).toHaveValue("X000002 problem from 1");
  await expect(visitor.outcome).toContainText(/^1 of \d claims false/);
});

test("dropped files are checked, serve scripts, and outlast a reload", async ({ visitor, page }) => {
  await visitor.drop({ "squares.csv": SQUARES, "nines.atf": Buffer.from(`\ufeff${NINES}`, "utf16le") });
  await expect(visitor.outcome).toHaveText("2 findings.");
  await expect(visitor.editor.locator(".cm-line:has(.cm-lintRange-error)")).toHaveText("13,2 48");
  await visitor.drop({ "rule.scribe": "define squared(n) = n * n\r\n" });
  await expect(visitor.chooser).toHaveValue("rule");
  await page.reload();
  await visitor.press("New");
  await visitor.write(
    'use "rule.scribe"\nfor n in range(11, 16)\ncopy n to side\ncopy squared(n) to square\nnext row\nend\ncompare with "squares.csv"',
  );
  await expect(visitor.outcome).toHaveText("1 finding.");
  await visitor.tab("Check");
  await visitor.press("Remove squares.csv");
  await visitor.tab("Write");
  await expect(visitor.report).toContainText("drop the file on this page");
});

test("a workbook is picked and checked", async ({ visitor, page }) => {
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), visitor.press("Add files…")]);
  await picker.setFiles({ name: "squares.xlsx", mimeType: "", buffer: readFileSync("tests/squares.xlsx") });
  await expect(visitor.outcome).toHaveText("1 finding.");
  await expect(visitor.report).toContainText("2 48 for 2 49");
});

test("a file that cannot be read is named, and the others are still checked", async ({ visitor }) => {
  await visitor.drop({ "nines.atf": NINES, "broken.json": '{"cdl": [' });
  await expect(visitor.outcome).toHaveText("1 finding; 1 file could not be read.");
  await expect(visitor.report.locator(".complaint")).toContainText("broken.json");
});

test("a file is found however its name was stored", async ({ visitor }) => {
  const script = 'for n in range(11, 16)\ncopy n\ncopy n * n\nnext row\nend\ncompare with "carrés.csv"';
  await visitor.drop({ "Carre\u0301s.CSV": SQUARES, "rule.scribe.txt": script });
  await expect(visitor.chooser).toHaveValue("rule");
  await expect(visitor.outcome).toHaveText("1 finding.");
});

test("in print, folded texts are open and the ink is dark", async ({ visitor, page }) => {
  await visitor.set("theme", "dark");
  await visitor.write(`&X1 = nines\n${NINES}`.repeat(31));
  await expect(visitor.outcome).toHaveText("31 findings.");
  await page.pdf();
  await expect(visitor.report.locator("details[open] .clay")).toHaveCount(31);
  await page.emulateMedia({ media: "print" });
  await expect(visitor.outcome).toHaveCSS("color", "rgb(38, 25, 13)");
});
