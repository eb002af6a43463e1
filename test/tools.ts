import fc from "fast-check";
import { test } from "vitest";
import { has } from "./kit.ts";

/** `npm test` leaves out the tests with this tag, and `npm run test:full` runs them. A file can have it too. */
export const SLOW = { tags: ["slow"] };

const SLOW_TOOLS = ["javac", "rustc", "go", "mcs", "fpc"];

/** The options of a test that needs this tool. */
export const needs = (tool) => ({ skip: !has(tool), ...(SLOW_TOOLS.includes(tool) && SLOW) });

/** Like `test.each`, for rows whose first item is the tool that the row needs. */
export function testWithTools(title, rows, body) {
  for (const row of rows) test.each([row])(title, needs(row[0]), body);
}

/** A seeded property makes all its runs in `npm run test:full`, and the first quarter of them in `npm test`. */
export const runsOf = (count) => (import.meta.env.MODE === "full" ? count : Math.ceil(count / 4));

const MAX_SHRINKING_MS = 3000;

/** Like `fc.assert`, but shrinking has a time limit. fast-check's own limit would also cut short a slow run that passes. */
export function assertProperty(property, parameters) {
  const first = fc.check(property, { ...parameters, endOnFailure: true });
  if (!first.failed) return;
  const path = first.counterexamplePath ?? undefined;
  const shrunk = fc.check(property, { ...parameters, path, interruptAfterTimeLimit: MAX_SHRINKING_MS });
  const details = shrunk.counterexample ? shrunk : first;
  throw new Error(fc.defaultReportMessage(details), { cause: details.errorInstance });
}
