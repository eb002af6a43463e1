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

/** Whether only the type of the object can tell the built-in from another method with its name. */
function isAmbiguous({ builtIn, after }: Mention, mentions: Mention[]): boolean {
  if (builtIn.kind === "iterator helper") return true;
  const definitions = mentions.filter((mention) => !isUse(mention));
  // The library's own `at` takes no negative index.
  const hasNegativeIndex = builtIn.name === "at" && after.startsWith("(-");
  return definitions.some(({ file }) => !(hasNegativeIndex && isInLibrary(file)));
}

const INTEGER_TYPES = ["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "BigInt64", "BigUint64"];
const TYPED_ARRAYS = [...INTEGER_TYPES, "Float32", "Float64"].map((type) => `${type}Array`);
const TYPES_WITH_AT = ["Array<T>", "ReadonlyArray<T>", "String", ...TYPED_ARRAYS];

/**
 * With the library of ES2020, the call of a new method is a type error. Node's types add `at` to that library, so we
 * replace it by a method that no object can call.
 */
const OLD_LIBRARY = {
  compilerOptions: { lib: ["es2020"], allowJs: true, checkJs: true },
  declarations: TYPES_WITH_AT.map((type) => `interface ${type} { at(this: "at", index: number): this[0] }`).join("\n"),
};

function confirms({ file, line, text }: TypeCheckError, use: Mention): boolean {
  const { kind, name } = use.builtIn;
  const namesMethod = text.startsWith(`Property '${name}' does not exist`) || text.includes(`of type '"${name}"'`);
  const fitsKind = kind !== "iterator helper" || /Iterator|Generator/.test(text);
  return file === use.file && line === use.line && namesMethod && fitsKind;
}
