// Vitest cannot stop a test that is in an endless loop, because its timers run in the same thread. So each worker writes
// down what it is running (progress.ts), and the main process ends the whole run when one step takes too long.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sampleDescendants } from "../harness/run/sample.ts";
import { ignoringErrors } from "../harness/system/errors.ts";
import { kill, killTree } from "../harness/system/processes.ts";

/** Returns a function that stops the watchdog. `onStop` must clean up, because the process then exits. */
export function startWatchdog(folder, onStop) {
  const timer = setInterval(() => {
    const steps = readdirSync(folder).map((name) => ignoringErrors(() => JSON.parse(readFileSync(join(folder, name)))));
    const late = steps.find((step) => step && Date.now() > step.startedAt + 1000 * step.seconds);
    if (!late) return;
    console.error(`\nFAIL ${late.name} has not ended after ${late.seconds} s. Is there an endless loop in lib/?`);
    for (const pid of sampleDescendants(process.pid).pids) kill(pid);
    for (const step of steps) if (step) killTree(step.pid); // Windows cannot list the descendants.
    onStop();
    process.exit(1);
  }, 1000);
  return () => clearInterval(timer);
}
