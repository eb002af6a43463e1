import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { helperRequest } from "../../../harness/run/program.ts";
import { run } from "../../../harness/run/run.ts";
import { folderWith, isWindows, judged, pair, testContext } from "../../kit.ts";

test("a program gets a neutral environment, and the variables that locate its code", async () => {
  const cwd = folderWith({ ...pair("1", ""), "a.js": "console.log(JSON.stringify(process.env));" });
  const env = {
    LC_ALL: "de_DE.UTF-8",
    RUST_BACKTRACE: "1",
    JAVA_TOOL_OPTIONS: "-Xint",
    PYTHONPATH: "lib",
    GEM_HOME: "/g",
  };
  const seen = JSON.parse((await judged([".", "a.js"], { cwd, env })).cases[0].stdout);
  expect(seen).toMatchObject({
    LC_ALL: expect.not.stringContaining("de"),
    PYTHONPATH: join(cwd, "lib"),
    GEM_HOME: "/g",
  });
  expect(Object.keys(seen).filter((name) => /^(RUST_BACKTRACE|JAVA_TOOL|npm_config_user)/.test(name))).toEqual([]);
});

test.skipIf(isWindows)("a --command gets the variables that it names", async () => {
  const options = { cwd: folderWith(pair("1", "", "7")), env: { MINE: "7" } };
  expect((await judged([".", "--command", "echo $MINE"], options)).verdict).toBe("AC");
});

test("the variables of one run do not reach the next, though one meter starts both", async () => {
  const context = testContext();
  const printed = async (env) => {
    const folder = folderWith();
    const command = [process.execPath, "-p", "process.env.LANG + ' ' + process.env.MINE"];
    const request = { ...helperRequest({ command: () => command }, [], folder), env };
    await run(context, request);
    return readFileSync(request.stdout, "utf8").trim();
  };
  const usual = await printed({});
  expect(await printed({ LANG: "other", MINE: "7" })).toBe("other 7");
  expect(await printed({})).toBe(usual);
  context.cleanup.finish();
});
