import { expect, test } from "vitest";
import { Writer } from "../../lib/io/writer.ts";

test("writes what String gives, across the ends of its buffer", () => {
  const pieces = [];
  const output = new Writer((bytes) => pieces.push(Buffer.from(bytes)));
  const kinds = [
    0,
    -0,
    9,
    10,
    2 ** 31 - 1,
    2 ** 31,
    -7,
    0.5,
    10n ** 20n,
    "",
    "Yes",
    "a字",
    "😀".repeat(40),
    "x".repeat(32),
  ];
  const values = [
    ...Array(3000).fill(kinds).flat(),
    "字".repeat(21_845),
    "y".repeat(70_000),
    ...Array(70_000).fill(""),
  ];
  for (const value of values) output.line(value);
  output.flush();
  expect(Buffer.concat(pieces).toString()).toBe(`${values.join("\n")}\n`);
});

test("a line takes values and arrays, apart by spaces", () => {
  let text = "";
  const output = new Writer((bytes) => {
    text += Buffer.from(bytes);
  });
  output.line("a", [1, 2n], [], Int32Array.of(3));
  output.line([]);
  output.line();
  output.flush();
  expect(text).toBe("a 1 2 3\n\n\n");
  expect(() => output.line(1, undefined)).toThrow("got undefined");
});
