// The files that were dropped on the page, and the text that was pasted.

import * as database from "idb-keyval";

import type { Bytes } from "../bytes.ts";
import { noteStored } from "../notices.ts";
import * as storage from "./storage.ts";

/** The name by which a report or a script knows the pasted text. */
export const PASTED = "pasted.txt";

export const USES = {
  tablet: "a tablet",
  vocabulary: "words of problems",
  rates: "rates of slips",
  unchecked: "only for scripts",
};

export type Use = keyof typeof USES;

export interface DroppedFile {
  bytes: Bytes;
  use: Use;
}

export class Files extends EventTarget {
  readonly dropped = new Map<string, DroppedFile>();
  pasted = "";
  private pastedBytes = new Uint8Array();
  private readonly store = database.createStore("takiltum.1", "files");

  async load(): Promise<void> {
    this.holdPasted(storage.read("pasted"));
    storage.onChangeInAnotherTab((key: string, text: string | null): void => {
      if (key === "pasted") this.holdPasted(text);
    });
    try {
      for (const [name, file] of await database.entries<string, DroppedFile>(this.store)) this.dropped.set(name, file);
    } catch {
      // Nothing was stored. The first file that is dropped will say so.
    }
  }

  usedAs(use: Use): string[] {
    const names: string[] = [];
    for (const [name, file] of this.dropped) {
      if (file.use === use) names.push(name);
    }
    return names.sort();
  }

  addTo(files: Map<string, Uint8Array>): void {
    for (const [name, { bytes }] of this.dropped) files.set(name, bytes);
    if (this.pasted !== "") files.set(PASTED, this.pastedBytes);
  }

  paste(text: string): void {
    this.holdPasted(text);
    storage.write("pasted", text, "the pasted text");
  }

  async set(files: [string, DroppedFile][]): Promise<void> {
    for (const [name, file] of files) this.dropped.set(name, file);
    this.dispatchEvent(new Event("change"));
    try {
      await database.setMany(files, this.store);
    } catch {
      noteStored("the files that you dropped", false);
    }
  }

  async remove(names: string[]): Promise<void> {
    for (const name of names) this.dropped.delete(name);
    this.dispatchEvent(new Event("change"));
    try {
      await database.delMany(names, this.store);
    } catch {
      // They were never stored.
    }
  }

  private holdPasted(text: string | null): void {
    this.pasted = text ?? "";
    this.pastedBytes = new TextEncoder().encode(this.pasted);
    this.dispatchEvent(new Event("paste"));
  }
}
