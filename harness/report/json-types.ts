// The JSON reports. Programs read them, so a field may be added, but never changed or removed. These types use none of the
// harness's own, so that a rename there is a type error, and not a change of the reports. docs/commands.md explains the fields.

export type JsonVerdict = "AC" | "WA" | "PE" | "TLE" | "MLE" | "OLE" | "RE" | "CE" | "JE";

/** The report of `judge` and `verify`. Every report also gets `version` and `notices`. */
export interface JsonResults {
  runs: JsonRun[];
  skipped: { problem: string; solution: string | null; reason: string }[];
  meterCaveat: string | null;
}

export interface JsonRun {
  problem: string;
  solution: string;
  verdict: JsonVerdict;
  expected: JsonVerdict;
  asExpected: boolean;
  limits: JsonLimits | null;
  idleKiB: number | null;
  debug?: true;
  compilerOutput?: string;
  warnings: string[];
  hints: string[];
  cases: JsonCase[];
  /** Only `verify` has these two. */
  cached?: boolean;
  slower?: { case: string; beforeMs: number; nowMs: number } | null;
}

export interface JsonLimits {
  seconds: number;
  memoryMiB: number;
  outputMiB: number;
  defaults: ("seconds" | "memoryMiB" | "outputMiB")[];
}

/** Only a failing case has the fields of its cause. */
export interface JsonCase extends Partial<JsonCause> {
  name: string;
  verdict: JsonVerdict;
  hasAnswer: boolean;
  cpuMs: number | null;
  wallMs: number;
  memoryKiB: number | null;
  borderline?: true;
  inputFile?: string;
  stdout?: string;
  stderr?: string;
}

export interface JsonCause {
  message?: string;
  difference?: { expected?: JsonExcerpt; actual?: JsonExcerpt };
  stopped?: boolean;
  diagnosis?: { cause?: string; file?: string; line?: number; text?: string; caveat?: string };
  hints: string[];
  dialogue?: { speaker: "solution" | "interactor"; text: string }[];
  illegal?: string;
}

export interface JsonExcerpt {
  line: number;
  text: string;
  cutBefore: boolean;
  cutAfter: boolean;
}

/** The report of `stress` and `shrink`. Only `stress` has the fields of a search. */
export interface JsonStress extends Partial<JsonSearch> {
  failure: JsonFailure | null;
  unconfirmedInputFiles: string[];
  caveat?: string;
  saved?: string;
  checkedAnswers: boolean;
  guessedFormat?: string;
}

export interface JsonSearch {
  seed: number;
  cases: number;
  runs: number;
  largestBytes: number;
  fullSize: number;
  exhaustive: boolean;
  outOfTime: boolean;
  fullSizePeak: { cpuMs: number | null; memoryKiB: number | null } | null;
  distinct: number;
}

export interface JsonFailure extends JsonCause {
  verdict: JsonVerdict;
  input: string;
  inputFile?: string;
  originalInputFile?: string;
  closerInputFile?: string;
  beyondSamples?: string[];
  growth?: JsonGrowth;
  kind?: string;
  intermittent: boolean;
  expected: string;
  hasAnswer: boolean;
  actual: string;
  warnings: string[];
}

export interface JsonGrowth {
  counts: { name: string; value: number }[];
  timings: { size: number; ms?: number; memoryKiB: number | null }[];
  summary: string;
}
