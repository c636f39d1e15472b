// Colours for scripts and transliterations. They guess at nothing: only the library says what a line means.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

import type { About } from "../engine/protocol.ts";

export const WORD = /[\p{L}_][\p{L}\p{M}\d_₀-₉]*/u;

/** Words of steps that are not reserved, and so are coloured only at the head of a line. */
export const OPENING_WORDS = "keep divide invert write say heading print new draw figure tablet kind measures".split(
  " ",
);

const COLOURS = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: "syntax-comment" },
    { tag: tags.string, class: "syntax-text" },
    { tag: tags.number, class: "syntax-number" },
    { tag: tags.keyword, class: "syntax-keyword" },
  ]),
);

export function scribe(about: About): Extension {
  const keywords = new Set(about.keywords);
  const token = (stream: StringStream): string | null => {
    const opensLine = stream.string.slice(0, stream.pos).trim() === "";
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^["“„][^"“”]*["“”]?/)) return "string";
    if (stream.match(/^[\d¼-¾⅐-⅞\u{12000}-\u{12474}][\d;¼-¾⅐-⅞\u{12000}-\u{12474}]*/u)) return "number";
    if (opensLine && stream.match(/^:\p{L}+/u)) return "keyword";
    if (stream.match(new RegExp(`^${WORD.source}`, "u"))) {
      const word = stream.current().toLowerCase();
      const isStep = opensLine && OPENING_WORDS.includes(word);
      return keywords.has(word) || isStep ? "keyword" : null;
    }
    stream.next();
    return null;
  };
  return [StreamLanguage.define({ token, languageData: { commentTokens: { line: "#" } } }), COLOURS];
}

export function transliteration(): Extension {
  const token = (stream: StringStream): string | null => {
    if (stream.sol() && stream.match(/^[#$].*/)) return "comment";
    if (stream.sol() && stream.match(/^[&@].*/)) return "keyword";
    if (stream.sol() && stream.match(/^\S+\.\s/)) return "comment";
    stream.skipToEnd();
    return null;
  };
  return [StreamLanguage.define({ token }), COLOURS];
}
