// Times the built page beside the command on one thread. docs/performance.md gives the method.

import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";

import { type Browser, chromium, type Page } from "@playwright/test";

import { command, launchOptions, PAGE } from "./surroundings.ts";

const RUNS = 9;

/** It notes when a report is painted, and when a key or a click came before it. */
const WATCHER = `
  for (const kind of ["keydown", "click"]) addEventListener(kind, () => { window.began = performance.now(); }, true);
  new MutationObserver(([{ target }]) => {
    if (!target.hasAttribute("aria-busy")) requestAnimationFrame(() => setTimeout(() => { window.ended = performance.now(); }));
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    if (blob.type === "application/octet-stream") window.ended = performance.now();
    return createObjectURL(blob);
  };`;

async function median(time: () => Promise<number> | number): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) times.push(await time());
  return times.sort((a: number, b: number): number => a - b)[Math.floor(RUNS / 2)] ?? NaN;
}

function ofCommand(job: string): number {
  const began = performance.now();
  execFileSync(command("release"), [job, "plimpton322", "--format", "json"], {
    env: { ...process.env, RAYON_NUM_THREADS: "1" },
  });
  return performance.now() - began;
}

async function elapsed(page: Page): Promise<number> {
  // The page's policy refuses the `eval` that Playwright's own wait would use.
  do await page.waitForTimeout(250);
  while (!(await page.evaluate<boolean>("window.ended > (window.began ?? 0)")));
  return page.evaluate<number>("window.ended - (window.began ?? 0)");
}

async function opened(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 850 } });
  await page.addInitScript(WATCHER);
  await page.goto(PAGE);
  return page;
}

const browser = await chromium.launch(launchOptions());
const ready = await median(async (): Promise<number> => {
  const page = await opened(browser);
  const time = await elapsed(page);
  await page.close();
  return time;
});

const page = await opened(browser);
await page.locator("#write .cm-line").first().click();
await page.keyboard.press("End");
const keystroke = await median(async (): Promise<number> => {
  await page.keyboard.press("x");
  return elapsed(page);
});
const search = await median(async (): Promise<number> => {
  await page.getByRole("button", { name: "Download report…" }).click();
  await page.locator("#download-format").selectOption("json");
  await page.locator("#download-search").check();
  await page.evaluate("delete window.ended");
  await page.locator("#download-go").click();
  return elapsed(page);
});
await browser.close();

function line(job: string, ofPage: number, native: number): string {
  return `| ${job} | ${ofPage.toFixed(0)} ms | ${native.toFixed(0)} ms | ${(ofPage / native).toFixed(1)} |`;
}

console.log(`The file has ${(statSync(new URL(PAGE)).size / 1e6).toFixed(2)} MB, and is ready in ${ready.toFixed(0)} ms.

| job | page | command | ratio |
|---|---|---|---|
${line("`run plimpton322`", keystroke, await median((): number => ofCommand("run")))}
${line("`explain plimpton322`", search, await median((): number => ofCommand("explain")))}`);
