import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Reader } from "../../lib/io/reader.ts";
import { assertProperty, runsOf, SLOW } from "../tools.ts";

/** What `read` gives or the error that it throws, then the warnings, when the input comes in these pieces. */
function outcome(read, pieces) {
  const queue = pieces.filter((piece) => piece.length > 0);
  const warnings = [];
  const input = new Reader(
    () => queue.shift() ?? Buffer.alloc(0),
    (warning) => warnings.push(warning),
  );
  try {
    const items = read(input);
    input.warnOfLeftovers();
    return [items.join(), ...warnings];
  } catch (error) {
    return [error.message];
  }
}

function atEveryCut(read, text) {
  const bytes = Buffer.from(text);
  const whole = outcome(read, [bytes]);
  for (let cut = 1; cut < bytes.length; cut++) {
    expect(outcome(read, [bytes.subarray(0, cut), bytes.subarray(cut)]), `cut at ${cut}`).toEqual(whole);
  }
  const singleBytes = [...bytes].map((byte) => Buffer.of(byte));
  expect(outcome(read, singleBytes)).toEqual(whole);
  return whole;
}

function sections(input) {
  const items = [];
  while (input.hasMoreInSection()) items.push(input.line().word("a word"));
  input.nextSection("the words", "the queries");
  items.push("|");
  while (input.hasMore()) items.push(input.line().word("a query"));
  return items;
}

function counted(input) {
  return Array.from({ length: input.line().count("a count") }, () => [
    input.line(2).keyword("a command", ["call", "text"]),
    input.digits("a number"),
  ]);
}

const utf16 = (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "utf16le");

describe.each(
  Object.entries({
    LF: (text) => text,
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "no final newline": (text) => text.trimEnd(),
    "Ctrl-Z": (text) => `${text}\x1a`,
    "UTF-8 with a BOM": (text) => `\ufeff${text}`,
    "UTF-16LE": (text) => utf16(`\ufeff${text}`),
    "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
    "UTF-16 with no BOM": utf16,
    "all kinds of space": (text) => text.replaceAll(" ", "\u00a0\t").replaceAll("\n", " \u3000\n\u00a0"),
    "blank lines": (text) => `\n \n${text.replace("\n\n", "\n\n\t\n")}\n\n`,
  }),
)("%s", (_, form) => {
  test("sections", () => expect(atEveryCut(sections, form("Ab\n字😀\n\nq\nà\n"))).toEqual(["Ab,字😀,|,q,à"]));
  test("counted", () => {
    expect(atEveryCut(counted, form("2\nCALL 007\n\ntext 0123456789\n"))).toEqual(["call,007,text,0123456789"]);
  });
});

test.each([
  ["", "line 1: expected a count, found empty input"],
  ["Sample Input\n", 'line 1: expected a count (a whole number), found "Sample"'],
  ["-1\n", 'line 1: expected a count (at least 0), found "-1"'],
  ["2\r\ncall 1\r\n\r\n", "line 3: expected a command, found the end of the input"],
  ["1\r\rcalls 1", 'line 3: expected a command (call, text), found "calls"'],
  ["1\ncall\n1\n", "line 2: expected a number, found the end of the line"],
  ["1\ncall 123:5678\n", 'line 2: expected a number (digits only), found "123:5678"'],
  ["1\ncall 1 \u202eb\n", 'line 2: expected the end of the line after a number, found "\\u{202e}b"'],
  [
    Buffer.from("1\n\xd7\xd6\n", "latin1"),
    "line 2: expected UTF-8 or UTF-16, found another encoding; save it as UTF-8",
  ],
])("refuses %j", (text, message) => expect(atEveryCut(counted, text)).toEqual([message]));

test.each(["a\nb\n", "\na\nb\n\n"])("needs a blank line with a query after it in %j", (text) => {
  expect(atEveryCut(sections, text)[0]).toMatch(/^line \d: .*no blank line between the words and the queries$/);
});

test("warns once of further blank lines", () => {
  expect(atEveryCut(sections, "a\n\nb\n\nc\n\nd\n")).toEqual([
    "a,|,b,c,d",
    expect.stringMatching(/^warning: line 4: skipped/),
  ]);
});

test("warns of input after the last counted item", () => {
  expect(atEveryCut(counted, "0\n\nmore\n")).toEqual(["", 'warning: line 3: ignored the input from "more" on']);
});

test("reads freely across lines, and whole lines as text", () => {
  const read = (input) => [input.integer("a"), input.integer("b"), input.integer("c"), input.text("d")];
  expect(atEveryCut(read, "-5 +6\n9007199254740991\n\n Red\u00a0Oak \n")).toEqual(["-5,6,9007199254740991,Red Oak"]);
  expect(atEveryCut(read, "9007199254740993")[0]).toContain("at most 9007199254740991");
});

test("takes a line of 16 MiB, and no longer", SLOW, () => {
  const mebibytes = Array(16).fill(Buffer.alloc(1 << 20, "a"));
  const length = (input) => [String(input.word("a word")).length];
  expect(outcome(length, mebibytes)).toEqual([String(16 << 20)]);
  expect(outcome(length, [...mebibytes, Buffer.from("a\n")])[0]).toContain("limit of 16 MiB");
});

function rawLines(input, isAsking = false) {
  const lines = [];
  for (let line = ""; line !== undefined; lines.push(line)) {
    if (isAsking) input.hasMore();
    line = input.rawLine();
  }
  return lines.map((line) => JSON.stringify(line) ?? "end");
}

test("raw lines are those of a split, whatever was looked at before", () => {
  const lines = fc.array(fc.constantFrom("", "", " ", "  a b ", "字\t"), { maxLength: 5 });
  const property = fc.property(
    lines,
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.boolean(),
    fc.boolean(),
    (given, end, isAsking, hasCount) => {
      const text = [...(hasCount ? ["7 "] : []), ...given].map((line) => line + end).join("");
      const read = (input) => [hasCount && input.integer("a count"), ...rawLines(input, isAsking)];
      expect(atEveryCut(read, text)).toEqual([
        [hasCount && 7, ...given.map((line) => JSON.stringify(line)), "end"].join(),
      ]);
    },
  );
  assertProperty(property, { seed: 5, numRuns: runsOf(150) });
});

test.each([
  ["é -9007199254740993 +.5e1\n1 2 rest", "é,-9007199254740993,5,1,2,rest"],
  ["a 1.0", 'line 1: expected b (a whole number), found "1.0"'],
  ["a 1\n0x10", 'line 2: expected c (a decimal number), found "0x10"'],
  ["a 1 1e999", 'line 1: expected c (a decimal number), found "1e999"'],
  ["a 1 1 1", "line 2: expected d, found the end of the input"],
])("typed items of %j", (text, expected) => {
  const read = (input) => [
    input.string("a"),
    input.bigint("b"),
    input.decimal("c"),
    input.integers(2, "d"),
    input.rawLine(),
  ];
  expect(atEveryCut(read, text)).toEqual([expected]);
});

test("bigints reads integers of any size", () => {
  const read = (input) => input.bigints(2, "a number");
  expect(atEveryCut(read, "9007199254740993\n-1\n")).toEqual(["9007199254740993,-1"]);
});
