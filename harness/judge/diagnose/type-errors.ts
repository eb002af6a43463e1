// Picks the type errors that point to a bug. Contest code has many others, and it runs correctly in spite of them.
import { checkTypes, type TypeCheckError } from "../../languages/javascript/type-check.ts";
import { type BuiltProgram, versionOf } from "../../languages/program.ts";
import type { Context } from "../../system/context.ts";
import { isInNodeModules } from "../../system/files.ts";
import { escapeRegExp, readText } from "../../system/text.ts";

interface ErrorInSource extends TypeCheckError {
  source: string;
  sourceLine: string;
}

const always = (): boolean => true;

/** The keys are TypeScript's numbers for its errors. */
const IS_LIKELY_BUG: Record<number, ((error: ErrorInSource) => boolean) | undefined> = {
  2322: mixesTextAndValue, // A value does not fit its variable.
  2339: isMissingProperty,
  2345: mixesTextAndValue, // An argument does not fit its parameter.
  2365: ({ text }) => /'(Token|bigint)'/.test(text), // An operator does not take these types.
  2367: (error) => /[=!]==/.test(error.sourceLine) && hasDifferentKinds(error), // A comparison is always false.
  2448: always, // A variable is used before its declaration.
  2551: isMissingProperty,
  2678: hasDifferentKinds, // A case of a switch never matches.
  2729: always, // A field is used before it is set.
  2839: always, // A comparison with an object literal is always false.
  2845: always, // A comparison with NaN is always false.
};

/** Returns each as `file:line: text`. */
export async function likelyTypeErrors(context: Context, program: BuiltProgram): Promise<string[]> {
  const errors = await checkTypes(context, program.source, versionOf(program));
  const isEditable = (file: string): boolean => program.build.inputs.includes(file) && !isInNodeModules(file);
  const likely = errors.filter((error) => {
    if (!isEditable(error.file)) return false;
    const source = readText(error.file);
    const sourceLine = source.split(/\r\n?|\n/)[error.line - 1] ?? "";
    return IS_LIKELY_BUG[error.code]?.({ ...error, source, sourceLine });
  });
  return [...new Set(likely.map(({ file, line, text }) => `${file}:${line}: ${text}`))];
}

/** The first two names in quotes are the two types, or a property and its type. */
function quotedIn({ text }: TypeCheckError): string[] {
  return [...text.matchAll(/'(.*?)'(?=[ .]|$)/g)].slice(0, 2).map(([, name]) => name);
}

/** A number in place of a string is harmless, as in parseInt(5). The other way round, `+` joins two texts. */
function mixesTextAndValue(error: ErrorInSource): boolean {
  const [given, wanted] = quotedIn(error);
  return given === "Token" || (/^string(\[\])*$/.test(given) && /^(number|bigint)(\[\])*$/.test(wanted));
}

/** An object literal or a prototype often gets its properties later, and the type checker does not follow that. */
function isMissingProperty(error: ErrorInSource): boolean {
  const [property, type] = quotedIn(error);
  const isVague = /^(\{|object$|unknown$|never$|typeof )|\|/.test(type);
  const name = escapeRegExp(property);
  const isAddedLater = new RegExp(`\\.${name}\\s*(\\?\\?|\\|\\|)?=(?!=)|["']${name}["']`).test(error.source);
  return !isVague && !isAddedLater;
}

/** The type checker does not see that a callback changes a variable. So it may call `flag === true` always false. */
function hasDifferentKinds(error: ErrorInSource): boolean {
  const kindOf = (type: string): string =>
    type
      .replace(/^".*/, "string")
      .replace(/^-?\d+n\b.*/, "bigint")
      .replace(/^-?\d.*/, "number")
      .replace(/^(true|false)$/, "boolean");
  const [one, other] = quotedIn(error).map(kindOf);
  return one !== other;
}
