// A pane that does a job and shows its report, with how it came out, its errors, and a button to download it.

import type { Desk } from "../desk.ts";
import { button, counted, element } from "../dom.ts";
import { type Engine, Stopped } from "../engine/engine.ts";
import type { Complaint, Job, Place, Shown } from "../engine/protocol.ts";
import { Busy } from "./busy.ts";
import { complaintElement, failureElement } from "./complaints.ts";
import { offerDownload } from "./downloads.ts";
import { Sheet } from "./sheet.ts";

const MOST_COMPLAINTS = 20;

export function complaintsOf(shown: Shown): Complaint[] {
  return shown.error === null ? shown.complaints : [shown.error, ...shown.complaints];
}

function summary(shown: Shown): string {
  const parts: string[] = [];
  if (shown.error !== null) parts.push("stopped by an error");
  else if (shown.outcome !== null) parts.push(shown.outcome);
  if (shown.falseClaims > 0) {
    parts.push(`${shown.falseClaims.toLocaleString("en")} of ${counted(shown.claims, "claim")} false`);
  } else if (shown.claims > 0 && shown.error === null) {
    parts.push(shown.claims === 1 ? "its claim holds" : `all ${counted(shown.claims, "claim")} hold`);
  }
  const isUnread = (complaint: Complaint): boolean => !complaint.isWarning && shown.falseClaims === 0;
  const unread = shown.complaints.filter(isUnread).length;
  if (unread > 0) parts.push(`${counted(unread, "file")} could not be read`);
  const words = parts.join("; ") || "done";
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;
}

export class Pane {
  /** Gives a way to a place, if the view has it in an editor. */
  goTo: (place: Place) => (() => void) | undefined = (): undefined => undefined;
  readonly sheet: Sheet;
  private readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly busy: Busy;
  private readonly status = element("p", { className: "outcome", role: "status" });
  private readonly complaints = element("div", { className: "complaints" });
  private readonly note = element("p", { className: "note", hidden: true });
  private readonly downloadButton: HTMLButtonElement;
  private last: { job: Job; shown: Shown } | undefined;
  private turn = 0;

  constructor(root: HTMLElement, desk: Desk) {
    this.root = root;
    this.engine = desk.engine();
    this.sheet = new Sheet(desk);
    this.busy = new Busy("Working", this.engine.stop.bind(this.engine));
    const exports = desk.engine();
    this.downloadButton = button("Download report…", (): void => {
      if (this.last !== undefined) offerDownload(exports, this.last.job, this.last.shown);
    });
    this.complaints.setAttribute("aria-live", "polite");
    const head = element("div", { className: "bar" }, this.status, this.busy.element, this.downloadButton);
    root.append(head, this.complaints, this.note, this.sheet.element);
    this.clear("");
  }

  clear(words: string): void {
    this.turn++;
    this.engine.stop();
    this.settle(words, []);
    this.sheet.clear();
  }

  /** It gives nothing if the job was stopped or overtaken. */
  async show(job: Job): Promise<Shown | undefined> {
    const turn = ++this.turn;
    this.root.setAttribute("aria-busy", "true");
    this.busy.start(300);
    try {
      const shown = await this.engine.ask({ ask: "show", job }, this.busy.advance);
      this.draw(job, shown);
      return shown;
    } catch (thrown: unknown) {
      if (turn !== this.turn) return undefined;
      if (thrown instanceof Stopped) this.settle("Stopped.", [button("Run again", (): unknown => this.show(job))]);
      else this.settle("Stopped by an error.", [failureElement(thrown)]);
      this.markStale();
      return undefined;
    }
  }

  private settle(words: string, complaints: HTMLElement[]): void {
    this.root.removeAttribute("aria-busy");
    this.busy.end();
    // A screen reader speaks each change, so what has not changed is left alone.
    if (this.status.textContent !== words) this.status.textContent = words;
    const text = complaints.map((complaint: HTMLElement): string => complaint.textContent).join("");
    if (this.complaints.textContent !== text) this.complaints.replaceChildren(...complaints);
    this.note.hidden = true;
    this.sheet.element.inert = false;
    this.downloadButton.hidden = true;
  }

  private draw(job: Job, shown: Shown): void {
    const all = complaintsOf(shown);
    const listed = all.slice(0, MOST_COMPLAINTS).map((one: Complaint): HTMLElement => complaintElement(one, this.goTo));
    if (all.length > listed.length) listed.push(element("p", {}, `And ${String(all.length - listed.length)} more.`));
    this.settle(summary(shown), listed);
    this.last = { job, shown };
    this.downloadButton.hidden = shown.error !== null;
    if (shown.opening !== null) {
      this.sheet.showText(shown.opening);
      this.say("This report is too long to draw, so here is its start. A download has all of it.");
    } else if (shown.html === "") {
      this.markStale();
    } else {
      this.sheet.show(shown.html, job);
    }
  }

  /** The last report stays in view while a line is half typed, but it must not pass for the present one. */
  private markStale(): void {
    if (this.sheet.isEmpty()) return;
    this.sheet.close();
    this.sheet.element.inert = true;
    this.say("The faded report is out of date.");
  }

  private say(words: string): void {
    this.note.textContent = words;
    this.note.hidden = false;
  }
}
