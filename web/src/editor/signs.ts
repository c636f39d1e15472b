// Buttons for the signs that a keyboard lacks.

import type { EditorView } from "@codemirror/view";

import { button, byId, rove } from "../dom.ts";

const NAMES: Record<string, string> = {
  "⁻": "reciprocal",
  "²": "squared",
  "×": "times",
  "≠": "not equal",
  "≤": "at most",
  "≥": "at least",
  "½": "a half",
  "⅓": "a third",
  "⅔": "two thirds",
  "⅚": "five sixths",
  š: "s with a caron",
  Š: "capital S with a caron",
  ṣ: "s with a dot below",
  ṭ: "t with a dot below",
  ḫ: "h with a breve below",
  "⸢": "opening half bracket",
  "⸣": "closing half bracket",
};

export const OF_SCRIPTS = "⁻²×≠≤≥½⅓⅔⅚šŠ₂₃";
export const OF_TABLETS = "šŠṣṭḫ₂₃₄₅₆₇₈⸢⸣";
export const OF_MEASURES = "⁻½⅓⅔⅚šŠ₂₃";

export function setUpSigns(id: string, signs: string, insert: (sign: string) => void): void {
  const buttons: HTMLButtonElement[] = [];
  for (const sign of signs) {
    const name = NAMES[sign] ?? `subscript ${sign.normalize("NFKC")}`;
    const key = button(sign, insert.bind(undefined, sign), `${sign}, ${name}`);
    key.title = name;
    // A phone's keyboard stays up if the text keeps the focus.
    key.addEventListener("mousedown", (event: Event): void => {
      event.preventDefault();
    });
    buttons.push(key);
  }
  rove(buttons);
  byId(id, HTMLElement).append(...buttons);
}

export function insertInto(view: EditorView): (sign: string) => void {
  return (sign: string): void => {
    if (!view.state.readOnly) view.dispatch(view.state.replaceSelection(sign));
    view.focus();
  };
}
