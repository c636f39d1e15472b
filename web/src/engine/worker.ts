// The Worker: holds one instance of the library, and answers one request at a time.

import initialise, { Workbench } from "../../generated/engine.js";
import type { FromWorker, ToWorker } from "./protocol.ts";

/** Progress is reported no more often than this, in milliseconds. */
const PROGRESS_INTERVAL = 50;

let workbench: Workbench | undefined;
let lastProgress = 0;

function send(message: FromWorker): void {
  postMessage(message);
}

function reportProgress(share: number): void {
  if (performance.now() - lastProgress >= PROGRESS_INTERVAL) {
    lastProgress = performance.now();
    send({ progress: Math.min(share, 1) });
  }
}

async function answer({ module, files, request, settings }: ToWorker): Promise<void> {
  try {
    if (workbench === undefined) {
      await initialise({ module_or_path: module });
      workbench = new Workbench();
    }
    for (const { name, bytes } of files) {
      workbench.setFile(name, bytes);
    }
    // JSON would escape half of a surrogate pair, which Rust's text cannot hold.
    const envelope = JSON.stringify({ request, settings }, (_: string, value: unknown): unknown =>
      typeof value === "string" ? value.toWellFormed() : value,
    );
    send(JSON.parse(workbench.answer(envelope)) as FromWorker);
  } catch (thrown: unknown) {
    const cause = String(thrown);
    // These are the words of Chromium and Safari, and of Firefox.
    send({ trap: /call stack|too much recursion/.test(cause) ? "stack" : "other", cause });
  }
}

Object.assign(globalThis, { reportProgress });
addEventListener("message", (event: MessageEvent<ToWorker>): void => void answer(event.data));
