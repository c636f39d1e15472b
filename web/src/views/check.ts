// Checks the pasted text and the dropped files, and marks findings and doubts in the text that is shown.

import { examples } from "../../generated/docs.ts";
import type { Desk } from "../desk.ts";
import { byId, element, onClick } from "../dom.ts";
import { Editor } from "../editor/editor.ts";
import { transliteration } from "../editor/language.ts";
import { insertInto, OF_TABLETS, setUpSigns } from "../editor/signs.ts";
import { type Engine, Stopped } from "../engine/engine.ts";
import type { Shown } from "../engine/protocol.ts";
import { complaintsOf, Pane } from "../report/pane.ts";
import { PASTED } from "../store/files.ts";
import { ENDING } from "../store/scripts.ts";
import * as storage from "../store/storage.ts";
import { keepFresh } from "../tabs.ts";
import { setUpFileList } from "./file-list.ts";

export class CheckView {
  private readonly desk: Desk;
  private readonly reader: Engine;
  private readonly editor: Editor;
  private readonly pane: Pane;
  private readonly kinds = byId("kinds", HTMLSelectElement);
  private file = PASTED;
  private shown: Shown | undefined;

  constructor(desk: Desk) {
    this.desk = desk;
    this.reader = desk.engine();
    const { tablets } = desk;
    this.editor = new Editor(
      byId("check-editor", HTMLElement),
      "Transliteration",
      transliteration(),
      tablets.paste.bind(tablets),
    );
    this.editor.load(PASTED, tablets.pasted);
    this.pane = new Pane(byId("check-report", HTMLElement), desk);
    desk.showText = (name: string): void => void this.showText(name);
    setUpFileList(desk);
    setUpSigns("check-signs", OF_TABLETS, insertInto(this.editor.view));
    onClick("show-pasted", (): Promise<void> => this.showText(PASTED));
    onClick("example", (): void => {
      tablets.paste(examples.join("\n"));
      this.editor.view.focus();
    });
    this.kinds.addEventListener("change", (): void => {
      storage.write("kinds", this.kinds.value);
      desk.changed();
    });
    tablets.addEventListener("paste", (): void => {
      if (this.file === PASTED && tablets.pasted !== this.editor.text()) this.editor.load(PASTED, tablets.pasted);
    });
    tablets.addEventListener("change", (): void => {
      if (this.file !== PASTED) void this.showText(tablets.dropped.has(this.file) ? this.file : PASTED);
    });
    keepFresh("check", desk, (): void => void this.run());
  }

  /** Shows the pasted text, or a file's as the library decodes it. */
  private async showText(file: string): Promise<void> {
    this.file = file;
    let words = file === PASTED ? "Paste or type a transliteration:" : `${file}, which cannot be changed here:`;
    let text = this.desk.tablets.pasted;
    try {
      if (file !== PASTED) text = await this.reader.ask({ ask: "text", file });
    } catch (thrown: unknown) {
      if (thrown instanceof Stopped) return;
      words = `${file} is not plain text, so it cannot be shown here.`;
      text = "";
    }
    if (file !== this.file) return;
    this.editor.load(file, text, file !== PASTED);
    byId("text-name", HTMLElement).textContent = words;
    byId("show-pasted", HTMLElement).hidden = file === PASTED;
    this.mark();
  }

  private listKinds(): void {
    const names = this.desk.scripts.names();
    const chosen = this.kinds.value || (storage.read("kinds") ?? "");
    this.kinds.replaceChildren(element("option", { value: "" }, "none"));
    for (const name of names) this.kinds.append(element("option", { value: name }, name));
    this.kinds.value = names.includes(chosen) ? chosen : "";
    byId("kinds-label", HTMLElement).hidden = names.length === 0;
  }

  private async run(): Promise<void> {
    const { tablets } = this.desk;
    const hasPasted = tablets.pasted.trim() !== "";
    const files = [...(hasPasted ? [PASTED] : []), ...tablets.usedAs("tablet")];
    this.listKinds();
    this.shown = undefined;
    if (files.length === 0) {
      this.pane.clear("Nothing to check yet.");
    } else {
      const kinds = this.kinds.value === "" ? [] : [this.kinds.value + ENDING];
      this.shown = await this.pane.show({ kind: "check", files, kinds, vocabulary: tablets.usedAs("vocabulary") });
      if (this.shown === undefined) return;
    }
    this.mark();
  }

  private mark(): void {
    byId("example", HTMLElement).hidden = this.file !== PASTED || this.desk.tablets.pasted.trim() !== "";
    this.editor.mark(this.file, this.shown ? complaintsOf(this.shown) : [], this.shown?.annotations ?? []);
  }
}
