import { join } from "node:path";
import { expect, test } from "vitest";
import { ECHO, folderWith, isWindows, judged, pair } from "../../kit.ts";
import { testWithTools } from "../../tools.ts";

const echo = join(folderWith({ "echo.js": ECHO }), "echo.js");
const judge = (files) => judged([".", echo], { cwd: folderWith(files) });
const verdicts = async (files) => (await judge(files)).cases.map(({ verdict }) => verdict);
const cases = (...inputs) => Object.assign({}, ...inputs.map((input, index) => pair(`data/secret/${index}`, input)));
/** A checker that runs its case's input. */
const OBEYS =
  'const fs = require("fs"); (0, eval)("(fs, feedback) => {" + fs.readFileSync(process.argv[2]) + "}")(fs, process.argv[4]);';
const CUSTOM = { "problem.yaml": "validation: custom", ...cases("1") };

test("a testlib checker's own crash is JE, its rejection WA, and a part of the points no AC", async () => {
  const inputs = [
    "oops();",
    'console.error("Error: wrong"); process.exit(1);',
    'console.error("partially correct (0)");',
    'console.error("points 0"); process.exit(7);',
  ];
  expect(await verdicts({ "problem.yaml": "checker: c.js", "c.js": OBEYS, ...cases(...inputs) })).toEqual([
    "JE",
    "WA",
    "WA",
    "WA",
  ]);
});

testWithTools(
  "so it is with %s",
  [
    ["python3", "c.py", "import sys\nsys.exit('no') if open(sys.argv[1]).read() == '1' else oops"],
    [
      "javac",
      "C.java",
      "class C { public static void main(String[] a) { System.exit(1 / (2 - (int) new java.io.File(a[0]).length())); } }",
    ],
  ],
  async (_, name, source) => {
    expect(await verdicts({ "problem.yaml": `checker: ${name}`, [name]: source, ...cases("1", "22") })).toEqual([
      "WA",
      "JE",
    ]);
  },
);

const scoring = (file, score) => `fs.writeFileSync(feedback + "${file}.txt", "${score}"); process.exit(42);`;

test("only a full ICPC score is AC", async () => {
  const scores = cases(
    scoring("score_multiplier", 1),
    scoring("score_multiplier", 0.9),
    scoring("score", 20),
    scoring("score", 19),
    scoring("score", "x"),
  );
  const files = {
    "problem.yaml": "problem_format_version: 2025-09\ntype: scoring",
    "output_validator/v.js": OBEYS,
    ...scores,
  };
  expect(await verdicts(files)).toEqual(["AC", "WA", "AC", "WA", "JE"]);
});

test("a score whose maximum is unknown is no verdict", async () => {
  expect(await judge({ ...CUSTOM, "output_validators/v.js": OBEYS, ...cases(scoring("score", 5)) })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("nothing says what a full score is"),
  });
});

test("every legacy validator runs, with its own flags and the constants", async () => {
  const files = {
    ...CUSTOM,
    "problem.yaml": "validation: custom\nconstants: { no: 43 }",
    "data/testdata.yaml": "output_validator_flags: { name: b, flags: strict }",
    "output_validators/-old.js": "oops();",
    "output_validators/a.js": "process.exit(process.argv[5] ? 1 : 42);",
    "output_validators/b/main.js": 'process.exit(process.argv[5] === "strict" ? {{no}} : 1);',
  };
  expect(await verdicts(files)).toEqual(["WA"]);
});

test("build and run scripts are honoured, or on Windows refused", async () => {
  const scripts = {
    "output_validators/v/build": "#!/bin/sh\r\nprintf '#!/bin/sh\\nexit 43' >run\r\n",
    "output_validators/v/a.js": "process.exit(42);",
  };
  expect(await judge({ ...CUSTOM, ...scripts })).toMatchObject(isWindows ? { exitCode: 2 } : { verdict: "WA" });
});

test.each(['console.log("WA");', 'console.error("wrong answer: expected 2");'])(
  "a checker that exits with 0 after %s gives no verdict",
  async (checker) => {
    const { exitCode, stderr } = await judge({ "problem.yaml": "checker: c.js", "c.js": checker, ...cases("1") });
    expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining("exit code 0 means AC") });
  },
);
