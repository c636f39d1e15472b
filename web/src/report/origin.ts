// Where in a report a script comes from, to name it by when it is opened. The library gives this in attributes.

export function textName(folded: HTMLElement): string {
  return folded.dataset.name ?? "";
}

/** A script stands either in the panel of a finding, or just after the table of a problem. */
export function originOf(listing: Element): { name: string; title: string } {
  const panel = listing.closest<HTMLElement>(".panel");
  const source = panel ?? listing.previousElementSibling;
  const { text, row } = source instanceof HTMLElement ? source.dataset : {};
  if (text === undefined || row === undefined) return { name: "from a report", title: "From a report" };
  if (panel !== null) return { name: `${text} row ${row} explained`, title: `${text}, row ${row}: an explanation` };
  return { name: `${text} problem from ${row}`, title: `${text}: the problem from ${row}` };
}
