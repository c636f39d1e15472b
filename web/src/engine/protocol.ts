// What the page asks of the library, and what it is told. web/engine/src has the same shapes in Rust.

export type Job =
  | { kind: "run"; script: string }
  | { kind: "weigh"; scripts: string[] }
  | { kind: "check"; files: string[]; kinds: string[]; vocabulary: string[] }
  | { kind: "evaluate" | "measure"; text: string }
  | { kind: "restore"; text: string; places: number };

export interface Settings {
  notation: string;
  units: string;
  measures: string;
  words: boolean;
  partials: boolean;
  rates: string | null;
  callDepth: number | null;
}

export interface Place {
  file: string;
  line: number;
  /** In code points, which are not JavaScript's units. */
  column: number;
  before: string;
  text: string;
  after: string;
}

export interface Complaint {
  message: string;
  hint: string | null;
  isWarning: boolean;
  place: Place | null;
}

export interface Annotation {
  file: string;
  line: number;
  grade: "finding" | "doubt" | "unread";
  sentence: string;
}

export interface Shown {
  html: string;
  opening: string | null;
  outcome: string | null;
  findings: number;
  figures: number;
  claims: number;
  falseClaims: number;
  error: Complaint | null;
  complaints: Complaint[];
  annotations: Annotation[];
}

export interface Program {
  name: string;
  title: string;
  text: string;
}

export interface About {
  keywords: string[];
  names: string[];
  slips: { name: string; gloss: string }[];
  topics: { heading: string; programs: Program[] }[];
  measures: { name: string; title: string }[];
  fileMegabytes: number;
}

export type Piece =
  | { kind: "text" | "block"; text: string }
  | { kind: "complaint"; complaint: Complaint }
  | { kind: "file"; name: string; text: string };

/** A line of the prompt, with the files that it read. */
export interface KeptLine {
  text: string;
  files: Record<string, string>;
}

export type Request =
  | { ask: "about" }
  | { ask: "show"; job: Job }
  | { ask: "why"; job: Job; finding: number; slips: number }
  | { ask: "export"; job: Job; ending: string; slips: number | null }
  | { ask: "text"; file: string }
  | { ask: "prompt"; earlier: KeptLine[]; line: string }
  | { ask: "complete"; earlier: KeptLine[]; typed: string };

export interface Answers {
  about: About;
  show: Shown;
  why: string;
  export: string;
  text: string;
  prompt: { pieces: Piece[]; sign: string; kept: KeptLine | null };
  complete: { word: string; choices: string[] };
}

export interface ToWorker {
  module: WebAssembly.Module;
  /** The files that have changed since the last message. One with no bytes is gone. */
  files: { name: string; bytes: Uint8Array | undefined }[];
  request: Request;
  settings: Settings;
}

export type FromWorker =
  | { progress: number }
  | { answer: Answers[Request["ask"]] }
  | { refusal: Complaint }
  | { trap: "stack" | "other"; cause: string };
