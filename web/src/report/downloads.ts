// The dialog that downloads a report in any of the command's formats.

import { byId, download } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { Job, Shown } from "../engine/protocol.ts";
import { Busy } from "./busy.ts";
import { failureElement } from "./complaints.ts";
import { USUAL_SLIPS } from "./why.ts";

function stemOf(job: Job): string {
  if (job.kind === "run") return job.script.replace(/\.scribe$/, "");
  return job.kind;
}

export function offerDownload(engine: Engine, job: Job, shown: Shown): void {
  const dialog = byId("download", HTMLDialogElement);
  const format = byId("download-format", HTMLSelectElement);
  const search = byId("download-search", HTMLInputElement);
  const status = byId("download-status", HTMLElement);
  const canSearch = shown.findings > 0 && (job.kind === "run" || job.kind === "check");
  byId("download-search-label", HTMLElement).hidden = !canSearch;
  const svg = byId("download-svg", HTMLOptionElement);
  svg.disabled = shown.figures !== 1;
  if (svg.disabled && svg.selected) format.selectedIndex = 0;
  status.replaceChildren();

  const save = async (): Promise<void> => {
    const ending = format.value;
    const slips = canSearch && search.checked ? USUAL_SLIPS : null;
    const busy = new Busy("Working", engine.stop.bind(engine));
    status.replaceChildren(busy.element);
    busy.start(200);
    try {
      download(`${stemOf(job)}.${ending}`, await engine.ask({ ask: "export", job, ending, slips }, busy.advance));
      dialog.close();
    } catch (thrown: unknown) {
      busy.element.replaceWith(failureElement(thrown));
    }
  };
  byId("download-go", HTMLButtonElement).onclick = save;
  dialog.onclose = (): void => {
    // This event comes late, and the dialog may be open again by then.
    if (!dialog.open) engine.stop();
  };
  dialog.showModal();
}
