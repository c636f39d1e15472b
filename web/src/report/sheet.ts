// The library's HTML report, set in a shadow root so that its style sheet and its ids stay its own.

import reportStyle from "../../../src/render/html/report.css";
import type { Desk } from "../desk.ts";
import { button, element } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { Job } from "../engine/protocol.ts";
import controlsStyle from "../styles/controls.css";
import sheetStyle from "../styles/sheet.css";
import { originOf, textName } from "./origin.ts";
import { USUAL_SLIPS, Why } from "./why.ts";

const STYLE = new CSSStyleSheet();
STYLE.replaceSync(reportStyle + controlsStyle + sheetStyle);

export class Sheet {
  readonly element = element("div", { className: "sheet" });
  private readonly body = element("div", { className: "body" });
  private readonly desk: Desk;
  private readonly searches: Engine;
  private readonly whys = new WeakMap<Element, Why>();
  private job: Job | undefined;
  private open: { panel: HTMLElement; cell: HTMLElement } | undefined;

  constructor(desk: Desk) {
    this.desk = desk;
    this.searches = desk.engine();
    const root = this.element.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [STYLE];
    root.append(this.body);
    this.body.addEventListener("click", this.onClick);
    this.body.addEventListener(
      "toggle",
      (event: Event): void => {
        this.unfold(event.target);
      },
      true,
    );
    addEventListener("beforeprint", (): void => {
      for (const text of this.foldedTexts()) {
        this.unfold(text);
        text.open = true;
      }
    });
    this.body.addEventListener("keydown", (event: KeyboardEvent): void => {
      if (event.key === "Escape") this.close()?.focus();
    });
  }

  /** The library has escaped every word of the user's in this HTML. */
  show(html: string, job: Job): void {
    const opened = this.foldedTexts()
      .filter((text: HTMLDetailsElement): boolean => text.open)
      .map(textName);
    this.clear();
    this.job = job;
    this.body.innerHTML = html;
    this.prepare(this.body);
    for (const text of this.foldedTexts()) text.open = opened.includes(textName(text));
  }

  showText(text: string): void {
    this.clear();
    this.body.append(element("pre", { tabIndex: 0 }, text));
  }

  clear(): void {
    this.close();
    this.searches.stop();
    this.body.replaceChildren();
  }

  isEmpty(): boolean {
    return !this.body.hasChildNodes();
  }

  chooseFirstError(): void {
    const cell = this.body.querySelector<HTMLAnchorElement>(".wrong a");
    if (cell !== null && !this.element.inert) this.choose(cell);
  }

  /** Closes the open panel, and gives the cell that opened it. */
  close(): HTMLElement | undefined {
    const cell = this.open?.cell;
    this.open?.panel.classList.remove("open");
    cell?.classList.remove("chosen");
    this.open = undefined;
    return cell;
  }

  /** Gives each script a button that opens it. */
  private readonly prepare = (part: Element): void => {
    for (const listing of part.querySelectorAll("details.script")) {
      const code = listing.querySelector("pre");
      if (code === null) continue;
      code.tabIndex = 0;
      const open = (): void => {
        const { name, title } = originOf(row);
        this.desk.openAsScript(name, `# ${title}\n\n${code.textContent}`);
      };
      const row = element("div", { className: "listing" }, button("Open as a script", open));
      listing.replaceWith(row);
      row.append(listing);
    }
  };

  private foldedTexts(): HTMLDetailsElement[] {
    return [...this.body.querySelectorAll<HTMLDetailsElement>("details.text")];
  }

  /** In a report on many texts, each is drawn when its heading is opened. */
  private unfold(target: EventTarget | null): void {
    if (!(target instanceof Element)) return;
    const held = target.querySelector(":scope > script");
    if (held === null) return;
    held.outerHTML = held.textContent;
    this.prepare(target);
  }

  private readonly onClick = (event: MouseEvent): void => {
    if (!(event.target instanceof Element)) return;
    const link = event.target.closest("a") ?? event.target.closest(".clay td")?.querySelector("a");
    if (!link) return;
    event.preventDefault();
    if (link.matches(".close")) this.close()?.focus();
    else this.choose(link);
  };

  private choose(cell: HTMLAnchorElement): void {
    const panel = this.body.querySelector<HTMLElement>(cell.hash);
    if (panel === null) return;
    this.close();
    this.open = { panel, cell };
    panel.classList.add("open");
    panel.setAttribute("role", "dialog");
    panel.setAttribute("aria-label", panel.querySelector("h2")?.textContent ?? "This cell");
    cell.classList.add("chosen");
    cell.scrollIntoView({ block: "nearest" });
    panel.focus({ preventScroll: true });
    if (panel.dataset.finding !== undefined) this.askWhy(panel, Number(panel.dataset.finding));
  }

  private askWhy(panel: HTMLElement, finding: number): void {
    if (this.job === undefined) return;
    let why = this.whys.get(panel);
    if (why === undefined) {
      why = new Why(this.searches, this.job, finding, this.prepare);
      this.whys.set(panel, why);
      // It goes after the sentence that states the finding. The row's own working follows.
      panel.querySelector("p")?.after(why.element);
      if (why.element.nextElementSibling?.matches(".scroll")) why.element.after(element("h3", {}, "The right working"));
    }
    if (!why.isUnderWay) void why.search(USUAL_SLIPS);
  }
}
