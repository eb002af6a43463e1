import * as v from "valibot";
import { parse } from "yaml";
import type { Context } from "./context.ts";
import { firstLine, UsageError } from "./errors.ts";
import { isFile } from "./files.ts";
import { readText, withLineFeeds } from "./text.ts";

/** Returns undefined if the file does not exist. The error for a mistake names the file, the key and the cause. */
export function readYaml<Schema extends v.GenericSchema>(
  context: Context,
  file: string,
  schema: Schema,
): v.InferOutput<Schema> | undefined {
  if (!isFile(file)) return undefined;
  // Text from a web page has no-break spaces. YAML reads them as letters, and would silently ignore the indented keys.
  const visible = withLineFeeds(readText(file)).replace(/[\u00a0\u3000]/g, " ");
  const source = visible.replace(/\p{Cc}(?<![\n\t])\s*$/u, "");
  let document: unknown;
  try {
    document = parse(source, { logLevel: "error", merge: true });
  } catch (error) {
    const cause = firstLine(error as Error).replace(/:$/, "");
    throw new UsageError(`${context.shortPath(file)}: ${cause}`);
  }
  return parseWithSchema(context.shortPath(file), schema, document ?? {});
}

export function parseWithSchema<Schema extends v.GenericSchema>(
  fileName: string,
  schema: Schema,
  document: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, document);
  if (result.success) return result.output;
  throw new UsageError(`${fileName}: ${describeIssue(result.issues[0])}`);
}

export function describeIssue(issue: v.BaseIssue<unknown>): string {
  const hasCustomMessage = !issue.expected || !issue.message.startsWith("Invalid");
  const cause = hasCustomMessage ? issue.message : `expected ${issue.expected}, found ${issue.received}`;
  return [v.getDotPath(issue), cause].filter(Boolean).join(": ");
}

/** Without this check, valibot would accept a list where a mapping is expected. */
const isMapping = (value: unknown): boolean => typeof value === "object" && !Array.isArray(value);

export const mapping = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.pipe(v.unknown(), v.check(isMapping, "expected lines of the form `key: value`"), schema);

export const text = v.pipe(v.union([v.string(), v.number()]), v.transform(String));

/** Changes a value before `schema` checks it. */
export const preprocessed = <Schema extends v.GenericSchema>(change: (value: unknown) => unknown, schema: Schema) =>
  v.pipe(v.unknown(), v.transform(change), schema);

export const positive = preprocessed(
  (value) => (typeof value === "string" && Number(value)) || value,
  v.pipe(v.number(), v.finite("expected a finite number"), v.gtValue(0)),
);

/** Accepts a list of words, or one string that `split` turns into such a list. */
export const wordsBy = (split: (line: string) => string[]) =>
  v.union([v.pipe(v.string(), v.transform(split)), v.array(text)]);

export const words = wordsBy((line) => line.split(/\s+/).filter(Boolean));
