// Collects the numbers and words in sources. A program often goes wrong at one of its own constants, or next to it.
import type { Dictionary } from "../../format/generate/options.ts";
import { readSource } from "../../languages/source-text.ts";
import { isFile } from "../../system/files.ts";

const MAX_ENTRIES = 300;
/** A number such as 998244353, 1'000, 0x3f or 1e9, or a formula such as 1e9+7, 1<<20 or 10**9+7. */
const NUMBER =
  /(?<![\w.])(0x[\da-f]{1,16}|\d[\d'_]{0,25})(?:(?:[lu]*\s*)(e|<<|\*\*)\s*(\d\d?)(?:\s*([-+]\s*\d{1,9})\b)?)?/gi;
const STRING = /"((?:\\.|[^"\\\n])*)"|'((?:\\.|[^'\\\n])*)'/g;

export function dictionaryOf(sources: (string | undefined)[]): Dictionary {
  const texts = sources.map((source) => (source && isFile(source) ? readSource(source).text : ""));
  const code = texts.join("\n").replace(/^\s*(#\s*(include|pragma)|import)\b.*/gm, "");
  const constants = [...code.matchAll(NUMBER)].map(numberOf).filter((value) => value > 2n);
  const words = [...code.matchAll(STRING)].flatMap(
    ([, double, single]) => (double ?? single).replace(/\\.|%\w+/g, " ").match(/\S+/g) ?? [],
  );
  return {
    numbers: firstDistinct(constants).flatMap((value) => [value, value, value - 1n, value + 1n, -value]),
    words: firstDistinct(words),
  };
}

function numberOf([, digits, operator = "", exponent = "0", offset = "0"]: RegExpExecArray): bigint {
  const base = BigInt(digits.replace(/['_]/g, ""));
  const power = BigInt(exponent);
  const radix = operator === "<<" ? 2n : 10n;
  const value = operator === "**" ? base ** power : base * radix ** power;
  return value + BigInt(offset.replace(/[+\s]/g, ""));
}

const firstDistinct = <T>(values: T[]): T[] => [...new Set(values)].slice(0, MAX_ENTRIES);
