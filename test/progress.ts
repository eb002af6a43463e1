// This runs before each test file. It tells watchdog.ts what the worker is running, and since when.
import { rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, beforeEach, expect } from "vitest";

const report = join(process.env.TRIEKIT_TEST_FOLDER, "progress", String(process.pid));
const file = relative(process.cwd(), expect.getState().testPath).replaceAll("\\", "/");

// The judge stops each run of a user's solution, but a problem may have many cases.
const mayBeLong = import.meta.env.MODE === "full" || file.startsWith("test/problems/");
const seconds = Number(process.env.TRIEKIT_TEST_SECONDS ?? (mayBeLong ? 600 : 60));

const start = (name) =>
  writeFileSync(report, JSON.stringify({ name, seconds, pid: process.pid, startedAt: Date.now() }));

start(file);
beforeEach(({ task }) => start(`${file} > ${task.name}`));
afterAll(() => rmSync(report, { force: true }));
