// Starts the library, and then each view.

import { Desk } from "./desk.ts";
import { byId } from "./dom.ts";
import { askOnce } from "./engine/engine.ts";
import { type Library, loadLibrary } from "./engine/module.ts";
import type { About, Settings } from "./engine/protocol.ts";
import { settings, setUpLooks, setUpSettings } from "./store/settings.ts";
import * as storage from "./store/storage.ts";
import { setUpTabs } from "./tabs.ts";
import { CheckView } from "./views/check.ts";
import { setUpDrops } from "./views/drops.ts";
import { setUpLookup } from "./views/lookup.ts";
import { setUpManual } from "./views/manual.ts";
import { setUpPrograms } from "./views/programs.ts";
import { PromptView } from "./views/prompt.ts";
import { followLinks } from "./views/share.ts";
import { WriteView } from "./views/write.ts";

function askAbout(library: Library): Promise<About> {
  const files = (): Map<string, Uint8Array> => new Map();
  return askOnce({ library, files, settings: (): Settings => settings(undefined) }, { ask: "about" });
}

async function start(): Promise<void> {
  setUpLooks();
  storage.probe();
  // Chromium may leave a box for a sign that it met before the font had loaded.
  const [library] = await Promise.all([
    loadLibrary(),
    document.fonts.load("1rem Wedges", "𒁹").catch((): void => undefined),
  ]);
  const desk = new Desk(library, await askAbout(library));
  await desk.tablets.load();
  setUpSettings(desk.about, desk.changed);
  new WriteView(desk);
  new PromptView(desk);
  new CheckView(desk);
  setUpDrops(desk);
  setUpPrograms(desk);
  setUpLookup(desk);
  setUpManual(desk);
  byId("starting", HTMLElement).remove();
  for (const part of document.querySelectorAll<HTMLElement>("header > [hidden]")) part.hidden = false;
  setUpTabs();
  await followLinks(desk);
}

start().catch((thrown: unknown): void => {
  const words = "Takiltum could not start. It needs a browser of 2024 or later, with WebAssembly allowed.";
  byId("starting", HTMLElement).textContent = `${words} (${String(thrown)})`;
});
