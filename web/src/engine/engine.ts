// The page's end of a Worker. A new request overtakes the one before, and a stop or a trap costs only the Worker.

import type { Library } from "./module.ts";
import type { Answers, Complaint, FromWorker, Request, Settings, ToWorker } from "./protocol.ts";

/** A request that is overtaken may go on for so many milliseconds, which is less than a new Worker costs. */
const PATIENCE = 100;

/** After the browser's stack has overflowed, these limits on calls are tried in turn. */
const CALL_DEPTHS = [null, 200, 20];

/** The user stopped a request, or a later one overtook it. */
export class Stopped extends Error {}

export class Refused extends Error {
  readonly complaint: Complaint;

  constructor(complaint: Complaint) {
    super(complaint.message);
    this.complaint = complaint;
  }
}

export interface Surroundings {
  library: Library;
  files(): Map<string, Uint8Array>;
  settings(): Settings;
}

type Ending = Exclude<FromWorker, { progress: number }>;
type Progress = (share: number) => void;

function refused(message: string, hint: string): Refused {
  return new Refused({ message, hint, isWarning: false, place: null });
}

export class Engine {
  private readonly surroundings: Surroundings;
  private worker: Worker | undefined;
  private sent = new Map<string, Uint8Array>();
  private running: { ended: Promise<unknown>; abandon: () => void } | undefined;
  private latest = 0;

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  async ask<R extends Request>(request: R, onProgress?: Progress): Promise<Answers[R["ask"]]> {
    const ticket = ++this.latest;
    const requireLatest = (): void => {
      if (ticket !== this.latest) throw new Stopped();
    };
    if (this.running !== undefined) {
      await Promise.race([this.running.ended, new Promise((resolve): unknown => setTimeout(resolve, PATIENCE))]);
      requireLatest();
      this.abandon();
    }
    for (const callDepth of CALL_DEPTHS) {
      const ending = await this.exchange(request, { ...this.surroundings.settings(), callDepth }, onProgress);
      requireLatest();
      if ("answer" in ending) return ending.answer as Answers[R["ask"]];
      if ("refusal" in ending) throw new Refused(ending.refusal);
      if (ending.trap === "other") {
        const hint = `it may have run out of memory; the command has more. The browser says: ${ending.cause}`;
        throw refused("Takiltum could not finish this", hint);
      }
    }
    throw refused("this is nested more deeply than a browser allows", "write it in smaller steps, or use the command");
  }

  stop(): void {
    this.latest++;
    this.abandon();
  }

  /** Frees its Worker. */
  dispose(): void {
    this.stop();
    this.discardWorker();
  }

  private abandon(): void {
    if (this.running === undefined) return;
    this.running.abandon();
    this.running = undefined;
    this.discardWorker();
  }

  private discardWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.sent = new Map();
  }

  private exchange(request: Request, settings: Settings, onProgress?: Progress): Promise<Ending> {
    const { module, workerAddress } = this.surroundings.library;
    const worker = (this.worker ??= new Worker(workerAddress));
    const { promise, resolve, reject } = Promise.withResolvers<Ending>();
    const end = (ending: Ending): void => {
      this.running = undefined;
      if ("trap" in ending) this.discardWorker();
      resolve(ending);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => {
      if (worker !== this.worker) return;
      if ("progress" in data) onProgress?.(data.progress);
      else end(data);
    };
    worker.onerror = (event: ErrorEvent): void => {
      end({ trap: "other", cause: event.message || "its Worker would not start" });
    };
    this.running = {
      ended: promise.catch((): void => undefined),
      abandon: (): void => {
        reject(new Stopped());
      },
    };
    worker.postMessage({ module, files: this.changedFiles(), request, settings } satisfies ToWorker);
    return promise;
  }

  private changedFiles(): ToWorker["files"] {
    const files = this.surroundings.files();
    const changed: ToWorker["files"] = [];
    for (const name of new Set([...files.keys(), ...this.sent.keys()])) {
      if (files.get(name) !== this.sent.get(name)) changed.push({ name, bytes: files.get(name) });
    }
    this.sent = files;
    return changed;
  }
}

/** Asks in a Worker of its own, which is then freed. */
export async function askOnce<R extends Request>(surroundings: Surroundings, request: R): Promise<Answers[R["ask"]]> {
  const engine = new Engine(surroundings);
  try {
    return await engine.ask(request);
  } finally {
    engine.dispose();
  }
}
