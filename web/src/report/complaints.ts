// Errors and warnings, each with its place and its hint.

import { button, element } from "../dom.ts";
import { Refused, Stopped } from "../engine/engine.ts";
import type { Complaint, Place } from "../engine/protocol.ts";

/** The library puts words of the language between backquotes. */
function withCode(words: string): (Node | string)[] {
  const parts = words.split("`");
  if (parts.length % 2 === 0) return [words];
  return parts.map((part: string, index: number): Node | string =>
    index % 2 === 1 ? element("code", {}, part) : part,
  );
}

/** `goTo` gives a way to a place, if the place is in an editor. */
export function complaintElement(complaint: Complaint, goTo?: (place: Place) => (() => void) | undefined): HTMLElement {
  const { message, hint, isWarning, place } = complaint;
  const heading = element("p", {}, element("b", {}, isWarning ? "Warning: " : "Error: "), ...withCode(message));
  const made = element("div", { className: isWarning ? "complaint warning" : "complaint" }, heading);
  if (place !== null) {
    const go = goTo?.(place);
    const line = `line ${String(place.line)}`;
    const where = go === undefined ? element("span", {}, `${place.file}, ${line}`) : button(line, go);
    const code = element("code", {}, place.before, element("mark", {}, place.text || " "), place.after);
    made.append(element("p", { className: "place" }, where, " ", code));
  }
  if (hint !== null) made.append(element("p", { className: "hint" }, "Hint: ", ...withCode(hint)));
  return made;
}

/** What to show for a request that gave no answer. */
export function failureElement(thrown: unknown): HTMLElement {
  if (thrown instanceof Stopped) return element("p", {}, "Stopped.");
  if (thrown instanceof Refused) return complaintElement(thrown.complaint);
  throw thrown;
}
