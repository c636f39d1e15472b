// Text that survives a reload. Each thing has a key of its own, so that two tabs do not overwrite each other's work.

import { noteStored } from "../notices.ts";

/** The number is the format's version. A later one must still read these keys. */
const PREFIX = "takiltum.1.";

export function read(key: string): string | null {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/** With `null` the key is removed. `what` names it to the user, if it cannot be stored. */
export function write(key: string, text: string | null, what?: string): boolean {
  let isStored = true;
  try {
    if (text === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, text);
  } catch {
    isStored = false;
  }
  if (what !== undefined) noteStored(what, isStored || text === null);
  return isStored;
}

export function readJson(key: string): unknown {
  try {
    return JSON.parse(read(key) ?? "null");
  } catch {
    return null;
  }
}

export function keys(): string[] {
  try {
    const ours = Object.keys(localStorage).filter((key: string): boolean => key.startsWith(PREFIX));
    return ours.map((key: string): string => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

export function onChangeInAnotherTab(listener: (key: string, text: string | null) => void): void {
  addEventListener("storage", ({ key, newValue }: StorageEvent): void => {
    if (key?.startsWith(PREFIX)) listener(key.slice(PREFIX.length), newValue);
  });
}

/** Says at once if nothing can be stored, before there is work to lose. */
export function probe(): void {
  write("probe", "1", "your work");
}
