// The pages of docs/, whose examples open in the workbench.

import { pages } from "../../generated/docs.ts";
import type { Desk } from "../desk.ts";
import { button, byId, element } from "../dom.ts";
import { notify } from "../notices.ts";
import { goTo, onShow } from "../tabs.ts";

function addFile(desk: Desk, file: string, { dataset, textContent }: HTMLElement): void {
  const use = dataset.language === "atf" || dataset.language === "csv" ? "tablet" : "unchecked";
  void desk.tablets.set([[file, { bytes: new TextEncoder().encode(textContent), use }]]);
}

/** Adds the other examples of this page that a script names, unless the user has files of those names. */
function addNamedFiles(desk: Desk, script: string): void {
  for (const listing of document.querySelectorAll<HTMLElement>("#page pre[data-file]")) {
    const { language, file = "" } = listing.dataset;
    if (!script.includes(`"${file}"`) || desk.files().has(file)) continue;
    if (language === "scribe") desk.scripts.add(file, listing.textContent);
    else addFile(desk, file, listing);
  }
}

function offer(desk: Desk, listing: HTMLElement): void {
  const { language, file } = listing.dataset;
  const text = listing.textContent;
  if (language === "scribe") {
    const open = (): void => {
      addNamedFiles(desk, text);
      desk.openAsScript(file ?? "example", text);
    };
    listing.after(button("Open in the editor", open));
    return;
  }
  if (file === undefined) return;
  const add = (): void => {
    const held = desk.tablets.dropped.get(file);
    if (held !== undefined && new TextDecoder().decode(held.bytes) !== text) {
      notify(`You have another file called ${file}. Remove it under Check, and this one can be added.`);
      return;
    }
    addFile(desk, file, listing);
    desk.showText(file);
    goTo("check");
  };
  listing.after(button(`Add it as ${file}`, add));
}

export function setUpManual(desk: Desk): void {
  const contents = byId("contents", HTMLElement);
  const article = byId("page", HTMLElement);
  const turnTo = (name: string, heading?: string): void => {
    article.innerHTML = pages.find((page): boolean => page.name === name)?.html ?? "";
    for (const listing of article.querySelectorAll("pre")) offer(desk, listing);
    for (const link of contents.querySelectorAll("a")) link.ariaCurrent = link.dataset.page === name ? "page" : null;
    if (heading === undefined) return;
    const target = document.getElementById(`manual-${heading}`) ?? article.querySelector("h2");
    target?.focus();
    target?.scrollIntoView();
  };
  for (const { name, title } of pages) {
    const link = element("a", { href: "#manual" }, title);
    link.dataset.page = name;
    contents.append(element("li", {}, link));
  }
  document.addEventListener("click", (event: MouseEvent): void => {
    const link = event.target instanceof Element ? event.target.closest<HTMLElement>("a[data-page]") : null;
    if (link === null) return;
    event.preventDefault();
    goTo("manual");
    turnTo(link.dataset.page ?? "", link.dataset.heading ?? "");
  });
  onShow("manual", (): void => {
    if (!article.hasChildNodes()) turnTo("tutorial");
  });
}
