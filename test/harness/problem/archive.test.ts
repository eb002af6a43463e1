import { readdirSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { unpackArchive } from "../../../harness/problem/cases/archive.ts";
import { ECHO, folderWith, judged, linesOf, testContext, triekit } from "../../kit.ts";

/** A zip file of [name, text, overrides] entries. An entry that claims a size claims to be compressed too. */
function zip(...entries) {
  const ints = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const [locals, directory] = [[], []];
  for (const [given, text, { size, checksum = crc32(text) } = {}] of entries) {
    const name = Buffer.from(given);
    const common = Buffer.concat([
      ints(20),
      Buffer.of(size ? 8 : 0, 0),
      ints(0, checksum, text.length, size ?? text.length, name.length),
    ]);
    directory.push(
      ints(0x02014b50),
      Buffer.of(20, 0),
      common,
      Buffer.alloc(10),
      ints(Buffer.concat(locals).length),
      name,
    );
    locals.push(ints(0x04034b50), common, name, Buffer.from(text));
  }
  const [body, index] = [locals, directory].map((parts) => Buffer.concat(parts));
  return Buffer.concat([
    body,
    index,
    ints(0x06054b50, 0, entries.length * 0x10001, index.length, body.length),
    Buffer.alloc(2),
  ]);
}

test("a zip file serves as a problem and as --data, with names in UTF-8 or GBK", async () => {
  const inGbk = (ending) => Buffer.concat([Buffer.from("t/"), Buffer.of(0xb6, 0xd4), Buffer.from(ending)]);
  const archive = zip(
    ["t/字.in", "1"],
    ["t/字.out", "2"],
    [inGbk(".in"), "3"],
    [inGbk(".out"), "3"],
    ["__MACOSX/t/._字.in", ""],
  );
  const cwd = folderWith({ "t.zip": archive, "p/problem.yaml": "", "echo.js": ECHO });
  for (const args of [
    ["t.zip", "echo.js"],
    ["./p", "echo.js", "--data", "t.zip"],
  ])
    expect((await judged(args, { cwd })).cases).toMatchObject([
      { name: "字", verdict: "WA" },
      { name: "对", verdict: "AC" },
    ]);
  expect(readdirSync(cwd).sort()).toEqual(["echo.js", "p", "t.zip"]);
});

test.each([
  ["Hydro", "", "problem.yaml", "testdata/1.in", "testdata/1.out"],
  ["ICPC", "contest/", "problem.yaml", "data/secret/1.in", "data/secret/1.ans"],
  ["Polygon", "contest/problems/", "problem.xml", "tests/01", "tests/01.a"],
])("several %s problems are refused with their names", async (_, parent, ...names) => {
  const entries = ["one", "two"].flatMap((id) => names.map((name) => [`${parent}${id}/${name}`, ""]));
  const cwd = folderWith({
    ...Object.fromEntries(entries.map(([name, text]) => [`all/${name}`, text])),
    "all.zip": zip(...entries),
    "p/problem.yaml": "",
    "echo.js": ECHO,
  });
  for (const args of [
    ["all.zip", "echo.js"],
    ["./all", "echo.js"],
    ["./p", "echo.js", "--data", "all.zip"],
  ]) {
    const { exitCode, stderr } = await triekit(["judge", ...args], { cwd });
    expect(linesOf(stderr)).toEqual([expect.stringMatching(/all.* holds several problems \(.*one, .*two\)/)]);
    expect(exitCode).toBe(2);
  }
});

test.each([
  [/would lie outside/, zip(["../up.in", "1"])],
  [/would lie outside/, zip(["a\\..\\..\\up.in", "1"])],
  [/over the limit of 4 GiB/, zip(["1.in", "1", { size: 3e9 }], ["2.in", "1", { size: 3e9 }])],
  [/1\.in is damaged/, zip(["1.in", "1", { checksum: 1 }])],
  [/t\.zip: .*not a zip file/, Buffer.from("plain text")],
])("an archive is refused: %s", async (message, archive) => {
  await expect(unpackArchive(testContext(), join(folderWith({ "t.zip": archive }), "t.zip"))).rejects.toThrow(message);
});
