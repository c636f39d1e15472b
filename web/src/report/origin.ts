// Where in a report a script comes from, to name it by when it is opened.

/** A folded text's heading, without how its check came out. */
export function textName(folded: Element): string {
  return folded.querySelector("summary")?.textContent.replace(/: [^:]*$/, "") ?? "";
}

function textAbove(part: Element): string {
  const folded = part.closest("details.text");
  if (folded !== null) return textName(folded);
  let heading = part.previousElementSibling;
  while (heading !== null && !heading.matches("h2")) heading = heading.previousElementSibling;
  return heading?.textContent ?? "";
}

/** `P254406 = BM 13901` is `P254406` in a file's name. */
function shortened(words: string): string {
  return words.replace(/ = .*?(?=, row |$)/, "").replaceAll(",", "");
}

export function originOf(listing: Element): { name: string; title: string } {
  const row = listing.closest(".panel")?.querySelector("h2")?.textContent;
  if (row !== undefined) return { name: `${shortened(row)} explained`, title: `${row}: an explanation` };
  const text = textAbove(listing);
  const problem = listing.previousElementSibling?.previousElementSibling?.textContent.replace(/^The /, "") ?? "";
  return { name: `${shortened(text)} ${problem}`, title: `${text}: the ${problem}` };
}
