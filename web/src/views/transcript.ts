// What has been typed at the prompt and answered, kept over a reload.

import { byId, element } from "../dom.ts";
import type { Complaint, KeptLine } from "../engine/protocol.ts";
import { complaintElement } from "../report/complaints.ts";
import * as storage from "../store/storage.ts";

const KEY = "prompt";

/** Older answers and history are forgotten beyond these. The lines that count never are. */
const MOST_CHARACTERS_SHOWN = 300_000;
const MOST_RECALLED = 500;

export type Entry = { typed: string; sign: string } | { text: string } | { complaint: Complaint };

interface State {
  /** The lines that bring a new prompt to where this one is. */
  earlier: KeptLine[];
  /** The settings that decide what a line means, as they were for the last one. */
  reading: string;
  history: string[];
  entries: Entry[];
  sign: string;
}

function stored(): State {
  const state = storage.readJson(KEY) as Partial<State> | null;
  return { earlier: [], reading: "", history: [], entries: [], sign: "> ", ...state };
}

function entryElement(entry: Entry): HTMLElement {
  if ("typed" in entry) return element("pre", { className: "typed" }, element("span", {}, entry.sign), entry.typed);
  if ("text" in entry) return element("pre", { tabIndex: entry.text.length > 40 ? 0 : -1 }, entry.text);
  // The line stands just above, unless it is one of a block or a file.
  const { complaint } = entry;
  const isAbove = complaint.place?.file === "your line" && complaint.place.before + complaint.place.after === "";
  return complaintElement(isAbove ? { ...complaint, place: null } : complaint);
}

export class Transcript {
  state = stored();
  private readonly log = byId("transcript", HTMLElement);

  constructor() {
    this.draw();
    storage.onChangeInAnotherTab((key: string): void => {
      if (key !== KEY) return;
      this.state = stored();
      this.draw();
    });
  }

  add(entry: Entry): void {
    this.state.entries.push(entry);
    this.log.append(entryElement(entry));
  }

  remember(typed: string): void {
    if (this.state.history.at(-1) !== typed) this.state.history.push(typed);
  }

  clearScreen(): void {
    this.state.entries = [];
    this.draw();
    this.save();
  }

  save(): void {
    const { entries, history } = this.state;
    history.splice(0, history.length - MOST_RECALLED);
    let length = JSON.stringify(entries).length;
    while (length > MOST_CHARACTERS_SHOWN && entries.length > 1) {
      length -= JSON.stringify(entries.shift()).length;
      this.log.firstChild?.remove();
    }
    this.showSign();
    storage.write(KEY, JSON.stringify(this.state), "what you type at the prompt");
  }

  private draw(): void {
    this.log.replaceChildren(...this.state.entries.map(entryElement));
    this.showSign();
  }

  private showSign(): void {
    byId("sign", HTMLElement).textContent = this.state.sign;
  }
}
