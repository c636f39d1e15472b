// Gives a link to a script, and opens the script of a link.

import type { Desk } from "../desk.ts";
import { byId } from "../dom.ts";
import { notify } from "../notices.ts";
import { type LinkedScript, linkTo, scriptIn } from "../store/link.ts";

function sayWhy(thrown: unknown): void {
  notify(thrown instanceof Error ? thrown.message : String(thrown));
}

export async function share(script: LinkedScript): Promise<void> {
  const field = byId("link", HTMLInputElement);
  const copied = byId("link-copied", HTMLElement);
  try {
    field.value = await linkTo(script);
  } catch (thrown: unknown) {
    sayWhy(thrown);
    return;
  }
  copied.textContent = "";
  byId("link-on-disk", HTMLElement).hidden = location.protocol !== "file:";
  byId("link-copy", HTMLButtonElement).onclick = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(field.value);
      copied.textContent = "Copied.";
    } catch {
      field.select();
      copied.textContent = "The browser would not copy it. It is selected, for you to copy.";
    }
  };
  byId("sharing", HTMLDialogElement).showModal();
  field.select();
}

/** It takes this page's own fragment, or a link that was made by another copy of the page. */
async function openLink(desk: Desk, fragment: string): Promise<boolean> {
  try {
    const script = await scriptIn(fragment, desk.about.fileMegabytes);
    if (script === undefined) return false;
    const isBundled = desk.programs.get(script.name)?.text === script.text;
    desk.open(isBundled ? script.name : desk.scripts.add(script.name, script.text));
  } catch (thrown: unknown) {
    sayWhy(thrown);
  }
  return true;
}

export async function followLinks(desk: Desk): Promise<void> {
  const follow = async (): Promise<void> => {
    // The script is now among the user's, and a reload must show it as they have left it.
    if (await openLink(desk, location.hash)) history.replaceState(null, "", location.href.split("#")[0]);
  };
  addEventListener("hashchange", (): void => void follow());
  const pasted = byId("link-pasted", HTMLInputElement);
  byId("link-open", HTMLButtonElement).onclick = async (): Promise<void> => {
    byId("sharing", HTMLDialogElement).close();
    const link = pasted.value.replace(/\s/g, "");
    pasted.value = "";
    if (!(await openLink(desk, link.slice(link.indexOf("#"))))) notify("That link carries no script.");
  };
  await follow();
}
