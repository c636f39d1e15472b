// Turns docs/ into the page's manual, and takes from it the programs' authors and the example of a check.

import { readFileSync } from "node:fs";

import { Marked, type Token, type Tokens } from "marked";

/** In the order of the manual's contents. The rest of docs/ is for those who work on Takiltum. */
const PAGES =
  "tutorial workbench language prompt measures hypotheses programs search evidence rates trials checking problems formats output limits".split(
    " ",
  );

export interface Page {
  name: string;
  title: string;
  html: string;
}

function read(name: string): string {
  return readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");
}

export function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

/** The anchor that a repository's host gives a heading. */
function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, "")
    .replaceAll(" ", "-");
}

function converter(page: string): Marked {
  const marked = new Marked();
  const inline = (tokens: Token[]): string => new marked.Parser(marked.defaults).parseInline(tokens);
  return marked.use({
    renderer: {
      // The page's own name is its one first heading.
      heading({ tokens, depth, text }: Tokens.Heading): string {
        const tag = `h${String(depth + 1)}`;
        return `<${tag} id="manual-${anchor(text)}" tabindex="-1">${inline(tokens)}</${tag}>`;
      },
      link({ href, tokens }: Tokens.Link): string {
        const [file = "", heading = ""] = href.split("#");
        const name = file === "" ? page : file.replace(/\.md$/, "");
        if (!PAGES.includes(name)) return inline(tokens);
        return `<a href="#manual" data-page="${name}" data-heading="${heading}">${inline(tokens)}</a>`;
      },
      code({ text, lang = "" }: Tokens.Code): string {
        const [language = "", file] = lang.split(" ");
        const named = file === undefined ? "" : ` data-file="${file}"`;
        return `<pre tabindex="0" data-language="${language}"${named}>${escaped(text)}\n</pre>`;
      },
      image: (): string => "",
      html: ({ text }: Tokens.HTML | Tokens.Tag): string => escaped(text),
    },
    hooks: {
      postprocess: (html: string): string =>
        html
          .replaceAll("<table>", '<div class="table" tabindex="0"><table>')
          .replaceAll("</table>", "</table></div>")
          .replaceAll("<th></th>", "<td></td>"),
    },
  });
}

export function pages(): Page[] {
  return PAGES.map((name: string): Page => {
    const text = read(name);
    return {
      name,
      title: text.slice("# ".length, text.indexOf("\n")),
      html: converter(name).parse(text, { async: false }),
    };
  });
}

/** The author of each program, from the tables of docs/programs.md. */
export function credits(): Record<string, string> {
  const found: Record<string, string> = {};
  for (const token of new Marked().lexer(read("programs"))) {
    if (token.type !== "table") continue;
    const { header, rows } = token as Tokens.Table;
    const column = header.findIndex((cell: Tokens.TableCell): boolean => cell.text === "author");
    for (const row of rows) {
      for (const [, name = ""] of row[0]?.text.matchAll(/`([^`]+)`/g) ?? []) found[name] = row[column]?.text ?? "";
    }
  }
  return found;
}

/** The first transliteration on each of the pages about checking. */
export function examples(): string[] {
  return ["checking", "problems"].map((name: string): string => /```atf.*\n([^`]*)```/.exec(read(name))?.[1] ?? "");
}
