// What the name of a file or a folder says about its role.
import { basename } from "node:path";
import { stemOf } from "../../system/files.ts";
import { isCaseFile } from "../cases/pairing.ts";

export const isTestFolderName = (name: string): boolean =>
  /^((test|sample|example)s?([-_ ]?(data|cases?))?|data|cases|in|out|ans|(input|output|answer)s?)$/i.test(name);

/** People use these files to try a program by hand, and reuse them for the next problem. */
export const isScratchName = (name: string): boolean =>
  /^(a\.out|(in|out)(put)?(\.txt)?|ans(wer)?(\.txt)?)$/i.test(name);

const GENERAL_WORD = /^((test|sample|example|case|input)s?|testcases?|in|data|secret|stress|custom)(?![a-z])/i;

/** Whether a name fits any problem, as 1.in, 007.in and sample-2.in do. A number such as 1000 is a problem's id. */
export const isGeneralName = (name: string): boolean => GENERAL_WORD.test(name) || /^(0|\d\d?(?!\d))/.test(name);

/** Whether a source is named as contests name their problems: a, b2, "B. Title", abc301_c or 1000. */
export const isProblemId = (source: string): boolean => /^[a-z]\d?(?![a-z\d])|\d{3}/i.test(stemOf(source));

export const isMainName = (source: string): boolean => /^(main|solution)$/i.test(stemOf(source));

const HELPER_WORD = /(^|[-_.])(brute\w*|bf|naive|gen|generat(e|or)|check(er)?|chk|interactor|validat(e|or)|template)$/i;

/** Whether the name says that a source helps to test a solution, and is not a solution itself. */
export const isHelperName = (source: string): boolean => HELPER_WORD.test(stemOf(source));

/** A helper, or an experiment such as test.cpp. Such a source is a solution only if nothing else is. */
export const isSideProgram = (source: string): boolean =>
  isHelperName(source) || stemOf(source).replace(GENERAL_WORD, "") === "";

const UNREAD_TEST_FILES = [
  /(^|\/)testcases\/[^/]+\.ya?ml$/, // These are from cargo-compete.
  /(:|__)tests$/, // These are from FastOlympicCoding.
  /(^|\/)(test|sample|data)[^/]*(\/[^/]+)?\.(zip|7z|rar|t?gz)$/i,
  /\.(inp|sol)$|(^|[-_/])in(put)?[-_][a-z][^/]*\.txt$/i,
];

/** The path is written with `/`. */
export const isUnreadTestFile = (path: string): boolean =>
  !isCaseFile(path) && UNREAD_TEST_FILES.some((pattern) => pattern.test(path));

/** The start of the names that `--save` gives in a problem folder. */
export const SAVED_PREFIX = "stress-";

/** A case that `--save` names in this way does not count as a sign that all cases are named after their sources. */
export const SAVED_MARK = "_saved";
export const isSavedName = (path: string): boolean => /_saved\d+\.in$/.test(basename(path));

/** The starts of a name that could be the stem of its source, longest first. `a1.in` may be for `a`, but `ab.in` is not. */
export function possibleStems(name: string): string[] {
  const letters = [...name.toLowerCase()];
  const endsStem = (end: number): boolean => {
    const endsInDigit = /\d/.test(letters[end - 1]);
    const continuation = endsInDigit ? /[\p{L}\d]/u : /\p{L}/u;
    return !continuation.test(letters[end] ?? "");
  };
  const ends = letters.map((_, index) => letters.length - index);
  return ends.filter(endsStem).map((end) => letters.slice(0, end).join(""));
}

/** Windows ignores the case of letters in a name, so the kit does that everywhere. */
export const keyOf = (source: string): string => stemOf(source).toLowerCase();
