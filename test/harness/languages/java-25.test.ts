// @module-tag slow
// .ci/check-runtimes runs these tests with a JDK that is new enough.
import { describe, expect, test } from "vitest";
import { folderWith, has, judged, pair, reportOf, run } from "../../kit.ts";

const version = has("javac") ? Number((await run("javac", ["-version"])).stdout.match(/javac (\d+)/)?.[1]) : 0;

const SUCCESSOR = "IO.println(Integer.parseInt(IO.readln()) + 1);";
const folderOf = (source) => folderWith({ ...pair("a-1", "5\n", "6\n"), "a-1.java": source });
const judge = (source) => judged(["a-1.java", "--time-limit", "20"], { cwd: folderOf(source) });

describe("Java 25", { skip: !(version >= 25) }, () => {
  test.each([
    `void main() { ${SUCCESSOR} }`,
    `public record Pair(int a) {}\nstatic int one = 1;\npublic static void main(String[] args) { ${SUCCESSOR} }`,
    `class Main { void main() {} }\nvoid main() { ${SUCCESSOR} }`,
    `class Solution { void main() { ${SUCCESSOR} } }`,
  ])("accepts %j", async (source) => expect((await judge(source)).verdict).toBe("AC"));

  test("names the line of a crash in a source with no class", async () => {
    const { cases } = await judge("void main() {\n  IO.println(new int[0][1 - 2]);\n}");
    expect(cases).toMatchObject([{ verdict: "RE", diagnosis: { file: expect.stringContaining("a-1.java"), line: 2 } }]);
  });

  test("gives each input of a search to IO.readln, which keeps its reader", async () => {
    const cwd = folderWith({
      "a.java": `class Main { public static void main(String[] args) { ${SUCCESSOR} } }`,
      "a.format": "n:1..6",
      "brute.js": 'console.log(+require("fs").readFileSync(0) + 1);',
    });
    const report = await reportOf(["stress", "a.java", "--time-limit", "20"], { cwd });
    expect(report).toMatchObject({ runs: 6, failure: null, unconfirmedInputFiles: [] });
  });
});
