// Reads the cause and the place of a crash from what a sanitizer or a runtime printed.
import { basename } from "node:path";
import type { Program } from "../../languages/program.ts";
import { isFile } from "../../system/files.ts";
import type { BuildInfo } from "../../system/language.ts";
import { readText } from "../../system/text.ts";
import type { Diagnosis } from "../result.ts";

interface CrashReport {
  cause: string;
  /** A stack trace whose innermost frame comes first. */
  trace: string;
}

/** The keys are AddressSanitizer's names for the faults. */
const MEMORY_FAULTS: Record<string, string | undefined> = {
  "stack-overflow": "stack overflow: the recursion is too deep, or a local array too large",
  "heap-buffer-overflow": "an access outside an allocated array or a vector",
  "global-buffer-overflow": "an access outside a global array",
  "stack-buffer-overflow": "an access outside a local array",
  "stack-buffer-underflow": "an access before the start of a local array",
  "dynamic-stack-buffer-overflow": "an access outside a local array",
  "heap-use-after-free": "a use of memory that was freed, as after a vector grew",
  "stack-use-after-scope": "a use of a local variable after its end",
  "stack-use-after-return": "a use of a local variable after its function returned",
  attempting: "a free or delete of what is not allocated",
  requested: "an allocation that is far too large",
  "negative-size-param": "a negative size",
  SEGV: "an access through a null or wild pointer",
  FPE: "division by zero",
  ABRT: "abort was called",
};

/** Keeps only what the program itself printed before the report. */
export function withoutSanitizerReport(stderr: string): string {
  const start =
    /^(.*: runtime error: |AddressSanitizer:DEADLYSIGNAL|={20,}\n==\d+==|.*\/(debug|bits)\/.*:\d+:\s+In function)/m;
  return stderr.split(start)[0];
}

const OFTEN_HARMLESS = /overflow|shift|negation|range of representable|misaligned/;
const MISSING_RETURN = "execution reached the end of a value-returning function";

function readNativeReport(errors: string): CrashReport | undefined {
  const undefinedBehaviour = [...errors.matchAll(/^.*?: runtime error: (.*)/gm)];
  const from = (match: RegExpMatchArray, cause: string): CrashReport => ({ cause, trace: errors.slice(match.index) });
  // An overflow rarely crashes a program, and hash functions are full of them. So any other report is preferred.
  const serious = undefinedBehaviour.find(([, text]) => !OFTEN_HARMLESS.test(text));
  if (serious) return from(serious, serious[1].replace(MISSING_RETURN, "the function ended"));

  const assertion = errors.match(/^.*Assertion (?:[`'](.*)' failed|failed: \(?(.*?)\)?, (?:function|file))/m);
  if (assertion?.[1]?.includes("this->size()")) return from(assertion, "an index is outside a container");
  if (assertion) return from(assertion, `failed assert: ${assertion[1] ?? assertion[2]}`);
  const library = errors.match(/^Error: ([\s\S]*?)\.\r?\n\r?\n/m) ?? errors.match(/assertion .* failed: (.*)/);
  if (library) return from(library, library[1].replace(/\s+/g, " "));
  const thrown = errors.match(
    /(?:after throwing an instance of '(.*)'|uncaught exception of type (.*))(?:\s+what\(\):\s+(.*))?/,
  );
  if (thrown) {
    const type = thrown[1] ?? thrown[2];
    const message = thrown[3] ? `: ${thrown[3]}` : "";
    return from(thrown, `uncaught ${type}${message}`);
  }
  const fault = errors.match(/ERROR: AddressSanitizer: ([\w-]+)/);
  if (fault) return from(fault, MEMORY_FAULTS[fault[1]] ?? fault[1]);
  const [first] = undefinedBehaviour;
  return first && from(first, first[1]);
}

/** The keys are those of the languages. */
const READERS: Record<string, ((errors: string, info: BuildInfo) => CrashReport | undefined) | undefined> = {
  c: readNativeReport,
  cpp: readNativeReport,
  javascript(errors) {
    // Node prints the place of the throw, its line, a caret, and then the error with its stack.
    const report = [...errors.matchAll(/^(.*:\d+)\r?\n.*\r?\n\s*\^+\s+(\S.*)/gm)].at(-1);
    if (!report) return undefined;
    const [whole, placeOfThrow, cause] = report;
    const stack = errors.slice(report.index + whole.length);
    return { cause, trace: stack + placeOfThrow };
  },
  python(errors) {
    const report = [...errors.matchAll(/^(?: .*\r?\n)+(\S.*)/gm)].at(-1);
    if (!report) return undefined;
    const [traceback, cause] = report;
    const frames = [...traceback.matchAll(/File "(.*)", line (\d+)/g)];
    if (frames.length === 0) return undefined;
    const places = frames.map(([, file, line]) => `${file}:${line}`);
    return { cause, trace: places.reverse().join("\n") };
  },
  java(errors, { sourcesByName = {} }) {
    const report = errors.match(/^Exception in thread ".*?" (?:java\.\w+\.)?(.*)/m);
    // The frames of Java's own library have a module name with a slash, and the pattern skips them.
    const frames = [...errors.slice(report?.index).matchAll(/^\s+at [^/\s]+\((.*\.java):(\d+)\)/gm)];
    const trace = frames.map(([, name, line]) => `${sourcesByName[name]}:${line}`).join("\n");
    return report ? { cause: report[1], trace } : undefined;
  },
};

export function readCrashReport({ language, info }: Program, stderr: string): Diagnosis | undefined {
  const files = info.ownFiles ?? [];
  const report = READERS[language?.key ?? ""]?.(stderr, info);
  return report && { cause: report.cause.trim(), ...findOwnFrame(report.trace, files.filter(isFile)) };
}

function findOwnFrame(trace: string, files: string[]): Diagnosis | undefined {
  for (const frame of trace.split("\n")) {
    for (const file of files) {
      // macOS prints a file's name without its folder.
      const spellings = [`${file}:`, ` ${basename(file)}:`, ` ${basename(file)}, line `, `${file}, line `];
      const line = spellings.map((spelling) => Number.parseInt(frame.split(spelling)[1], 10)).find(Boolean);
      if (!line) continue;
      const lines = readText(file).split(/\r\n?|\n/);
      return { file, line, text: lines[line - 1]?.trim() };
    }
  }
  return undefined;
}
