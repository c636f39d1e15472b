// Looks up a measure, a number or a broken fragment, as one types.

import type { Desk } from "../desk.ts";
import { byId } from "../dom.ts";
import { OF_MEASURES, setUpSigns } from "../editor/signs.ts";
import type { Job } from "../engine/protocol.ts";
import { Pane } from "../report/pane.ts";
import { keepFresh } from "../tabs.ts";

export function setUpLookup(desk: Desk): void {
  const pane = new Pane(byId("lookup-report", HTMLElement), desk);
  const measure = byId("lookup-measure", HTMLInputElement);
  const sum = byId("lookup-sum", HTMLInputElement);
  const fragment = byId("lookup-fragment", HTMLInputElement);
  const places = byId("lookup-places", HTMLSelectElement);
  let asked = measure;

  const job = (text: string): Job => {
    if (asked === fragment) return { kind: "restore", text, places: Number(places.value) };
    return { kind: asked === sum ? "evaluate" : "measure", text };
  };
  const run = (): void => {
    if (asked.value.trim() === "") pane.clear("Type in one of the boxes, or choose an example.");
    else void pane.show(job(asked.value.trim()));
  };
  const ask = (field: HTMLInputElement): void => {
    if (field !== asked) pane.clear("");
    asked = field;
    run();
  };

  let focused = measure;
  for (const field of [measure, sum, fragment]) {
    field.addEventListener("input", ask.bind(undefined, field));
    field.addEventListener("keydown", (event: KeyboardEvent): void => {
      if (event.key === "Enter") ask(field);
    });
    field.addEventListener("focus", (): void => {
      focused = field;
    });
    for (const example of field.closest(".question")?.querySelectorAll("button") ?? []) {
      example.addEventListener("click", (): void => {
        field.value = example.textContent;
        ask(field);
      });
    }
  }
  places.addEventListener("change", ask.bind(undefined, fragment));
  setUpSigns("lookup-signs", OF_MEASURES, (sign: string): void => {
    focused.setRangeText(sign, focused.selectionStart ?? 0, focused.selectionEnd ?? 0, "end");
    focused.focus();
    ask(focused);
  });
  keepFresh("lookup", desk, run);
}
