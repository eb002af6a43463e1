import { fstatSync } from "node:fs";
import { createRequire } from "node:module";
import type { Context } from "../system/context.ts";
import { isWindows } from "../system/files.ts";

/** Without a prompt, a program that reads from the keyboard looks as if it hangs. */
export function promptForInput({ terminal }: Context): void {
  // node:tty is slow to load, so we first rule out a file or a pipe.
  if (fstatSync(0).isCharacterDevice() && createRequire(import.meta.url)("node:tty").isatty(0))
    terminal.log(`Waiting for input. Paste it, then press ${isWindows ? "Ctrl-Z and Enter" : "Ctrl-D"}.`);
}
