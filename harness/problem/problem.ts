// What a loader returns. The code that builds, runs and checks uses only these types.
import type { BuildOptions } from "../languages/build.ts";
import type { BuiltProgram } from "../languages/program.ts";
import type { Limits, StatedLimits } from "./limits.ts";
import type { Comparison, TokenRules } from "./settings/comparison.ts";

export type Verdict = "AC" | "PE" | "WA" | "TLE" | "MLE" | "OLE" | "RE" | "CE" | "JE";

export type ProgramRole = "solution" | "brute" | "generate" | "validate";

export interface ProblemLocation {
  id: string;
  folder: string;
  /** The folder for the cases that the user adds, if it is not `folder`. */
  userFolder?: string;
  /** The source that the problem was found from. The cases that are named after it count too. */
  source?: string;
  /** Whether there is no problem folder. The problem is then made from `source` and the files beside it. */
  isPlain?: boolean;
}

/** What the user can give on the command line, or in a `triekit:` comment. */
export interface SettingFlags {
  timeLimit?: number;
  memoryLimit?: number;
  tolerance?: number;
  compare?: Comparison;
  checker?: string;
  interactor?: string;
  inputFile?: string;
  outputFile?: string;
  format?: string;
}

/** These replace the problem's own files and settings. */
export interface Overrides extends SettingFlags {
  /** An editor's tolerance, which may be only absolute or only relative. */
  rules?: TokenRules;
  /** The source whose `triekit:` comment applies. */
  solution?: string;
  brute?: string;
  generate?: string;
  /** This one case replaces the stored cases. */
  onlyCase?: { input: string; answer?: string };
}

/** The methods read the folder only when they are called, so a broken part stops only the commands that need it. */
export interface Problem extends ProblemLocation {
  limits: StatedLimits;
  comparison: Comparison;
  /** This warning is given when the comparison accepts an output that a comparison by lines would reject. */
  looseMatchAdvice?: string;
  /** Every checker must accept an output. If there is no checker and no interactor, outputs are compared. */
  checkers: Checker[];
  interactor?: Checker;
  /** The files that a solution uses in place of the standard streams. */
  files: { input?: string; output?: string };
  /** Whether the kit picked the files among others. A report then starts by naming them. */
  showsFiles?: boolean;
  /** The paths where the input format may be, with the preferred one first. */
  formatFiles: string[];
  storedCases(): Promise<Case[]>;
  /** The cases in the folder that `--data` names. */
  casesIn(folder: string): Case[];
  /** The input files of the statement's samples. */
  sampleInputs(): string[];
  /** The options for an input that the kit has generated. */
  defaultCaseOptions(): CaseOptions;
  /** Stores a new case, and returns the path of its input. */
  saveCase(input: Buffer, answer: Buffer): string;
  findProgram(role: ProgramRole): string | undefined;
  /** Builds a program that came with the problem. Such a program may use the problem's constants and its testlib.h. */
  build(source: string, options?: BuildOptions): Promise<BuiltProgram>;
  /** The problem's own solution, and then its example submissions. */
  submissions(): Submission[];
}

/** A checker or an interactor. */
export interface Checker {
  protocol: "icpc" | "testlib";
  source: string;
  /** Converts testlib's `points` to a share of the full score, if the problem's judge defines that. */
  shareOfPoints?(points: number): number;
}

export interface CaseOptions {
  /** The arguments of ICPC checkers. An item that names a `checker` is for that checker only. */
  checkerFlags: { words: string[]; checker?: string }[];
  /** The meaning of those flags when there is no checker. */
  rules?: TokenRules;
  /** The arguments of the solution. */
  args: string[];
  /** The files of this folder are copied into the solution's working directory. */
  filesFolder?: string;
  /** These replace the problem's limits for this case. */
  limits?: Partial<Limits>;
  /** The full score of this case, if the problem states one. */
  maxScore?(): number | undefined;
}

export interface Case extends CaseOptions {
  name: string;
  inputFile: string;
  /** Without an answer the output is not checked, so only a crash or an exceeded limit is a failure. */
  answerFile?: string;
  /** With this, a checker does check the output without an answer. It gets that same output as the answer. */
  usesOutputAsAnswer?: boolean;
}

export type CaseFiles = Pick<Case, "name" | "inputFile" | "answerFile">;

export interface Submission {
  name: string;
  /** A path, or for the kind "command" a command line. */
  source: string;
  /** The user names a "file" or a "command". The "solution" and each "example" come with the problem. */
  kind: "file" | "command" | "solution" | "example";
  /** The verdicts must meet all of these. */
  expectations: Expectation[];
  /** Whether the base limits apply, even if the problem has limits for this language. */
  usesBaseLimits?: boolean;
  /** Whether its time on this case counts when the time limit is derived. */
  setsTimeLimit?(caseName: string): boolean;
  skipReason?: string;
}

/** Every case must get a `permitted` verdict, and at least one case must get a `required` verdict. */
export interface Expectation {
  permitted: Verdict[];
  required: Verdict[];
  /** A glob that selects the cases. By default all cases count. */
  cases?: string;
  /** Whether the cases after the first failure are ignored. */
  untilFirstFailure?: boolean;
}
