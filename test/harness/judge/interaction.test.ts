// @module-tag slow
import { expect, test } from "vitest";
import { folderWith, judged, pair, triekit } from "../../kit.ts";

/** Both sides run the line of their own that the case's input holds. The interactor starts by sending the solution's. */
const TALK = `const fs = require("fs");
  const say = (text) => fs.writeSync(1, text + "\\n");
  function hear() {
    let line = "";
    for (const byte = Buffer.alloc(1); ; line += byte) {
      try { if (fs.readSync(0, byte) === 0) return undefined; } catch { return undefined; }
      if (byte[0] === 10) return line;
    }
  }
  const obey = (code, more) => new Function("fs", "say", "hear", "end", code)(fs, say, hear, more);`;
const interactor = (yes, no) => `${TALK}
  const [theirs, ours] = String(fs.readFileSync(process.argv[2])).split("\\n");
  say(theirs);
  obey(ours, (isRight) => process.exit(isRight ? ${yes} : ${no}));`;
const ASKS = 'say("ping"); end(hear() === "pong");';

function folder(settings, dialogues) {
  const cases = dialogues.map(([solution, judge = ASKS], index) =>
    pair(`data/secret/${index}`, `${solution}\n${judge}`),
  );
  return folderWith({ "solution.js": `${TALK} obey(hear());`, ...settings, ...Object.assign({}, ...cases) });
}

const ICPC = {
  "problem.yaml": "type: interactive\nlimits: { output: 1 }",
  "output_validator/i.js": interactor(42, 43),
};
const TESTLIB = { "problem.yaml": "interactor: i.js\nlimits: { output: 1 }", "i.js": interactor(0, 1) };

test.each([ICPC, TESTLIB])("the verdict follows who ended first: $problem.yaml", async (settings) => {
  const dialogues = {
    AC: ['hear(); say("pong");'],
    WA: ['hear(); say("no"); hear(); throw 1;'],
    RE: ["throw 1;"],
    JE: ["hear();", "throw new Error();"],
    OLE: ['for (;;) say("x".repeat(50000));', "while (fs.readSync(0, Buffer.alloc(1 << 16)) > 0); end(false);"],
  };
  const { cases } = await judged([".", "--time-limit", "30"], { cwd: folder(settings, Object.values(dialogues)) });
  expect(cases.map(({ verdict }) => verdict)).toEqual(Object.keys(dialogues));
  expect(cases.flatMap(({ hints }) => hints ?? [])).toEqual([]);
});

test("a solution that fails first keeps its verdict when the interactor then crashes", async () => {
  const trips = 'if (hear() === undefined) { console.error("EOFError: no line"); throw new Error(); }';
  const dialogues = [
    ["throw 1;", trips],
    ["0", trips],
  ];
  const { cases } = await judged([".", "--time-limit", "30"], { cwd: folder(TESTLIB, dialogues) });
  expect(cases).toMatchObject([{ verdict: "RE" }, { verdict: "WA", message: expect.stringContaining("was waiting") }]);
});

test("two sides that wait get TLE, a hint and the dialogue", async () => {
  const { stdout } = await triekit(["judge", ".", "--time-limit", "1"], {
    cwd: folder(TESTLIB, [["hear(); hear();"]]),
  });
  expect(stdout).toMatch(/TLE on secret\/0\n +stopped.*\n +hint: .*flush[\s\S]*interactor: ping/);
});

test("a checker reads what a testlib interactor wrote", async () => {
  const settings = {
    ...TESTLIB,
    "problem.yaml": "interactor: i.js\nchecker: c.js",
    "c.js": 'process.exit(+require("fs").readFileSync(process.argv[3]));',
  };
  const writes = (code) => ["0", `fs.writeFileSync(process.argv[3], "${code}"); end(true);`];
  expect((await judged(["."], { cwd: folder(settings, [writes(0), writes(1)]) })).cases).toMatchObject([
    { verdict: "AC" },
    { verdict: "WA" },
  ]);
});

test("--verbose shows the start and the end of a long dialogue", async () => {
  const counts = 'for (let turn = 0; turn < 70; turn++) { say("ask " + turn); hear(); } end(true);';
  const cwd = folder(ICPC, [['while (hear()) say("ok");', counts]]);
  const { stdout } = await triekit(["judge", "--verbose"], { cwd });
  expect(stdout).toMatch(/interactor: ask 1\n[\s\S]*\[cut\][\s\S]*interactor: ask 69\n/);
});
