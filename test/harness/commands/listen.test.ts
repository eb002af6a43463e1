import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { idFor } from "../../../harness/problem/create/id.ts";
import { folderWith, spawnKit, triekit } from "../../kit.ts";

const cwd = folderWith();
const read = (file) => readFileSync(join(cwd, "problems", file), "utf8");
const message = (fields) =>
  JSON.stringify({
    name: "A",
    timeLimit: 1500,
    memoryLimit: 32,
    tests: [{ input: "1\u00a01\r\n", output: "2" }],
    ...fields,
  });

let listener = null;
let port = null;
let said = "";

async function post(body, headers = {}) {
  // Not by fetch, whose socket options Wine lacks.
  const options = { method: "POST", agent: false, headers: { Connection: "keep-alive", ...headers } };
  const [response] = await once(
    request(`http://127.0.0.1:${port}/`, options)
      .on("error", () => {})
      .end(body),
    "response",
  );
  return response.resume().statusCode;
}

beforeAll(async () => {
  listener = spawnKit(["listen", "--port", "0"], { cwd });
  listener.stderr.on("data", (text) => {
    said += text;
    port ??= String(text).match(/localhost:(\d+)/)?.[1];
  });
  await vi.waitUntil(() => port, 60_000);
});

afterAll(() => listener.kill());

test("a problem arrives with its samples, limits and link, and is never overwritten", async () => {
  const fields = { name: '统计: "难题" #1\nlimits: 0', url: "https://acm.hdu.edu.cn/showproblem.php?pid=1000" };
  expect(await post(message(fields), { Origin: "moz-extension://id" })).toBe(200);
  expect(await post(message({ ...fields, tests: [{ input: "9", output: "9" }] }))).toBe(200);
  expect(readdirSync(join(cwd, "problems")).filter((id) => id.startsWith("hdu1000"))).toEqual(["hdu1000"]);
  expect([read("hdu1000/data/sample/1.in"), read("hdu1000/data/sample/1.ans")]).toEqual(["1 1\n", "2\n"]);
  expect(parse(read("hdu1000/problem.yaml"))).toMatchObject({
    name: fields.name,
    source_url: fields.url,
    limits: { time_limit: 1.5, memory: 32 },
  });
});

test("problems of a contest that share a title each get a folder", async () => {
  await Promise.all([1, 2].map((page) => post(message({ name: "../题目", url: `https://judge.example/${page}` }))));
  expect(readdirSync(join(cwd, "problems")).filter((id) => id.startsWith("题目"))).toEqual(["题目", "题目-2"]);
});

test("another address of a problem is the same problem", async () => {
  const urls = [
    "https://codeforces.com/contest/7/problem/A",
    "http://codeforces.com/problemset/problem/7/A?locale=ru",
    "https://j.example/p/1",
    "https://www.j.example/p/1/?locale=en",
  ];
  for (const url of urls) await post(message({ name: "Twice", url }));
  expect(readdirSync(join(cwd, "problems")).filter((id) => /^(cf7a|twice)/.test(id))).toEqual(["cf7a", "twice"]);
});

test("files are written down, and what needs the user is said", async () => {
  const files = { input: { type: "file", fileName: "s.in" }, output: { type: "file", fileName: "s.out" } };
  await post(message({ name: "farm", ...files, memoryLimit: 1, tests: [{ input: "1", output: "0.5" }] }));
  await post(message({ name: "guess", interactive: true }));
  expect(parse(read("farm/problem.yaml")).files).toEqual({ input: "s.in", output: "s.out" });
  expect(read("guess/data/sample/1.interaction")).toBe("<1 1\n>2\n");
  await vi.waitFor(() =>
    expect(said).toMatch(
      /farm: .*float_tolerance 1e-6.*\n.*farm: .*too small to be true.*\n.*guess: .*interactor: FILE/,
    ),
  );
  expect(said.match(/float_tolerance/g)).toHaveLength(1);
});

test("bad requests are refused, and it lives on", async () => {
  for (const Origin of ["https://page.example", "null", "http://localhost"])
    expect(await post(message(), { Origin })).toBe(403);
  for (const body of ["{", "null", message({ tests: 1 })]) expect(await post(body)).toBe(400);
  expect(await post(message({ name: "x".repeat(17 << 20) }))).toBe(413);
  expect(readdirSync(cwd, { recursive: true })).not.toContain(join("problems", "a"));
  expect(await post(message())).toBe(200);
});

test("a taken port gets advice", async () => {
  expect(await triekit(["listen", "--port", port])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("give --port"),
  });
});

test.each([
  ["https://codeforces.com/contest/1900/problem/B2", "cf1900b2"],
  ["https://atcoder.jp/contests/abc300/tasks/abc300_a", "abc300-a"],
  ["https://acm.hdu.edu.cn/contest/problem?cid=12&pid=1001", "hdu-c12-1001"],
  ["https://open.kattis.com/problems/phonelist", "phonelist"],
  ["https://judge.example/1", "a-b-problem"],
])("%s is %s", (url, id) => expect(idFor("A + B Problem", url)).toBe(id));

test("a Kattis problem is compared by tokens", async () => {
  await post(message({ url: "https://open.kattis.com/problems/hello" }));
  expect(parse(read("hello/problem.yaml")).compare).toBe("tokens");
});
