// Judges every solution under problems/ on its stored cases: the kit's own, and those that you have added.
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { TaskFinder } from "../../harness/commands/verify-tasks.ts";
import { judgeSubmission } from "../../harness/judge/submission.ts";
import { withUserConfig } from "../../harness/languages/user-config.ts";
import { expectedVerdict } from "../../harness/problem/programs/expectations.ts";
import { describeFailure } from "../../harness/report/verify.ts";
import { groupBy } from "../../harness/system/collections.ts";
import { UnsupportedError } from "../../harness/system/errors.ts";
import { isFolder, relativeName } from "../../harness/system/files.ts";
import { kitRoot, testContext } from "../kit.ts";

const root = join(kitRoot, "problems");
const context = await withUserConfig(testContext());
const noRecords = { read: () => undefined };
const finder = new TaskFinder(context, noRecords, (problem) => problem.storedCases());
await finder.search([root]);

// An example that must fail may need a generated case for that, so it is left to `npm run verify`.
const tasks = finder.tasks.filter(({ submission }) => expectedVerdict(submission) === "AC");
const nameOf = (folder) => relativeName(root, folder) || "problems";
const tasksByName = groupBy(tasks, ({ problem }) => nameOf(problem.folder));
const omissionsByName = groupBy(finder.omissions, ({ path }) => nameOf(isFolder(path) ? path : join(path, "..")));

for (const name of new Set([...tasksByName.keys(), ...omissionsByName.keys()])) {
  test(name, async ({ skip }) => {
    const failures = [];
    for (const { kind, path, reason } of omissionsByName.get(name) ?? []) {
      if (kind === "broken") failures.push(reason);
      else context.warn(`skipped ${context.shortPath(path)}: ${reason}`);
    }
    const results = [];
    for (const task of tasksByName.get(name) ?? []) results.push(...(await judgeIfPossible(task)));
    for (const result of results.filter(({ isAsExpected }) => !isAsExpected))
      failures.push(describeFailure(context, result, false).lines.join("\n"));

    if (failures.length > 0) expect.fail(failures.join("\n"));
    if (results.length === 0) skip();
  });
}

async function judgeIfPossible(task) {
  try {
    if (task.cases.length === 0) throw new UnsupportedError("it has only generated cases, which verify runs");
    return [await judgeSubmission(context, task, { jobs: 1, bail: true })];
  } catch (error) {
    if (!(error instanceof UnsupportedError)) throw error;
    context.warn(`skipped ${context.shortPath(task.submission.source)}: ${error.message}`);
    return [];
  }
}

// A green result must not hide what was left out. Vitest may hide what a passing test logs through `console`.
afterAll(() => {
  for (const warning of context.warnings) process.stderr.write(`triekit: ${warning}\n`);
});
