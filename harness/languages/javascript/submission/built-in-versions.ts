// The built-ins that came after Node 14.8, each with the first Node that has it. The versions of the language's own are
// from MDN's browser-compat-data, and those of the modules are from Node's documentation.

export interface BuiltIn {
  /** An iterator helper is a method of iterators that has the name of an old method of arrays. */
  kind: "method" | "iterator helper" | "global" | "module";
  name: string;
  nodeVersion: string;
}

function since(nodeVersion: string, kind: BuiltIn["kind"], names: string): BuiltIn[] {
  return names.split(" ").map((name) => ({ kind, name, nodeVersion }));
}

export const NEW_BUILT_INS: readonly BuiltIn[] = [
  ...since("15", "method", "replaceAll"),
  ...since("16.6", "method", "at"),
  ...since("18", "method", "findLast findLastIndex"),
  ...since("20", "method", "toSorted toReversed toSpliced with isWellFormed toWellFormed resize"),
  ...since("21", "method", "transfer transferToFixedLength"),
  ...since("22", "method", "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom"),
  ...since("22", "method", "take drop toArray"),
  ...since("24", "method", "getFloat16 setFloat16"),
  ...since("25", "method", "toHex toBase64 setFromHex setFromBase64"),
  ...since("26", "method", "getOrInsert getOrInsertComputed"),

  ...since("22", "iterator helper", "every filter find flatMap forEach map reduce some"),

  ...since("15", "global", "Promise.any AggregateError"),
  ...since("16", "global", "performance atob btoa Atomics.waitAsync"),
  ...since("16.9", "global", "Object.hasOwn"),
  ...since("17", "global", "structuredClone"),
  ...since("18", "global", "Blob Response ReadableStream TextDecoderStream"),
  ...since("19", "global", "crypto"),
  ...since("21", "global", "Object.groupBy Map.groupBy"),
  ...since("22", "global", "Array.fromAsync Promise.withResolvers Iterator"),
  ...since("23", "global", "Promise.try"),
  ...since("24", "global", "Float16Array Math.f16round RegExp.escape"),
  ...since("24.3", "global", "Error.isError"),
  ...since("25", "global", "Uint8Array.fromHex Uint8Array.fromBase64"),

  ...since("15", "module", "assert/strict stream/promises timers/promises"),
  ...since("15.3", "module", "util/types"),
  ...since("16.5", "module", "stream/web"),
  ...since("16.7", "module", "stream/consumers"),
  ...since("17", "module", "readline/promises"),
];
