// The page as a visitor handles it. Every test also fails if the page throws, or asks for anything.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { test as base, expect, type Page } from "@playwright/test";

import { command, PAGE, ROOT } from "../tools/surroundings.ts";

export { expect };

export const NINES =
  "1. 9 a-ra₂ 1 9\n2. a-ra₂ 2 18\n3. a-ra₂ 3 27\n4. a-ra₂ 4 36\n5. a-ra₂ 5 45\n6. a-ra₂ 6 44\n7. a-ra₂ 7 1.03\n";

export function takiltum(words: string[], cwd = ROOT) {
  const { stdout, stderr, error } = spawnSync(command("debug"), words, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (error) throw error;
  expect(stdout, stderr).not.toBe("");
  return stdout;
}

export class Visitor {
  constructor(readonly page: Page) {}

  async arrive(address = PAGE) {
    await this.page.goto(address);
    await expect(this.page.getByRole("tablist")).toBeVisible();
  }

  get view() {
    return this.page.getByRole("tabpanel");
  }

  get report() {
    return this.view.locator(".report");
  }

  get outcome() {
    return this.view.locator(".outcome");
  }

  get editor() {
    return this.view.locator(".cm-content");
  }

  get panel() {
    return this.view.locator(".panel.open");
  }

  get chooser() {
    return this.page.locator("#script");
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
  }

  async press(name: string) {
    await this.page.getByRole("button", { name, exact: true }).first().click();
  }

  /** Puts a text in place of the editor's. */
  async write(text: string) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async enter(line: string) {
    await this.write(line);
    await this.page.keyboard.press("Enter");
  }

  async choose(wrongCell: string) {
    await this.report.locator(".wrong a", { hasText: wrongCell }).click();
  }

  /** A number stands for a file of so many bytes. */
  async drop(files: Record<string, string | Buffer | number>) {
    const listed = Object.entries(files).map(([name, held]) => ({
      name,
      held: typeof held === "number" ? held : Buffer.from(held).toString("base64"),
    }));
    const dataTransfer = await this.page.evaluateHandle((listed) => {
      const transfer = new DataTransfer();
      for (const { name, held } of listed) {
        const bytes =
          typeof held === "number" ? new Uint8Array(held) : Uint8Array.from(atob(held), (c) => c.charCodeAt(0));
        transfer.items.add(new File([bytes], name));
      }
      return transfer;
    }, listed);
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }

  async downloaded(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent("download", { timeout: 0 }), action()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  async exported(ending: string, withExplanations = false) {
    await this.press("Download report…");
    await this.page.locator("#download-format").selectOption(ending);
    if (withExplanations) await this.page.locator("#download-search").check();
    return (await this.downloaded(() => this.page.locator("#download-go").click())).text;
  }

  async set(setting: string, value: string) {
    await this.press("Settings");
    await this.page.locator(`#setting-${setting}`).selectOption(value);
    await this.page.keyboard.press("Escape");
  }
}

export const test = base.extend<{ visitor: Visitor }>({
  visitor: async ({ page, context }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    context.on("request", (request) => {
      if (!request.url().startsWith(PAGE) && !/^(blob|data):/.test(request.url())) faults.push(request.url());
    });
    const visitor = new Visitor(page);
    await visitor.arrive();
    await use(visitor);
    expect(faults).toEqual([]);
  },
});
