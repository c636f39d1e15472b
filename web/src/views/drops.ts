// Takes files that are dropped anywhere on the page, or picked. A script joins the scripts, and all else the tablets.

import type { Desk } from "../desk.ts";
import { byId, onClick } from "../dom.ts";
import { askOnce, Refused } from "../engine/engine.ts";
import type { Settings } from "../engine/protocol.ts";
import { dismiss, notify } from "../notices.ts";
import { type DroppedFile, PASTED } from "../store/files.ts";
import { ENDING } from "../store/scripts.ts";
import { goTo } from "../tabs.ts";

/** The library decodes it, so that a script from any editor reads as it does for the command. */
function scriptText(desk: Desk, name: string, bytes: Uint8Array): Promise<string> {
  const files = (): Map<string, Uint8Array> => new Map([[name, bytes]]);
  const settings = (): Settings => desk.settings();
  return askOnce({ library: desk.library, files, settings }, { ask: "text", file: name });
}

async function take(desk: Desk, files: File[]): Promise<void> {
  const { fileMegabytes } = desk.about;
  const remarks: string[] = [];
  const tablets: [string, DroppedFile][] = [];
  let script: string | undefined;
  for (const file of files) {
    if (file.size > fileMegabytes * 2 ** 20) {
      remarks.push(`${file.name} is past the limit of ${String(fileMegabytes)} MB for a file.`);
      continue;
    }
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      // A Mac may part an accent from its letter, and Notepad may add an ending.
      const given = file.name.normalize("NFC");
      if (/\.scribe(\.txt)?$/i.test(given)) {
        script = desk.scripts.add(given.replace(/\.txt$/i, ""), await scriptText(desk, given, bytes));
        if (script + ENDING !== given) remarks.push(`${file.name} is kept as ${script}${ENDING}.`);
        continue;
      }
      const name = given === PASTED || given === "-" ? `dropped ${given}` : given;
      const earlier = desk.tablets.dropped.get(name);
      if (earlier !== undefined) remarks.push(`${name} has replaced the file of that name.`);
      if (tablets.some(([other]): boolean => other === name))
        remarks.push(`Two files are called ${name}; the last is kept.`);
      tablets.push([name, { bytes, use: earlier?.use ?? "tablet" }]);
    } catch (thrown: unknown) {
      const cause = thrown instanceof Refused ? thrown.message : "if it is a folder, drop the files in it";
      remarks.push(`${file.name} could not be read: ${cause}.`);
    }
  }
  if (remarks.length > 0)
    notify(remarks.slice(0, 5).join(" ") + (remarks.length > 5 ? ` And ${String(remarks.length - 5)} more.` : ""));
  else dismiss();
  const stored = tablets.length > 0 ? desk.tablets.set(tablets) : undefined;
  if (tablets[0] !== undefined && desk.tablets.pasted.trim() === "") desk.showText(tablets[0][0]);
  if (script !== undefined) desk.open(script);
  else if (tablets.length > 0) goTo("check");
  await stored;
}

export function setUpDrops(desk: Desk): void {
  const picker = byId("picker", HTMLInputElement);
  for (const id of ["add-files", "open-file"]) onClick(id, picker.click.bind(picker));
  picker.addEventListener("change", (): void => {
    void take(desk, [...(picker.files ?? [])]);
    picker.value = "";
  });
  addEventListener("dragover", (event: DragEvent): void => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const onDrop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    // No editor is to paste the file's text.
    event.stopPropagation();
    void take(desk, files);
  };
  addEventListener("drop", onDrop, true);
}
