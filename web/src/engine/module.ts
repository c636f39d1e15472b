// Unpacks and compiles the library, which the page carries as text.

import { byId } from "../dom.ts";
import { fromBase64, through } from "../bytes.ts";

export interface Library {
  module: WebAssembly.Module;
  workerAddress: string;
}

export async function loadLibrary(): Promise<Library> {
  const packed = fromBase64(byId("module", HTMLScriptElement).text);
  const module = await WebAssembly.compile(await through(packed, new DecompressionStream("gzip")));
  const worker = new Blob([byId("worker", HTMLScriptElement).text], { type: "text/javascript" });
  return { module, workerAddress: URL.createObjectURL(worker) };
}
