// The editor beside its report. A bundled program is never changed: the first edit makes a copy.

import type { Desk } from "../desk.ts";
import { byId, download, element, onClick } from "../dom.ts";
import { completion } from "../editor/completion.ts";
import { Editor } from "../editor/editor.ts";
import { scribe } from "../editor/language.ts";
import { insertInto, OF_SCRIPTS, setUpSigns } from "../editor/signs.ts";
import type { Place } from "../engine/protocol.ts";
import { notify, offerBack } from "../notices.ts";
import { complaintsOf, Pane } from "../report/pane.ts";
import { ENDING, plainName } from "../store/scripts.ts";
import * as storage from "../store/storage.ts";
import { goTo, keepFresh } from "../tabs.ts";
import { share } from "./share.ts";

const FIRST = "plimpton322";

const NEW_SCRIPT = "# A script of my own\ntake 0;30\nsquare it\n";

function options(label: string, names: Iterable<string>): HTMLOptGroupElement {
  const group = element("optgroup", { label });
  for (const name of names) group.append(element("option", { value: name }, name));
  return group;
}

export class WriteView {
  private readonly desk: Desk;
  private readonly editor: Editor;
  private readonly pane: Pane;
  private readonly chooser = byId("script", HTMLSelectElement);
  private readonly rival = byId("rival", HTMLSelectElement);
  private name = FIRST;
  private listed: string | undefined;

  constructor(desk: Desk) {
    this.desk = desk;
    this.editor = new Editor(
      byId("write-editor", HTMLElement),
      "Script",
      [scribe(desk.about), completion(desk)],
      this.onEdit,
    );
    this.pane = new Pane(byId("write-report", HTMLElement), desk);
    this.pane.goTo = ({ file, line }: Place): (() => void) | undefined =>
      file === this.file() ? this.editor.goToLine.bind(this.editor, line) : undefined;
    setUpSigns("write-signs", OF_SCRIPTS, insertInto(this.editor.view));
    this.setUpButtons();
    desk.open = (name: string): void => {
      this.load(name);
      goTo("write");
    };
    desk.scripts.addEventListener("change", this.followScripts);
    keepFresh("write", desk, (): void => void this.run());
    this.load(storage.read("open") ?? FIRST);
  }

  private setUpButtons(): void {
    this.chooser.addEventListener("change", (): void => {
      this.load(this.chooser.value);
    });
    this.rival.addEventListener("change", this.desk.changed);
    onClick("new", (): void => {
      this.load(this.desk.scripts.add("mine", NEW_SCRIPT));
      this.editor.goToLine(Infinity);
    });
    byId("first-error", HTMLElement).addEventListener("click", (event: Event): void => {
      event.preventDefault();
      this.pane.sheet.chooseFirstError();
    });
    onClick("rename", this.rename);
    onClick("delete", this.delete);
    onClick("download-script", (): void => {
      download(this.name + ENDING, this.editor.text());
    });
    onClick("share", (): Promise<void> => share({ name: this.name, text: this.editor.text() }));
  }

  private textOf(name: string): string | undefined {
    return this.desk.scripts.text(name) ?? this.desk.programs.get(name)?.text;
  }

  private isOwn(name: string = this.name): boolean {
    return this.desk.scripts.text(name) !== undefined;
  }

  private file(name: string = this.name): string {
    return this.isOwn(name) ? name + ENDING : name;
  }

  private load(name: string): void {
    this.name = this.textOf(name) === undefined ? FIRST : name;
    this.editor.load(this.name, this.textOf(this.name) ?? "");
    this.rival.value = "";
    this.pane.clear("");
    byId("write-report", HTMLElement).scrollTop = 0;
    byId("welcome", HTMLElement).hidden = this.name !== FIRST;
    byId("welcome", HTMLElement).classList.remove("edited");
    this.showName();
    this.desk.changed();
  }

  private showName(): void {
    storage.write("open", this.name);
    const own = this.desk.scripts.names();
    if (own.join("\n") !== this.listed) {
      this.listed = own.join("\n");
      const groups = (bundled: string[]): HTMLElement[] => [
        ...(own.length > 0 ? [options("My scripts", own)] : []),
        options("Bundled programs", bundled),
      ];
      const bundled = [...this.desk.programs.keys()];
      const weighable = bundled.filter((name: string): boolean => /^compare with/m.test(this.textOf(name) ?? ""));
      const rival = this.rival.value;
      this.chooser.replaceChildren(...groups(bundled));
      this.rival.replaceChildren(element("option", { value: "" }, "nothing"), ...groups(weighable));
      this.rival.value = this.textOf(rival) === undefined ? "" : rival;
    }
    this.chooser.value = this.name;
    byId("rename", HTMLButtonElement).disabled = !this.isOwn();
    byId("delete", HTMLButtonElement).disabled = !this.isOwn();
  }

  private readonly onEdit = (text: string): void => {
    if (!this.isOwn()) {
      const stem = `${this.name}-mine`;
      this.name = stem;
      for (let count = 2; !this.desk.scripts.isFree(this.name); count++) this.name = `${stem}-${String(count)}`;
      this.editor.rename(this.name);
      byId("welcome", HTMLElement).classList.add("edited");
    }
    this.desk.scripts.set(this.name, text);
  };

  /** It follows any change to the scripts, in this tab or another. */
  private readonly followScripts = (): void => {
    const text = this.textOf(this.name);
    if (text === undefined) this.load(FIRST);
    else if (text.replace(/\r\n?/g, "\n") !== this.editor.text()) this.editor.load(this.name, text);
    this.showName();
  };

  private async run(): Promise<void> {
    const script = this.file();
    const rival = this.rival.value;
    const shown = await this.pane.show(
      rival === "" ? { kind: "run", script } : { kind: "weigh", scripts: [script, this.file(rival)] },
    );
    if (shown !== undefined) this.editor.mark(script, complaintsOf(shown), []);
  }

  private readonly rename = (): void => {
    const typed = prompt("What shall this script be called?", this.name);
    if (typed === null || plainName(typed) === this.name) return;
    if (!this.desk.scripts.isFree(plainName(typed))) {
      notify(`There is a script called “${plainName(typed)}” already.`);
      return;
    }
    const old = this.name;
    const text = this.editor.text();
    this.name = plainName(typed);
    this.editor.rename(this.name);
    // Where the browser has no room for two copies, the first must make way.
    const isStored = this.desk.scripts.set(this.name, text);
    this.desk.scripts.set(old, null);
    if (!isStored) this.desk.scripts.set(this.name, text);
  };

  private readonly delete = (): void => {
    const name = this.name;
    const text = this.editor.text();
    this.desk.scripts.set(name, null);
    offerBack(`The script “${name}” is deleted.`, this.desk.openAsScript.bind(this.desk, name, text));
  };
}
