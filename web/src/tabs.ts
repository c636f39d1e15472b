// The row of tabs. A view does no work while it is hidden.

import { byId, rove } from "./dom.ts";
import * as storage from "./store/storage.ts";

const TABS = ["write", "programs", "prompt", "check", "lookup", "manual"] as const;

export type Tab = (typeof TABS)[number];

const listeners = new Map<Tab, () => void>();

/** On a phone the whole page scrolls, and a reader must find the manual where it was left. */
let placeInManual = 0;

export function isShown(tab: Tab): boolean {
  return !byId(tab, HTMLElement).hidden;
}

export function onShow(tab: Tab, listener: () => void): void {
  listeners.set(tab, listener);
}

export function show(shown: Tab): void {
  if (isShown("manual")) placeInManual = scrollY;
  for (const tab of TABS) {
    const handle = byId(`tab-${tab}`, HTMLButtonElement);
    handle.setAttribute("aria-selected", String(tab === shown));
    handle.tabIndex = tab === shown ? 0 : -1;
    byId(tab, HTMLElement).hidden = tab !== shown;
  }
  scrollTo(0, shown === "manual" ? placeInManual : 0);
  storage.write("tab", shown);
  listeners.get(shown)?.();
}

/** Shows a tab at the word of another view, and takes the keyboard there. */
export function goTo(tab: Tab): void {
  show(tab);
  byId(`tab-${tab}`, HTMLButtonElement).focus();
}

export function setUpTabs(): void {
  const handles: HTMLElement[] = [];
  for (const tab of TABS) {
    const handle = byId(`tab-${tab}`, HTMLButtonElement);
    handle.addEventListener("click", (): void => {
      show(tab);
    });
    handles.push(handle);
  }
  rove(handles, (index: number): void => {
    show(TABS[index] ?? "write");
  });
  show(TABS.find((tab: Tab): boolean => tab === storage.read("tab")) ?? "write");
}

/** Has a view refreshed soon after each change, or when it is next shown. */
export function keepFresh(tab: Tab, changes: EventTarget, refresh: () => void): void {
  let isStale = true;
  let isDue = false;
  const refreshIfShown = (): void => {
    isDue = false;
    if (!isStale || !isShown(tab)) return;
    isStale = false;
    refresh();
  };
  changes.addEventListener("change", (): void => {
    isStale = true;
    if (!isDue) setTimeout(refreshIfShown);
    isDue = true;
  });
  onShow(tab, refreshIfShown);
}
