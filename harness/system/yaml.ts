import * as v from "valibot";
import { parse } from "yaml";
import { UsageError } from "./errors.ts";
import { isFile } from "./files.ts";
import { shortPath } from "./places.ts";
import { readText } from "./text.ts";

/** A file's settings, or nothing if there is no such file. A mistake is refused with the file, the key and the cause. */
export function readYaml<Schema extends v.GenericSchema>(
  file: string,
  schema: Schema,
): v.InferOutput<Schema> | undefined {
  if (!isFile(file)) return undefined;
  // YAML takes a no-break space, as pasted from a web page, for a letter, and would silently drop the limits it indents.
  const source = readText(file)
    .replace(/[\u00a0\u3000]/g, " ")
    .replace(/\r\n?/g, "\n")
    .replace(/\p{Cc}(?<![\n\t])\s*$/u, "");
  let document: unknown;
  try {
    document = parse(source, { logLevel: "error", merge: true });
  } catch (error) {
    throw new UsageError(`${shortPath(file)}: ${(error as Error).message.split("\n")[0].replace(/:$/, "")}`);
  }
  return checked(file, schema, document ?? {});
}

export function checked<Schema extends v.GenericSchema>(
  file: string,
  schema: Schema,
  document: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, document);
  if (result.success) return result.output;
  throw new UsageError(`${shortPath(file)}: ${describeIssue(result.issues[0])}`);
}

/** Which key is wrong, and how. */
export function describeIssue(issue: v.BaseIssue<unknown>): string {
  const hasOwnWords = !issue.expected || !issue.message.startsWith("Invalid");
  const cause = hasOwnWords ? issue.message : `expected ${issue.expected}, found ${issue.received}`;
  return [v.getDotPath(issue), cause].filter(Boolean).join(": ");
}

/** valibot alone would take a list for a mapping. */
export const mapping = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.pipe(
    v.unknown(),
    v.check((value) => typeof value === "object" && !Array.isArray(value), "expected lines of the form `key: value`"),
    schema,
  );

export const text = v.pipe(v.union([v.string(), v.number()]), v.transform(String));

export const positive = v.pipe(
  v.unknown(),
  v.transform((value) => (typeof value === "string" && Number(value)) || value),
  v.number(),
  v.finite("expected a finite number"),
  v.gtValue(0),
);

/** A list, or one string that `split` makes a list of. */
export const wordsBy = (split: (line: string) => string[]) =>
  v.union([
    v.pipe(
      v.string(),
      v.transform((line) => split(line)),
    ),
    v.array(text),
  ]);

export const words = wordsBy((line) => line.split(/\s+/).filter(Boolean));
