// The search for one finding's slips, in that finding's panel.

import { button, element } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { Job } from "../engine/protocol.ts";
import { Busy } from "./busy.ts";
import { failureElement } from "./complaints.ts";

export const USUAL_SLIPS = 2;

export class Why {
  readonly element = element("div", { className: "why" });
  private readonly status = element("div", { role: "status" });
  private readonly found = element("div");
  private readonly again = element("p");
  private readonly busy: Busy;
  private readonly engine: Engine;
  private readonly job: Job;
  private readonly finding: number;
  private readonly prepare: (found: HTMLElement) => void;
  /** Whether a search is going on, or has ended with an answer. */
  isUnderWay = false;

  constructor(engine: Engine, job: Job, finding: number, prepare: (found: HTMLElement) => void) {
    this.engine = engine;
    this.job = job;
    this.finding = finding;
    this.prepare = prepare;
    this.busy = new Busy("Searching for slips", engine.stop.bind(engine));
    this.element.append(element("h3", {}, "Why is it wrong?"), this.busy.element, this.status, this.found, this.again);
  }

  async search(slips: number): Promise<void> {
    this.isUnderWay = true;
    this.keepFocus();
    this.again.replaceChildren();
    this.status.replaceChildren();
    this.busy.start(0);
    this.busy.element.scrollIntoView({ block: "nearest" });
    try {
      const request = { ask: "why", job: this.job, finding: this.finding, slips } as const;
      this.found.innerHTML = await this.engine.ask(request, this.busy.advance);
      this.prepare(this.found);
      this.status.append(element("p", { className: "unseen" }, "The search has ended."));
      this.offer(`Search again, with up to ${String(slips + 1)} slips`, slips + 1);
    } catch (thrown: unknown) {
      this.isUnderWay = this.found.hasChildNodes();
      this.status.append(failureElement(thrown));
      this.offer(`Search with up to ${String(slips)} slips`, slips);
    }
    this.keepFocus();
    this.busy.end();
  }

  private offer(words: string, slips: number): void {
    this.again.append(button(words, (): Promise<void> => this.search(slips)));
  }

  /** A button that has the keyboard is about to go, so the panel takes it. */
  private keepFocus(): void {
    if (this.element.matches(":focus-within")) this.element.closest<HTMLElement>(".panel")?.focus();
  }
}
