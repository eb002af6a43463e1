import { mkdtempSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { remove } from "./files.ts";

const pending: (() => void)[] = [];
let isListening = false;
let onCtrlC: (() => void) | undefined;

function onSignal(signal: NodeJS.Signals): void {
  const handle = signal === "SIGINT" ? onCtrlC : undefined;
  if (!handle) process.exit(128 + constants.signals[signal]);
  handle();
}

function onExit(): void {
  for (const cleanUp of pending.reverse()) cleanUp();
}

/** Does `work`, then `cleanUp`, also if the harness is interrupted in between. */
export async function withCleanup<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  pending.push(cleanUp);
  listenIfNeeded();
  try {
    return await work();
  } finally {
    cleanUp();
    pending.splice(pending.indexOf(cleanUp), 1);
    if (pending.length === 0) setImmediate(listenIfNeeded);
  }
}

/** A handler runs only between tasks. With nothing to clean up there is none, so Ctrl-C also ends a blocked read. */
function listenIfNeeded(): void {
  if (isListening === pending.length > 0) return;
  isListening = !isListening;
  const action = isListening ? "on" : "off";
  process[action]("exit", onExit);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process[action](signal, onSignal);
}

/** While `work` lasts, Ctrl-C calls `handle` and does not end the harness. */
export function catchingCtrlC<Result>(handle: () => void, work: () => Promise<Result>): Promise<Result> {
  onCtrlC = handle;
  return withCleanup(() => {
    onCtrlC = undefined;
  }, work);
}

/** Gives `work` a new empty folder, and removes it afterwards. */
export function withScratch<Result>(work: (folder: string) => Promise<Result>, parent = tmpdir()): Promise<Result> {
  let folder = "";
  return withCleanup(
    () => remove(folder),
    () => {
      folder = mkdtempSync(join(parent, "triekit-"));
      return work(folder);
    },
  );
}
