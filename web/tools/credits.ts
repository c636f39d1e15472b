// The page of the manual that says whose work the file holds, with the licence of each part.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { escaped, type Page } from "./docs.ts";

interface Part {
  name: string;
  licence: string;
  folder: string;
}

interface Crate {
  name: string;
  version: string;
  license: string | null;
  manifest_path: string;
}

function cargo(...words: string[]): string {
  return execFileSync("cargo", [...words, "--locked"], { encoding: "utf8", maxBuffer: 2 ** 26 });
}

function crates(): Part[] {
  const wasm = "wasm32-unknown-unknown";
  const tree = cargo("tree", "-p", "takiltum-web", "--target", wasm, "-e", "normal,no-proc-macro", "--prefix", "none");
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", wasm)) as {
    packages: Crate[];
  };
  const parts: Part[] = [];
  for (const { name, version, license, manifest_path } of packages) {
    if (`\n${tree}`.includes(`\n${name} v${version}`))
      parts.push({ name, licence: license ?? "", folder: dirname(manifest_path) });
  }
  return parts;
}

function packages(): Part[] {
  const lock = JSON.parse(readFileSync("package-lock.json", "utf8")) as {
    packages: Record<string, { dev?: boolean; license?: string }>;
  };
  const parts: Part[] = [];
  for (const [folder, { dev, license }] of Object.entries(lock.packages)) {
    if (folder !== "" && dev !== true)
      parts.push({ name: folder.replace("node_modules/", ""), licence: license ?? "", folder });
  }
  return parts;
}

/** Where there is a choice it is MIT's, which is the shortest. */
function licenceText({ folder }: Part): string {
  const files = readdirSync(folder).filter((name: string): boolean => /^(licen[cs]e|copying)/i.test(name));
  const chosen = files.find((name: string): boolean => /mit/i.test(name)) ?? files[0];
  return chosen === undefined ? "" : readFileSync(join(folder, chosen), "utf8").trim();
}

export function creditsPage(): Page {
  // Terms that several parts share are given once.
  const partsByText = new Map<string, string[]>();
  for (const part of [...crates(), ...packages()]) {
    const text = licenceText(part).replace(/\s+/g, " ");
    const terms = text.search(
      /Permission is hereby granted, free of charge, to any person obtaining a copy of this software/,
    );
    const notice = terms < 0 ? "" : text.slice(0, terms);
    const key = text.slice(Math.max(terms, 0));
    partsByText.set(key, [...(partsByText.get(key) ?? []), `${part.name} (${part.licence}). ${notice}`]);
  }
  let html = `<h2 tabindex="-1">Credits</h2><p>Takiltum is under the MIT or the Apache 2.0 licence, at your choice, so this
    file may be copied and handed on. Its programs follow A. A. Abdulaziz (arXiv:1004.0025) and Eleanor Robson's editions.
    It holds Rust's standard library, under the same licences, and these parts.</p>`;
  for (const [text, parts] of partsByText) {
    html += `<ul>${parts.map((part: string): string => `<li>${escaped(part)}</li>`).join("")}</ul>`;
    if (text !== "") html += `<details><summary>The terms</summary><p>${escaped(text)}</p></details>`;
  }
  return { name: "credits", title: "Credits", html };
}
