// The text report of `verify`. Its reader wants to know what broke today, so old failures take little room.
import { realpathSync } from "node:fs";
import { basename, relative, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { flagsOfHint } from "../judge/hint-texts.ts";
import { firstFailures, type SubmissionResult } from "../judge/submission.ts";
import { groupBy } from "../system/collections.ts";
import type { Context } from "../system/context.ts";
import { isFile } from "../system/files.ts";
import { kitCommand, quotedComment } from "../system/kit-command.ts";
import { escapeText } from "../system/terminal.ts";
import { shortList } from "../system/text.ts";
import type { Slowdown } from "../verify/slower.ts";
import { type Annotation, annotationLine, isGitHubActions, withoutWorkflowCommands } from "./github.ts";
import { showResult } from "./judge.ts";
import type { Skipped } from "./results.ts";
import { fitToScreen } from "./width.ts";

export interface VerifyFailure {
  /** Whether the solution has passed before. */
  isNew: boolean;
  lines: string[];
  /** Its line in the closing list. */
  brief: string;
  annotation: Annotation;
}

/** `verify` names a skipped solution or folder by its path. */
export type Omission = Skipped & { path: string };

const MAX_OLD_FAILURES_IN_FULL = 3;

export function describeFailure(context: Context, result: SubmissionResult, isNew: boolean): VerifyFailure {
  const { terminal } = context;
  const { submission, verdict, cases, compilerOutput } = result;
  const path = escapeText(context.shortPath(submission.source));
  const resultLines = showResult(context, result, (name) => reproduce(context, result, name));
  const body = resultLines[0].trim() === "" ? resultLines.slice(1) : resultLines;
  const [failure] = firstFailures(cases);
  const onCase = failure ? ` on ${failure.testCase.name}` : "";
  const [flags] = (failure?.hints ?? []).flatMap((hint) => flagsOfHint(hint) ?? []);
  const advice = flags && context.commentMark ? `; try ${quotedComment(context.commentMark, flags)}` : "";

  const errors = [...(compilerOutput ?? "").matchAll(/^(.+?):(\d+):.*error/gm)];
  const places = [failure?.diagnosis ?? {}, ...errors.map(([, file, line]) => ({ file, line: Number(line) }))];
  const label = terminal.paint("red", verdict.padEnd(3));
  const newMark = isNew ? terminal.paint("bold", " (new)") : "";
  return {
    isNew,
    lines: [terminal.paint("bold", path), ...body, ""],
    brief: `${label} ${path}${newMark}${escapeText(onCase + advice)}`,
    annotation: {
      level: "error",
      file: submission.source,
      line: places.find(({ file }) => file && isSource(file, submission.source))?.line,
      title: verdict + onCase,
      message: stripVTControlCharacters(body.join("\n")).trimEnd(),
    },
  };
}

function reproduce(context: Context, { problem, submission }: SubmissionResult, caseName: string): string {
  const folder = submission.kind === "file" ? undefined : `.${sep}${relative(process.cwd(), problem.folder)}`;
  const source = submission.kind === "solution" ? undefined : context.shortPath(submission.source);
  return kitCommand("judge", [folder, source], { case: caseName });
}

/** Java's errors name a file without its folder. A build follows links, so the real paths are compared. */
function isSource(file: string, source: string): boolean {
  if (file.endsWith(".java") && file === basename(source)) return true;
  return isFile(file) && isFile(source) && realpathSync(file) === realpathSync(source);
}

/** Prints the parts of the report that come before the summary, and their annotations for GitHub. */
export class VerifyPrinter {
  constructor(
    private readonly context: Context,
    private readonly isJson = false,
  ) {}

  printFailure({ lines, annotation }: VerifyFailure, isInFull = true): void {
    if (isInFull) this.print(lines);
    this.annotate(annotation);
  }

  printOldFailures(failures: VerifyFailure[]): void {
    const old = failures.filter(({ isNew }) => !isNew);
    for (const failure of old) this.printFailure(failure, old.length <= MAX_OLD_FAILURES_IN_FULL);
  }

  printSlowdown(file: string, { case: name, beforeMs, nowMs }: Slowdown): void {
    const { terminal, shortPath } = this.context;
    const message = `${nowMs} ms on ${escapeText(name)}, and ${beforeMs} ms before`;
    this.print([`${terminal.paint("yellow", "slower")} ${escapeText(shortPath(file))}: ${message}`]);
    this.annotate({ level: "warning", file, title: "slower", message });
  }

  printOmissions(omissions: Omission[]): void {
    const { terminal, shortPath } = this.context;
    for (const [reason, group] of groupBy(omissions, ({ reason }) => reason)) {
      const paths = group.map(({ path }) => shortPath(path));
      terminal.log(forRunner(`skipped ${shortList(paths)}: ${reason}`));
    }
    for (const { kind, path, reason } of omissions)
      if (kind === "broken") this.annotate({ level: "error", file: path, title: "not verified", message: reason });
  }

  private print(lines: string[]): void {
    if (!this.isJson) this.context.terminal.print(forRunner(fitToScreen(lines)));
  }

  /** The runner reads both streams, and standard output must stay valid JSON. */
  private annotate(annotation: Annotation): void {
    if (!isGitHubActions()) return;
    const line = annotationLine(annotation);
    if (this.isJson) this.context.terminal.log(line);
    else this.context.terminal.print(line);
  }
}

function forRunner(text: string): string {
  return isGitHubActions() ? withoutWorkflowCommands(text) : text;
}

/** The new failures come last in the list, where the reader looks first. */
export function showVerifySummary(
  { terminal }: Context,
  runs: { cached: boolean; failure?: VerifyFailure; slower?: Slowdown }[],
  omissions: Omission[],
): string {
  const failures = runs.flatMap(({ failure }) => failure ?? []).sort((a, b) => Number(a.isNew) - Number(b.isNew));
  const notStarted = omissions.filter(({ kind }) => kind === "not started").length;
  const counts = {
    failed: failures.length,
    slower: runs.filter(({ slower }) => slower).length,
    "not started": notStarted,
    skipped: omissions.length - notStarted,
  };
  const others = Object.entries(counts).map(([name, count]) => (count > 0 ? `, ${count} ${name}` : ""));
  if (runs.length === 0) return terminal.paint("red", `no solution was judged${others.join("")}`);
  const unchanged = runs.filter(({ cached }) => cached).length;
  const summary = `${runs.length - failures.length} of ${runs.length} solutions passed (${unchanged} unchanged)`;
  const colour = failures.length > 0 ? "red" : "green";
  const lines = failures.map(({ brief }) => brief);
  lines.push(terminal.paint(colour, summary + others.join("")));
  return forRunner(lines.join("\n"));
}
