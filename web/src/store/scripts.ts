// The user's own scripts, by name.

import * as storage from "./storage.ts";

const KEY = "script.";
const LONGEST_NAME = 60;

export const ENDING = ".scribe";

/** A name that a file can have, and that a script can put between quotation marks. */
export function plainName(wanted: string): string {
  const spaced = wanted
    .toWellFormed()
    .replace(/\.scribe$/i, "")
    .replace(/[\p{C}/\\:*?"“”„<>|]+/gu, " ");
  const name = Array.from(spaced.replace(/^[\s.~]+/, "").replace(/\s+/g, " ")).slice(0, LONGEST_NAME);
  return name.join("").trim() || "untitled";
}

export class Scripts extends EventTarget {
  private readonly byName = new Map<string, { text: string; bytes: Uint8Array }>();
  private readonly reserved: Set<string>;

  /** No script takes a reserved name, so that none hides a bundled program. */
  constructor(reserved: string[]) {
    super();
    this.reserved = new Set(reserved);
    for (const key of storage.keys()) {
      if (key.startsWith(KEY)) this.hold(key.slice(KEY.length), storage.read(key));
    }
    storage.onChangeInAnotherTab((key: string, text: string | null): void => {
      if (key.startsWith(KEY)) this.hold(key.slice(KEY.length), text);
    });
  }

  names(): string[] {
    return [...this.byName.keys()].sort((a: string, b: string): number => a.localeCompare(b, "en", { numeric: true }));
  }

  text(name: string): string | undefined {
    return this.byName.get(name)?.text;
  }

  addTo(files: Map<string, Uint8Array>): void {
    for (const [name, { bytes }] of this.byName) files.set(name + ENDING, bytes);
  }

  /** With `null` the script is deleted. It says whether the browser has stored the change. */
  set(name: string, text: string | null): boolean {
    this.hold(name, text);
    return storage.write(KEY + name, text, `the script “${name}”`);
  }

  /** Keeps a script beside the others, and gives its name. The same script is not kept twice. */
  add(wanted: string, text: string): string {
    const stem = plainName(wanted);
    for (let count = 1; ; count++) {
      const name = count === 1 ? stem : `${stem}-${String(count)}`;
      if (this.text(name) === text) return name;
      if (this.isFree(name)) {
        this.set(name, text);
        return name;
      }
    }
  }

  isFree(name: string): boolean {
    return !this.byName.has(name) && !this.reserved.has(name.toLowerCase());
  }

  private hold(name: string, text: string | null): void {
    if (text === null) this.byName.delete(name);
    else this.byName.set(name, { text, bytes: new TextEncoder().encode(text) });
    this.dispatchEvent(new Event("change"));
  }
}
