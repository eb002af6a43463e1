// esbuild lowers only the syntax, so a bundle that calls a new built-in crashes on an old Node. This finds such calls.

import { groupBy } from "../../../system/collections.ts";
import type { Context } from "../../../system/context.ts";
import { isInLibrary } from "../../../system/paths.ts";
import { type BuiltProgram, versionOf } from "../../program.ts";
import { checkTypes, type TypeCheckError } from "../type-check.ts";
import type { BuiltIn } from "./built-in-versions.ts";
import { findMentions, type Mention } from "./mentions.ts";

export async function warnOfNewBuiltIns(context: Context, program: BuiltProgram, code: string): Promise<void> {
  const byBuiltIn = groupBy(await findMentions(program, code), ({ builtIn }) => builtIn);
  let typeErrors: TypeCheckError[] | undefined;
  for (const [builtIn, mentions] of byBuiltIn) {
    if (isProvided(builtIn, mentions, code)) continue;
    const places = new Set<string>();
    for (const use of mentions.filter(isUse)) {
      if (isGuarded(use, mentions)) continue;
      if (isAmbiguous(use, mentions)) {
        typeErrors ??= await checkTypes(context, program.source, versionOf(program), OLD_LIBRARY);
        if (!typeErrors.some((error) => confirms(error, use))) continue;
      }
      places.add(`${context.shortPath(use.file)}:${use.line}`);
    }
    if (places.size === 0) continue;
    const name = builtIn.kind === "iterator helper" ? `an iterator's ${builtIn.name}` : builtIn.name;
    context.warn(
      `${[...places].join(", ")}: "${name}" needs Node ${builtIn.nodeVersion}, so it crashes on an older judge`,
    );
  }
}

/** Whether the program tests for the built-in, or defines it. */
function isProvided({ kind, name }: BuiltIn, mentions: Mention[], code: string): boolean {
  // `Array.prototype.at ??= f` has become `(_a = Array.prototype).at ?? (_a.at = f)`.
  const isAssigned = ({ before, after }: Mention): boolean =>
    /^ (=|\?\?|\|\|) /.test(after) && (kind === "global" || /(Array|String|Set|Map)\.prototype\)?\.$/.test(before));
  const isTested = ({ before, after }: Mention): boolean => /\btypeof [\w.]*$/.test(before) && !after.startsWith("(");
  return mentions.some(isAssigned) || mentions.some(isTested) || code.includes(`.prototype, "${name}"`);
}

function isUse({ builtIn, before, after }: Mention): boolean {
  if (builtIn.kind === "global" || builtIn.kind === "module") return true;
  return before.endsWith(".") && after.startsWith("(");
}

/** Whether its own line tests for it, as in `list.toSorted ? list.toSorted() : sortCopy(list)`. */
function isGuarded({ file, line }: Mention, mentions: Mention[]): boolean {
  return mentions.some((other) => other.file === file && other.line === line && /^ (\?|&&) /.test(other.after));
}

/** Whether it declares a method, or gives a property a value that is not clearly a number, a string or a list. */
function mayDefineMethod({ before, after }: Mention): boolean {
  return after.startsWith("(") ? !before.endsWith(".") : /^(:| =) [\w$(]/.test(after) && !/^(:| =) \d/.test(after);
}

/** Whether only the type of the object can tell the built-in from another method with its name. */
function isAmbiguous({ builtIn, after }: Mention, mentions: Mention[]): boolean {
  if (builtIn.kind !== "method") return builtIn.kind === "iterator helper";
  const definitions = mentions.filter(mayDefineMethod);
  // `at(-1)` is the built-in, unless the user has declared such a method. The library's `at` takes no negative index.
  if (builtIn.name === "at" && after.startsWith("(-"))
    return definitions.some((definition) => definition.after.startsWith("(") && !isInLibrary(definition.file));
  return definitions.length > 0;
}

const INTEGER_TYPES = ["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "BigInt64", "BigUint64"];
const TYPED_ARRAYS = [...INTEGER_TYPES, "Float32", "Float64"].map((type) => `${type}Array`);
const TYPES_WITH_AT = ["Array<T>", "ReadonlyArray<T>", "String", ...TYPED_ARRAYS];

/**
 * With the library of ES2020, the call of a new method is a type error. Node's types add `at` to that library, so we
 * replace it by a property that cannot be called.
 */
const OLD_LIBRARY = {
  compilerOptions: { lib: ["es2020"], allowJs: true, checkJs: true },
  declarations: TYPES_WITH_AT.map((type) => `interface ${type} { at: 0 }`).join("\n"),
};

/** TypeScript's number for that error. */
const NOT_CALLABLE = 2349;

function confirms({ file, line, code, text }: TypeCheckError, use: Mention): boolean {
  const { kind, name } = use.builtIn;
  const namesMethod = text.startsWith(`Property '${name}' does not exist`) || (name === "at" && code === NOT_CALLABLE);
  const fitsKind = kind !== "iterator helper" || /Iterator|Generator/.test(text);
  return file === use.file && line === use.line && namesMethod && fitsKind;
}
