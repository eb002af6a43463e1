import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";

const pending: (() => void)[] = [];

function onSignal(signal: NodeJS.Signals): void {
  process.exit(128 + constants.signals[signal]);
}

function onExit(): void {
  for (const cleanUp of pending.reverse()) cleanUp();
}

/** Does `work`, then `cleanUp`, also if the harness is interrupted in between. */
export async function withCleanup<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  if (pending.push(cleanUp) === 1) listen("on");
  try {
    return await work();
  } finally {
    cleanUp();
    pending.splice(pending.indexOf(cleanUp), 1);
    if (pending.length === 0) listen("off");
  }
}

/** A handler runs only between tasks. With nothing to clean up there is none, so Ctrl-C also ends a blocked read. */
function listen(action: "on" | "off"): void {
  process[action]("exit", onExit);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process[action](signal, onSignal);
}

/** Gives `work` a new empty folder, and removes it afterwards. */
export function withScratch<Result>(work: (folder: string) => Promise<Result>, parent = tmpdir()): Promise<Result> {
  let folder = "";
  return withCleanup(
    () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
    () => {
      folder = mkdtempSync(join(parent, "triekit-"));
      return work(folder);
    },
  );
}
