// The choices of the Settings dialog, which stand for the command's flags.

import { byId, element, onClick } from "../dom.ts";
import type { About, Settings } from "../engine/protocol.ts";
import * as storage from "./storage.ts";

function choice(name: string): HTMLSelectElement {
  return byId(`setting-${name}`, HTMLSelectElement);
}

function restore(name: string, onChange: () => void): void {
  const select = choice(name);
  select.value = storage.read(`setting.${name}`) ?? "";
  if (select.selectedIndex < 0) select.selectedIndex = 0;
  select.addEventListener("change", (): void => {
    storage.write(`setting.${name}`, select.value);
    onChange();
  });
}

/** This needs no library, so the page has its colours from the first. */
export function setUpLooks(): void {
  const apply = (): void => {
    const isDark = choice("theme").value === "" ? system.matches : choice("theme").value === "dark";
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    document.documentElement.dataset.size = choice("size").value;
  };
  const system = matchMedia("(prefers-color-scheme: dark)");
  system.addEventListener("change", apply);
  restore("theme", apply);
  restore("size", apply);
  apply();
}

export function setUpSettings(about: About, onChange: () => void): void {
  for (const [index, { name, title }] of about.measures.entries()) {
    choice("measures").append(element("option", { value: index === 0 ? "" : name }, title));
  }
  for (const name of ["notation", "units", "measures", "words"]) restore(name, onChange);
  onClick("open-settings", (): void => {
    byId("settings", HTMLDialogElement).showModal();
  });
}

export function settings(rates: string | undefined): Settings {
  return {
    notation: choice("notation").value,
    units: choice("units").value,
    measures: choice("measures").value,
    words: choice("words").value === "words",
    partials: choice("words").value === "partials",
    rates: rates ?? null,
    callDepth: null,
  };
}
