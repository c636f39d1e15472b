import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { deflateSync } from "node:zlib";

import { PAGE } from "../tools/surroundings.ts";
import { expect, NINES, test, type Visitor } from "./visitor.ts";

const MARKUP = "</script></pre></td><img class=planted src=x onerror=document.title=1><svg class=planted>";

function link(name: string, script: string | Buffer) {
  return `${PAGE}#name=${encodeURIComponent(name)}&script=${deflateSync(script).toString("base64url")}`;
}

async function expectItStillWorks(visitor: Visitor) {
  await visitor.write("take igi 8");
  await expect(visitor.outcome).toHaveText("Done.");
  await expect(visitor.report).toContainText("0;07 30");
}

test("an endless loop can be stopped, typed over, or left to the limit", async ({ visitor }) => {
  const endless = "let n = 0\nwhile 1 = 1\n  let n = n + 1\nend";
  await visitor.write(endless);
  await visitor.press("Stop");
  await expect(visitor.outcome).toHaveText("Stopped.");
  await visitor.press("Run again");
  await expectItStillWorks(visitor);
  await visitor.write(endless);
  await expect(visitor.report).toContainText("60,000,000 steps", { timeout: 240_000 });
  await expectItStillWorks(visitor);
});

test("an endless recursion gets our message, at its line", async ({ visitor }) => {
  await visitor.write("define f(n) = f(n + 1) + 1\nsay f(1)");
  await expect(visitor.report.locator(".complaint")).toContainText(/calls.*line 1/s);
  await expectItStillWorks(visitor);
});

test("deep brackets and a vast number get our messages", async ({ visitor }) => {
  await visitor.write(`say ${"(".repeat(5000)}1${")".repeat(5000)}`);
  await expect(visitor.report.locator(".complaint")).toContainText(/brackets|nested/);
  await visitor.write("say 9^(9^(9^9))");
  await expect(visitor.report.locator(".complaint")).toContainText("250,000 places");
  await expectItStillWorks(visitor);
});

test("a very long report is cut, and says so", async ({ visitor }) => {
  await visitor.write('for n in range(1, 50000)\nsay "the square is ", n * n\nend');
  await expect(visitor.report).toContainText("too long to draw");
  expect((await visitor.exported("txt")).match(/the square is/g)).toHaveLength(50_000);
});

test("markup stays text, in a link, a file, an error and the prompt", async ({ visitor, page }) => {
  const expectText = async () => {
    await expect(visitor.view.locator(".report, #transcript")).toContainText("<img class=planted");
    await expect(page.locator(".planted")).toHaveCount(0);
  };
  await page.goto(
    link(
      MARKUP,
      `# ${MARKUP}\nheading "${MARKUP}"\nsay "${MARKUP}"\nfigure "${MARKUP}"\ndraw points [1], [2], "${MARKUP}"\nend`,
    ),
  );
  await expect(visitor.outcome).toHaveText("Done.");
  await expectText();
  await visitor.write(`take ${MARKUP}`);
  await expect(visitor.outcome).toHaveText("Stopped by an error.");
  await expectText();

  // So many texts are folded, which is another way into the page.
  const text = `&X1 = ${MARKUP}\n${NINES}8. ${MARKUP}\n`;
  await visitor.drop({ "<img class=planted>.atf": text.repeat(31) });
  await visitor.report.locator("summary").first().click();
  await visitor.choose("44");
  await expect(visitor.panel).toContainText("wrote 54 as 44");
  await expectText();

  await visitor.tab("Prompt");
  await visitor.enter(`say "${MARKUP}"`);
  await expect(page.locator("#transcript pre")).toHaveCount(2);
  await page.reload();
  await expectText();
  await expect(page).toHaveTitle(/^Takiltum/);
});

test("the policy forbids the network, and scripts that are not ours", async ({ visitor, page }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const outcome = await page.evaluate(async (address) => {
    document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
    return fetch(address, { mode: "no-cors" }).then(
      () => "fetched",
      () => "refused",
    );
  }, address);
  server.close();
  expect([outcome, requests]).toEqual(["refused", 0]);
  await expect(page).toHaveTitle(/^Takiltum/);
  await expectItStillWorks(visitor);
});

test("the limit on a file holds for a drop and for a link", async ({ visitor, page }) => {
  const tooMany = 32 * 2 ** 20 + 1;
  await visitor.drop({ "vast.atf": tooMany });
  await expect(page.locator("#notice")).toContainText("vast.atf is past the limit of 32 MB");
  await page.goto(link("vast", Buffer.alloc(tooMany, " ")));
  await expect(page.locator("#notice")).toContainText("script is past the limit of 32 MB");
  await expect(visitor.chooser).toHaveValue("plimpton322");
});

test("a link that was cut short opens nothing", async ({ visitor, page }) => {
  await page.goto(link("cut", "take 1 04\nsquare it\n").slice(0, -3));
  await expect(page.locator("#notice")).toContainText("cut short");
  await expect(visitor.chooser).toHaveValue("plimpton322");
});
