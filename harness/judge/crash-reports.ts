// Reads the cause and the place of a crash from what a sanitizer or a runtime printed.
import { basename } from "node:path";
import type { Program } from "../languages/build.ts";
import { readNotes } from "../languages/language.ts";
import { isFile } from "../system/files.ts";
import { readText } from "../system/text.ts";
import type { Diagnosis } from "./finding.ts";

/** By the name that AddressSanitizer gives a fault. */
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

/** Where the report starts, after what the program itself printed. */
export const NATIVE_REPORT =
  /^(.*: runtime error: |AddressSanitizer:DEADLYSIGNAL|={20,}\n==\d+==|.*\/(debug|bits)\/.*:\d+:\s+In function)/m;

function nativeCause(errors: string): { cause: string; trace: string } | undefined {
  const undefinedBehaviour = [...errors.matchAll(/^.*?: runtime error: (.*)/gm)];
  const from = (match: RegExpMatchArray, cause: string) => ({ cause, trace: errors.slice(match.index) });
  // An overflow seldom crashes a program, and hashes are full of them. Another report is the likelier cause.
  const grave = undefinedBehaviour.find(
    ([, text]) => !/overflow|shift|negation|range of representable|misaligned/.test(text),
  );
  if (grave)
    return from(
      grave,
      grave[1].replace("execution reached the end of a value-returning function", "the function ended"),
    );

  const assertion = errors.match(/^.*Assertion (?:[`'](.*)' failed|failed: \(?(.*?)\)?, (?:function|file))/m);
  if (assertion) return from(assertion, `failed assert: ${assertion[1] ?? assertion[2]}`);
  const library = errors.match(/^Error: ([\s\S]*?)\.\r?\n\r?\n/m) ?? errors.match(/assertion .* failed: (.*)/);
  if (library) return from(library, library[1].replace(/\s+/g, " "));
  const thrown = errors.match(
    /(?:after throwing an instance of '(.*)'|uncaught exception of type (.*))(?:\s+what\(\):\s+(.*))?/,
  );
  if (thrown) return from(thrown, `uncaught ${thrown[1] ?? thrown[2]}${thrown[3] ? `: ${thrown[3]}` : ""}`);
  const fault = errors.match(/ERROR: AddressSanitizer: ([\w-]+)/);
  if (fault) return from(fault, MEMORY_FAULTS[fault[1]] ?? fault[1]);
  return undefinedBehaviour[0] && from(undefinedBehaviour[0], undefinedBehaviour[0][1]);
}

/** Each gives the cause, and a text in which the innermost place comes first. */
const READERS: Record<
  string,
  ((errors: string, files: string[]) => { cause: string; trace: string } | undefined) | undefined
> = {
  c: nativeCause,
  cpp: nativeCause,
  javascript(errors) {
    // Node prints the place of the throw, its line, a caret, and then the error with its stack.
    const report = [...errors.matchAll(/^(.*:\d+)\r?\n.*\r?\n\s*\^+\s+(\S.*)/gm)].at(-1);
    return report && { cause: report[2], trace: errors.slice(report.index + report[0].length) + report[1] };
  },
  python(errors) {
    const report = [...errors.matchAll(/^(?: .*\r?\n)+(\S.*)/gm)].at(-1);
    const places = [...(report?.[0] ?? "").matchAll(/File "(.*)", line (\d+)/g)].map(
      ([, file, line]) => `${file}:${line}`,
    );
    return report && places.length > 0 ? { cause: report[1], trace: places.reverse().join("\n") } : undefined;
  },
  java(errors, files) {
    const report = errors.match(/^Exception in thread ".*?" (?:java\.\w+\.)?(.*)/m);
    // What was compiled is a copy under another name, so a line can be placed only if there is one source.
    const line = files.length === 1 && errors.slice(report?.index).match(/^\s+at [^/\s]+\(.*\.java:(\d+)\)/m)?.[1];
    return report ? { cause: report[1], trace: line ? `${files[0]}:${line}` : "" } : undefined;
  },
};

export function readCrashReport({ language, artifact }: Program, errors: string): Diagnosis | undefined {
  const files = (artifact && readNotes(artifact.folder).ownFiles) ?? [];
  const { cause, trace } = READERS[language?.key ?? ""]?.(errors, files) ?? {};
  if (cause === undefined || trace === undefined) return undefined;
  for (const frame of trace.split("\n")) {
    for (const file of files.filter(isFile)) {
      // macOS gives a file's name without its folder.
      const after =
        frame.split(`${file}:`)[1] ??
        frame.split(` ${basename(file)}:`)[1] ??
        frame.split(`${basename(file)}, line `)[1];
      const line = Number.parseInt(after, 10);
      if (line > 0)
        return {
          cause: cause.trim(),
          file,
          line,
          text: readText(file)
            .split(/\r\n?|\n/)
            [line - 1]?.trim(),
        };
    }
  }
  return { cause: cause.trim() };
}
