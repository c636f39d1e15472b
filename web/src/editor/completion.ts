// Completes a script's words: the language's, the script's own, kinds of slip, and files.

import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";

import type { Desk } from "../desk.ts";
import { OPENING_WORDS, WORD } from "./language.ts";

/** A script's own names are looked for in so many characters at its start. */
const MOST_SCANNED = 100_000;

function plain(labels: Iterable<string>): Completion[] {
  return [...new Set(labels)].map((label: string): Completion => ({ label }));
}

function ownNames(script: string): string[] {
  const naming = new RegExp(`(?:\\b(?:let|define|for|as|tablet) +(${WORD.source})|^ *procedure +([^(#\\n]+))`, "gmu");
  return [...script.matchAll(naming)].map((found: RegExpExecArray): string => (found[1] ?? found[2] ?? "").trim());
}

function complete(desk: Desk, context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const typed = line.text.slice(0, context.pos - line.from);
  const file = /\b(?:use|with|on|following|measures) +"([^"]*)$/.exec(typed)?.[1];
  if (file !== undefined) {
    return { from: context.pos - file.length, options: plain(desk.files().keys()) };
  }
  const code = typed.replace(/"[^"]*"/g, "");
  if (/[#"]/.test(code)) return null;
  const slip = /\b(?:instead|misreading|getting|needlessly|forget)\b.* as +([a-z][a-z-]*)$/.exec(code)?.[1];
  if (slip !== undefined) {
    const options = desk.about.slips.map(({ name, gloss }): Completion => ({ label: name, detail: gloss }));
    return { from: context.pos - slip.length, options };
  }
  const word = context.matchBefore(WORD);
  if (!context.explicit && (word === null || word.text.length < 2)) return null;
  const own = ownNames(context.state.sliceDoc(0, MOST_SCANNED));
  const start = word?.text ?? "";
  const words = [...desk.about.keywords, ...OPENING_WORDS, ...desk.about.names, ...own];
  const fitting = words.filter((known: string): boolean => known.startsWith(start) && known !== start);
  return { from: word?.from ?? context.pos, options: plain(fitting.sort()), filter: false };
}

export function completion(desk: Desk): Extension {
  return autocompletion({
    override: [(context: CompletionContext): CompletionResult | null => complete(desk, context)],
    // So Enter ends a line, unless a word has been chosen.
    selectOnOpen: false,
    icons: false,
  });
}
