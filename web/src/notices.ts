// Sentences at the head of the page, which a screen reader speaks as they come.

import { button, byId, element } from "./dom.ts";

/** Replaces the last notice. */
export function notify(words: string): void {
  const area = byId("notice", HTMLElement);
  area.replaceChildren(element("p", {}, element("span", {}, words), button("Dismiss", dismiss)));
}

export function dismiss(): void {
  byId("notice", HTMLElement).replaceChildren();
}

/** Says that something is gone, and offers it back until that is dismissed. No other notice replaces this one. */
export function offerBack(words: string, bringBack: () => unknown): void {
  const line = element("p", {}, element("span", {}, words));
  const undo = button("Undo", (): void => {
    line.remove();
    bringBack();
  });
  line.append(undo, button("Dismiss", line.remove.bind(line)));
  byId("removed", HTMLElement).append(line);
  undo.focus();
}

/** Says, until it is stored after all, that some work would not survive a reload. */
const unstored = new Set<string>();

export function noteStored(what: string, isStored: boolean): void {
  if (isStored === !unstored.has(what)) return;
  if (isStored) unstored.delete(what);
  else unstored.add(what);
  const words = `This browser will not store ${[...unstored].join(", or ")}. Download what you want to keep before you leave.`;
  byId("unstored", HTMLElement).replaceChildren(...(unstored.size > 0 ? [element("p", {}, words)] : []));
}
