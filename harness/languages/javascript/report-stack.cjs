// This is loaded before a solution. At the exit, it writes down how large the stack has grown, which only Linux tells.
const { readFileSync, writeFileSync } = require("node:fs");

const reportFile = process.env.TRIEKIT_STACK_REPORT ?? "";
delete process.env.TRIEKIT_STACK_REPORT;

process.on("exit", () => {
  try {
    const [, kibibytes] = readFileSync("/proc/self/status", "utf8").match(/^VmStk:\s*(\d+)/m) ?? [];
    writeFileSync(reportFile, kibibytes);
  } catch {
    // Without a report, the kit finds out by a second run.
  }
});
