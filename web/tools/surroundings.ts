// Where the tests and the benchmark find the built page, the command and a browser.

import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

import type { LaunchOptions } from "@playwright/test";

export const ROOT = resolve(import.meta.dirname, "../..");
export const PAGE = new URL("../dist/takiltum.html", import.meta.url).href;

export function command(profile: "debug" | "release"): string {
  return resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", profile, "takiltum");
}

function chromium(): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder: string): string => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (found === undefined) throw new Error("there is no `chromium` on the path; set CHROMIUM to a browser's file");
  return found;
}

export function launchOptions(): LaunchOptions {
  const quiet = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return { executablePath: chromium(), args: ["--disable-gpu", "--no-first-run", ...quiet] };
}
