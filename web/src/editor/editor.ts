// CodeMirror, as the page uses it for scripts and for transliterations.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";

import type { Annotation, Complaint } from "../engine/protocol.ts";
import { complaintElement } from "../report/complaints.ts";

const SEVERITIES = { finding: "error", doubt: "warning", unread: "info" } as const;

export function labelled(label: string): Extension {
  return EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
}

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly putAside = new Map<string, EditorState>();
  private name = "";

  constructor(parent: HTMLElement, label: string, language: Extension, onEdit: (text: string) => void) {
    this.extensions = [
      language,
      labelled(label),
      lintGutter(),
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.updateListener.of((update: ViewUpdate): void => {
        if (update.docChanged) onEdit(update.state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows another text. Each name has its own history, so undo never turns one text into another. */
  load(name: string, doc: string, isReadOnly: boolean = false): void {
    if (!this.view.state.readOnly) this.putAside.set(this.name, this.view.state);
    this.name = name;
    const earlier = this.putAside.get(name);
    const extensions = [this.extensions, EditorState.readOnly.of(isReadOnly)];
    this.view.setState(earlier?.doc.toString() === doc ? earlier : EditorState.create({ doc, extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  /** The text that is shown has a new name, and takes its history with it. */
  rename(name: string): void {
    this.name = name;
  }

  goToLine(number: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(number, doc.lines)).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** Underlines what a report says of this file, in place of whatever was underlined before. */
  mark(file: string, complaints: Complaint[], annotations: Annotation[]): void {
    const { doc } = this.view.state;
    const marks: Diagnostic[] = [];
    for (const complaint of complaints) {
      const { place, message, isWarning } = complaint;
      if (place?.file !== file || place.line > doc.lines) continue;
      const line = doc.line(place.line);
      let from = line.from + Array.from(line.text).slice(0, place.column).join("").length;
      const to = Math.min(from + place.text.length, line.to);
      // Something that is missing at a line's end has nothing to underline, so the line is.
      if (line.text.slice(from - line.from, to - line.from).trim() === "") from = line.from;
      const renderMessage = (): Node => complaintElement({ ...complaint, place: null });
      marks.push({ from, to, severity: isWarning ? "warning" : "error", message, renderMessage });
    }
    for (const { file: annotated, line, grade, sentence } of annotations) {
      if (annotated !== file || line > doc.lines) continue;
      const { from, to } = doc.line(line);
      marks.push({ from, to, severity: SEVERITIES[grade], message: sentence });
    }
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}
