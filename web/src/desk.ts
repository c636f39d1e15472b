// What all the views share: the library, the user's scripts and files, and the ways from one view to another.

import { Engine, type Surroundings } from "./engine/engine.ts";
import type { Library } from "./engine/module.ts";
import type { About, Program, Settings } from "./engine/protocol.ts";
import { Files } from "./store/files.ts";
import { Scripts } from "./store/scripts.ts";
import { settings } from "./store/settings.ts";

/** It sends `change` whenever a script, a file or a setting changes, and so any report may. */
export class Desk extends EventTarget implements Surroundings {
  readonly library: Library;
  readonly about: About;
  readonly programs = new Map<string, Program>();
  readonly scripts: Scripts;
  readonly tablets = new Files();
  /** Shows a bundled program, or one of the user's scripts, in the editor. */
  open: (name: string) => void = (): void => undefined;
  /** Shows the text of a dropped file under Check. */
  showText: (name: string) => void = (): void => undefined;

  constructor(library: Library, about: About) {
    super();
    this.library = library;
    this.about = about;
    for (const topic of about.topics) {
      for (const program of topic.programs) this.programs.set(program.name, program);
    }
    this.scripts = new Scripts([...this.programs.keys()]);
    this.scripts.addEventListener("change", this.changed);
    this.tablets.addEventListener("change", this.changed);
    this.tablets.addEventListener("paste", this.changed);
  }

  readonly changed = (): void => {
    this.dispatchEvent(new Event("change"));
  };

  files(): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    this.tablets.addTo(files);
    this.scripts.addTo(files);
    return files;
  }

  settings(): Settings {
    return settings(this.tablets.usedAs("rates")[0]);
  }

  engine(): Engine {
    return new Engine(this);
  }

  /** Opens a text as a new script, beside the user's others. */
  openAsScript(name: string, text: string): void {
    this.open(this.scripts.add(name, text));
  }
}
