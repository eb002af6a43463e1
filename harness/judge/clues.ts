// The evidence that hints rest on. report/hints.ts has their words.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Program } from "../languages/build.ts";
import { EXECUTABLE, readNotes } from "../languages/language.ts";
import { isNative } from "../languages/table.ts";
import { toNumber } from "../problem/comparison.ts";
import type { Problem } from "../problem/problem.ts";
import { isFile, isWindows } from "../system/files.ts";
import { decodeText, readText, withoutComments } from "../system/text.ts";

export type Clue =
  | "windowsFormat"
  | "freopen"
  | "rightOutput"
  | "precision"
  | "letterCase"
  | "overflow"
  | "codePage"
  | "hugeArrays"
  | "bothWait";

const INTEGER = /^-?\d{1,30}$/;

/** The ways in which a wrong item can be all but right. */
const NEAR: [Clue, (expected: string, actual: string) => boolean][] = [
  ["letterCase", (expected, actual) => expected.toLowerCase() === actual.toLowerCase()],
  [
    "precision",
    (expected, actual) =>
      !(INTEGER.test(expected) && INTEGER.test(actual)) &&
      Math.abs(toNumber(expected) - toNumber(actual)) <=
        Math.max(1e-4, /\./.test(expected) ? 1e-9 * Math.abs(toNumber(expected)) : 0),
  ],
  [
    "overflow",
    (expected, actual) =>
      INTEGER.test(expected) &&
      INTEGER.test(actual) &&
      BigInt(expected) !== BigInt(actual) &&
      (BigInt(expected) - BigInt(actual)) % 2n ** 32n === 0n,
  ],
];

/** The ways in which all the wrong items of an output are near the answer's. */
export function nearMiss(answer: Buffer, output: Buffer): Clue[] {
  if (!isUtf8(output)) {
    const isSameInCodePage = ["gbk", "big5"].some(
      (page) => itemsOf(new TextDecoder(page).decode(output)).join() === itemsOf(decodeText(answer)).join(),
    );
    return isSameInCodePage ? ["codePage"] : [];
  }
  const [expected, actual] = [decodeText(answer), String(output)].map(itemsOf);
  if (expected.length !== actual.length || expected.every((item, index) => item === actual[index])) return [];
  const holds = NEAR.filter(([, isNear]) =>
    expected.every((item, index) => item === actual[index] || isNear(item, actual[index])),
  );
  return holds.map(([clue]) => clue);
}

function itemsOf(text: string): string[] {
  return text.match(/[^ \t-\r]+/g) ?? [];
}

/** What is left in a C or C++ source that spoils its output. The executable says whether an #ifdef left it in. */
export function sourceClues({ settings }: Problem, { language, artifact, isDebug }: Program): Clue[] {
  const executable = artifact && join(artifact.folder, EXECUTABLE);
  if (!executable || !isNative(language) || !isFile(executable)) return [];
  const code = withoutComments((readNotes(artifact.folder).ownFiles ?? []).filter(isFile).map(readText).join("\n"));
  const built = readFileSync(executable);
  const usesFiles = settings.files?.input || settings.files?.output;
  const clues: Clue[] = [];
  if (!isWindows && /%\d*I64[dux]/.test(code) && /%\d*I64[dux]/.test(built.toString("latin1")))
    clues.push("windowsFormat");
  // A sanitizer that is linked in statically has the name too.
  const mayBeItsOwn = !isDebug || !/ONLINE_JUDGE|#\s*if/.test(code);
  if (!usesFiles && /\bfreopen\s*\([^;]*\bstd(in|out)\b/.test(code) && built.includes("freopen") && mayBeItsOwn)
    clues.push("freopen");
  return clues;
}

export function compilerClues(output: string): Clue[] {
  const tooLarge =
    /relocation truncated|relocation .*out of range|size of (array|variable) .*(too large|exceeds)|array is too large|32-bit RIP relative/;
  return tooLarge.test(output) ? ["hugeArrays"] : [];
}
