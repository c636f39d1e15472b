import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { ROOT } from "../tools/surroundings.ts";
import { expect, takiltum, test } from "./visitor.ts";

test("every bundled program gives the command's JSON", async ({ visitor }) => {
  const names = await visitor.chooser.locator("option").allTextContents();
  expect(names.length).toBeGreaterThan(38);
  for (const name of names) {
    await visitor.chooser.selectOption(name);
    expect(await visitor.exported("json"), name).toBe(takiltum(["run", name, "--format", "json"]));
  }
});

test("the search gives the command's JSON", async ({ visitor }) => {
  expect(await visitor.exported("json", true)).toBe(takiltum(["explain", "plimpton322", "--format", "json"]));
});

test("each format is the command's, under a setting too", async ({ visitor }) => {
  await visitor.set("notation", "commas");
  await expect(visitor.report).toContainText("3,12,01");
  const formats = { txt: "text", html: "html", md: "markdown", tex: "latex", csv: "csv" };
  for (const [ending, format] of Object.entries(formats)) {
    const expected = takiltum(["run", "plimpton322", "--format", format, "--notation", "commas"]);
    expect(await visitor.exported(ending), format).toBe(expected);
  }
  await visitor.chooser.selectOption("curves");
  expect(await visitor.exported("svg")).toMatch(/^<svg.*<circle/s);
});

const FOLDERS = { "tests/released": /\.(atf|csv)$/, "../shared/tablets/atf": /./, "../shared/tablets/oracc-json": /./ };

for (const [folder, pattern] of Object.entries(FOLDERS)) {
  test(`the tablets of ${folder} give the command's JSON`, async ({ visitor }) => {
    const path = join(ROOT, folder);
    test.skip(!existsSync(path), "the real texts are not in this repository");
    const names = readdirSync(path).filter((name) => pattern.test(name));
    names.sort();
    await visitor.drop(Object.fromEntries(names.map((name) => [name, readFileSync(join(path, name))])));
    await expect(visitor.page.getByRole("tab", { name: "Check" })).toHaveAttribute("aria-selected", "true");
    expect(await visitor.exported("json")).toBe(takiltum(["check", ...names, "--format", "json"], path));
    expect(await visitor.exported("json", true)).toBe(
      takiltum(["check", ...names, "--explain", "--format", "json"], path),
    );
  });
}
