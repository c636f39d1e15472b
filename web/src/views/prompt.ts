// The prompt. The library obeys each line, just as it does in a terminal.

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  startCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineAndIndent } from "@codemirror/commands";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";

import type { Desk } from "../desk.ts";
import { byId, download, onClick } from "../dom.ts";
import { labelled } from "../editor/editor.ts";
import { scribe } from "../editor/language.ts";
import { insertInto, OF_SCRIPTS, setUpSigns } from "../editor/signs.ts";
import { type Engine, Refused } from "../engine/engine.ts";
import type { Piece } from "../engine/protocol.ts";
import { Busy } from "../report/busy.ts";
import { ENDING } from "../store/scripts.ts";
import * as storage from "../store/storage.ts";
import { onShow } from "../tabs.ts";
import { Transcript } from "./transcript.ts";

/** What Ctrl-C types. As a line, it drops an unfinished block. */
const INTERRUPT = "\u0003";

export class PromptView {
  private readonly desk: Desk;
  private readonly engine: Engine;
  private readonly transcript = new Transcript();
  private readonly input: EditorView;
  private readonly busy: Busy;
  /** Lines wait their turn, so that one typed ahead does not overtake the one before. */
  private queue: Promise<unknown> = Promise.resolve();
  /** How far back in the history the input is, and what was typed before it went there. */
  private recalled = 0;
  private draft = "";

  constructor(desk: Desk) {
    this.desk = desk;
    this.engine = desk.engine();
    this.busy = new Busy("Working", (): void => {
      this.engine.stop();
      this.input.focus();
    });
    byId("transcript", HTMLElement).after(this.busy.element);
    const keys = keymap.of([
      { key: "Enter", run: this.submit, shift: insertNewlineAndIndent },
      { key: "ArrowUp", run: (): boolean => this.recall(1) },
      { key: "ArrowDown", run: (): boolean => this.recall(-1) },
      { key: "Tab", run: this.onTab },
      { key: "Ctrl-c", run: this.interrupt },
      ...defaultKeymap,
      ...historyKeymap,
    ]);
    const completion = autocompletion({ override: [this.complete], activateOnTyping: false, icons: false });
    const extensions = [keys, completion, history(), scribe(desk.about), labelled("Prompt"), EditorView.lineWrapping];
    const keepUnsent = EditorView.updateListener.of((update: ViewUpdate): void => {
      if (update.docChanged) storage.write("unsent", update.state.doc.toString());
    });
    this.input = new EditorView({ parent: byId("prompt-input", HTMLElement), extensions: [extensions, keepUnsent] });
    this.setInput(storage.read("unsent") ?? "");
    setUpSigns("prompt-signs", OF_SCRIPTS, insertInto(this.input));
    onClick("prompt-enter", this.submit);
    onClick("prompt-clear", this.transcript.clearScreen.bind(this.transcript));
    for (const offer of document.querySelectorAll<HTMLButtonElement>("#prompt [data-line]")) {
      offer.addEventListener("click", (): void => {
        this.enter(offer.dataset.line ?? "");
        if (offer.matches(".code")) this.input.focus();
      });
    }
    onShow("prompt", this.scrollToEnd);
  }

  private readonly submit = (): boolean => {
    const line = this.input.state.doc.toString();
    this.setInput("");
    this.recalled = 0;
    if (line.trim() !== "") this.enter(line);
    this.input.focus();
    return true;
  };

  /** With something selected, the key copies as it does anywhere. */
  private readonly interrupt = (view: EditorView): boolean => {
    if (!view.state.selection.main.empty) return false;
    this.engine.stop();
    this.queue = this.queue.then(async (): Promise<void> => {
      if (this.transcript.state.sign.startsWith("…")) await this.obey(INTERRUPT);
    });
    return true;
  };

  /** Says so if the earlier lines may now mean something else. */
  private noteSettings(): void {
    const { state } = this.transcript;
    const { notation, measures } = this.desk.settings();
    const reading = `${notation} ${measures}`;
    if (reading !== state.reading && state.earlier.length > 0) {
      this.transcript.add({ text: "Settings have changed. The lines above now count as if typed under the new ones." });
    }
    state.reading = reading;
  }

  private enter(line: string): void {
    this.transcript.remember(line);
    this.queue = this.queue.then((): Promise<void> => this.obey(line));
  }

  private async obey(line: string): Promise<void> {
    const { state } = this.transcript;
    this.noteSettings();
    this.transcript.add(line === INTERRUPT ? { text: "The block is dropped." } : { typed: line, sign: state.sign });
    this.busy.start(300);
    this.scrollToEnd();
    try {
      const reply = await this.engine.ask({ ask: "prompt", earlier: state.earlier, line }, this.busy.advance);
      if (reply.kept !== null) state.earlier.push(reply.kept);
      state.sign = reply.sign;
      for (const piece of reply.pieces) this.show(piece);
      for (const piece of reply.pieces) {
        if (piece.kind === "file") this.save(piece.name, piece.text);
      }
    } catch (thrown: unknown) {
      const isRefused = thrown instanceof Refused;
      this.transcript.add(isRefused ? { complaint: thrown.complaint } : { text: "Stopped. Nothing has changed." });
    }
    this.busy.end();
    this.transcript.save();
    this.scrollToEnd();
  }

  private show(piece: Piece): void {
    if (piece.kind === "complaint") this.transcript.add({ complaint: piece.complaint });
    else if (piece.kind === "block") this.transcript.remember(piece.text);
    else if (piece.kind === "text" && piece.text.trim() !== "") this.transcript.add({ text: piece.text.trimEnd() });
  }

  private save(name: string, text: string): void {
    download(name, text);
    const isScript = name.endsWith(ENDING) && text !== "";
    const also = isScript ? `, and under Write as ${this.desk.scripts.add(name, text)}` : "";
    this.transcript.add({ text: `It is among your downloads${also}.` });
  }

  /** Goes so many lines back in the history, unless the cursor has a line of the input to go to. */
  private recall(back: number): boolean {
    const { doc, selection } = this.input.state;
    if (doc.lineAt(selection.main.head).number !== (back > 0 ? 1 : doc.lines)) return false;
    const lines = this.transcript.state.history;
    const next = this.recalled + back;
    if (next < 0 || next > lines.length) return false;
    if (this.recalled === 0) this.draft = doc.toString();
    this.recalled = next;
    this.setInput(next === 0 ? this.draft : (lines.at(-next) ?? ""));
    return true;
  }

  /** With no word to complete, Tab moves on as it does anywhere. */
  private readonly onTab = (view: EditorView): boolean => {
    const at = view.state.selection.main.head;
    return (
      acceptCompletion(view) || (view.state.sliceDoc(Math.max(at - 1, 0), at).trim() !== "" && startCompletion(view))
    );
  };

  private readonly complete = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const typed = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, context.pos);
    const asked = this.queue.then(() =>
      this.engine.ask({ ask: "complete", earlier: this.transcript.state.earlier, typed }),
    );
    this.queue = asked.catch((): void => undefined);
    const { word, choices } = await asked;
    // Tab must not hold the keyboard here.
    if (choices.length === 0 && !context.aborted) byId("prompt-enter", HTMLElement).focus();
    return { from: context.pos - word.length, options: choices.map((label: string): Completion => ({ label })) };
  };

  private setInput(text: string): void {
    const changes = this.input.state.changes({ from: 0, to: this.input.state.doc.length, insert: text });
    this.input.dispatch({ changes, selection: { anchor: changes.newLength } });
  }

  private readonly scrollToEnd = (): void => {
    const view = byId("prompt", HTMLElement);
    view.scrollTop = view.scrollHeight;
    // On a phone it is the whole page that scrolls.
    this.input.dom.scrollIntoView({ block: "nearest" });
  };
}
