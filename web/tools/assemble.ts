// Puts the module, the scripts, the styles, a font and the manual into dist/takiltum.html.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { build, transform } from "esbuild";
import subsetFont from "subset-font";

import { creditsPage } from "./credits.ts";
import { credits, examples, pages } from "./docs.ts";

const STYLES = ["colours", "controls", "layout", "editor", "views"];
const FONT = "node_modules/@fontsource/noto-sans-cuneiform/files/noto-sans-cuneiform-cuneiform-400-normal.woff2";

/** The files in which the library and its manual name a cuneiform sign. */
const WITH_SIGNS = ["../src/number/cuneiform.rs", "../data/measures.txt", "generated/docs.ts"];

function read(path: string): string {
  return readFileSync(path, "utf8");
}

function writeDocs(): void {
  const all = JSON.stringify([...pages(), creditsPage()]);
  writeFileSync(
    "generated/docs.ts",
    `export const pages: { name: string; title: string; html: string }[] = ${all};
export const credits: Record<string, string> = ${JSON.stringify(credits())};
export const examples: string[] = ${JSON.stringify(examples())};
`,
  );
}

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2023",
    loader: { ".css": "text" },
  });
  const script = outputFiles[0]?.text ?? "";
  if (/<\/script|<!--/i.test(script)) throw new Error(`${entry} would end its own script element`);
  return script;
}

/** Every numeral, and each other sign that the library can print. */
async function wedges(): Promise<string> {
  let signs = WITH_SIGNS.map(read)
    .join("")
    .replace(/[^\u{12000}-\u{123FF}]/gu, "");
  for (let code = 0x12400; code <= 0x12474; code++) signs += String.fromCodePoint(code);
  const font = await subsetFont(readFileSync(FONT), signs, { targetFormat: "woff2" });
  const source = `url(data:font/woff2;base64,${font.toString("base64")})`;
  return `@font-face { font-family: Wedges; src: ${source}; unicode-range: U+12000-1247F; }`;
}

async function style(): Promise<string> {
  const reportColours = /:root, \.clay \{[^}]*\}/.exec(read("../src/render/html/report.css"))?.[0];
  if (reportColours === undefined) throw new Error("report.css has no colours");
  const own = STYLES.map((name: string): string => read(`src/styles/${name}.css`));
  return (await transform([reportColours, ...own, await wedges()].join("\n"), { loader: "css", minify: true })).code;
}

/** Nothing may be fetched, and no script may run but ours. CodeMirror needs inline styles. */
function policy(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "font-src data:",
    "form-action 'none'",
    "base-uri 'none'",
  ].join("; ");
}

writeDocs();
const script = await bundle("src/main.ts");
const module = gzipSync(readFileSync("generated/engine_bg.wasm"), { level: 9 }).toString("base64");
const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy(script)}" />`,
  style: `<style>${await style()}</style>`,
  scripts: `<script type="text/plain" id="module">${module}</script>
<script type="text/plain" id="worker">${await bundle("src/engine/worker.ts")}</script>
<script>${script}</script>`,
};
const page = read("src/page.html").replace(/<!-- (\w+) -->/g, (_: string, name: string): string => parts[name] ?? "");
mkdirSync("dist", { recursive: true });
writeFileSync("dist/takiltum.html", page);
console.log(`web/dist/takiltum.html: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
