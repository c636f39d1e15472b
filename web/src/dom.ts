// Small helpers for the document. Text that goes through these stays text.

export function byId<E extends HTMLElement>(id: string, type: new () => E): E {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(words: string, onClick: () => unknown, label?: string): HTMLButtonElement {
  const made = element("button", { type: "button", onclick: onClick }, words);
  if (label !== undefined) made.setAttribute("aria-label", label);
  return made;
}

export function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLButtonElement).addEventListener("click", action);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout((): void => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** Makes a row of buttons one stop for the Tab key, with the arrow keys moving along it. */
export function rove(buttons: HTMLElement[], onArrive?: (index: number) => void): void {
  for (const [index, one] of buttons.entries()) {
    one.tabIndex = index === 0 ? 0 : -1;
    one.addEventListener("keydown", (event: KeyboardEvent): void => {
      const moves: Record<string, number> = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 };
      const move = moves[event.key];
      if (move === undefined || event.altKey) return;
      event.preventDefault();
      const next = (move + buttons.length) % buttons.length;
      for (const other of buttons) other.tabIndex = other === buttons[next] ? 0 : -1;
      buttons[next]?.focus();
      onArrive?.(next);
    });
  }
}
