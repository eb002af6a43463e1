import { expect, test } from "vitest";
import { compare } from "../../../harness/judge/check/compare.ts";
import { wrongOutputHints } from "../../../harness/judge/diagnose/output-hints.ts";
import { parseTokenRules } from "../../../harness/problem/settings/comparison.ts";
import { testContext } from "../../kit.ts";

const compared = (how, answer, output, flags = "") =>
  compare(
    how,
    Buffer.from(answer),
    Buffer.from(output),
    parseTokenRules(testContext(), flags.split(" ").filter(Boolean), "problem.yaml", "tokens"),
  );

test.each([
  ["a b\nc\n", "a b \t\r\nc\r\n\n \n", "AC"],
  ["a\n\n", "a", "AC"],
  ["a\rb\r", "a\nb\n", "AC"],
  ["", "\n", "AC"],
  [Buffer.from("\ufeff字\r\n", "utf16le"), "字\n", "AC"],
  ["a b\n", "a\nb\n", "PE"],
  ["a b\n", "a  b\n", "PE"],
  ["a\n", "\na\n", "PE"],
  ["a\n", " a\n", "PE"],
  ["a b\n", "ab\n", "WA"],
  ["Yes\n", "YES\n", "WA"],
  ["a\n", "a\n\nb\n", "WA"],
  ["a\n", "", "WA"],
  ["a\n", "a\0\n", "WA"],
  ["a\n", "\ufeffa\n", "WA"],
  ["a\n", "a\u00a0\n", "WA"],
  [Buffer.of(0x81), Buffer.of(0x82), "WA"],
])("by lines, %j and %j are %s", (answer, output, verdict) =>
  expect(compared("lines", answer, output).verdict).toBe(verdict),
);

test.each([
  ["", "Yes 1\n", "\n\vyES\f1", "AC"],
  ["", "É", "é", "WA"],
  ["", "1", "1.0", "WA"],
  ["", "1 2", "1", "WA"],
  ["case_sensitive", "a", "A", "WA"],
  ["space_change_sensitive", "a b\n", "A b\n", "AC"],
  ["space_change_sensitive", "a b\n", "a b", "WA"],
  ["float_absolute_tolerance 0.5", "100", "1.005e2", "AC"],
  ["float_absolute_tolerance 0.5", "100", "101", "WA"],
  ["float_absolute_tolerance 0.5", "0", "9", "WA"],
  ["float_relative_tolerance 0.1", "-100", "-109", "AC"],
  ["float_relative_tolerance 0.1", "0", "0.01", "WA"],
  ["float_tolerance 0.1", "0 100", "+.05 109.", "AC"],
  ["float_tolerance 0.1", "16", "0x10", "WA"],
  ["float_tolerance 0.1", "0", "", "WA"],
  ["float_tolerance 0.1", "1", "nan", "WA"],
  ["float_tolerance 0.1", "inf", "INF", "AC"],
])("by tokens with %j, %j and %j are %s", (flags, answer, output, verdict) => {
  expect(compared("tokens", answer, output, flags).verdict).toBe(verdict);
});

test.each([
  ["lines", "1.5 a\n", "1.5000001 a", "AC"],
  ["lines", "1.5 a\n", "1.51 a", "WA"],
  ["lines", "1.5 a\n", "1.5 A", "WA"],
  ["lines", "1.5 a\n", "1.5000001\na", "PE"],
  ["exact", "1.5 a\n", "1.5000001 a\n", "AC"],
  ["exact", "1.5 a\n", "1.5000001 a", "WA"],
])("a tolerance applies by %s: %j and %j are %s", (how, answer, output, verdict) => {
  expect(compared(how, answer, output, "float_tolerance 1e-6").verdict).toBe(verdict);
});

test("exact takes CRLF for a line end only where programs write that by themselves", () => {
  const verdict = (hasTextMode) => compare("exact", Buffer.from("a\n"), Buffer.from("a\r\n"), {}, hasTextMode).verdict;
  expect([verdict(true), verdict(false)]).toEqual(["AC", "WA"]);
});

test("exact shows the line break that differs", () => {
  expect(compared("exact", "a\n", "a")).toMatchObject({
    verdict: "WA",
    difference: { expected: { text: "a\n" }, actual: { text: "a" } },
  });
});

test("a long line is cut around its difference", () => {
  const line = (middle) => `ok\n${"字".repeat(500)}${middle}${"y".repeat(500)}\n`;
  expect(compared("lines", line("A"), line("B")).difference.actual).toEqual({
    line: 2,
    text: expect.stringMatching(/^字+By+$/),
    cutBefore: true,
    cutAfter: true,
  });
});

test.each(["ignore_case", "float_tolerance", "float_tolerance x"])("%s is a bad flag", (flags) => {
  expect(() => compared("tokens", "", "", flags)).toThrow(/^problem\.yaml: /);
});

test.each([
  ["4294967297", ["overflow"]],
  ["2", []],
])("the hint for %s at the end of a long output is %j", (wrong, hints) => {
  const lines = (last, end) => Buffer.from(`1${end}`.repeat(300_000) + last + end);
  expect(wrongOutputHints(lines("1", "\r\n"), lines(wrong, "\n"), "lines")).toEqual(hints);
});
