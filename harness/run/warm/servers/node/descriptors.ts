// The system closes the files of a process when it ends. This does that for a run, or the server would run out of them.
import { closeSync, fstatSync, readdirSync } from "node:fs";

export class Descriptors {
  private readonly ofServer = new Set(openFiles());

  /** Returns whether the run had left any open. */
  closeNewFiles(): boolean {
    const left = openFiles().filter((descriptor) => descriptor > 2 && !this.ofServer.has(descriptor));
    for (const descriptor of left) closeSync(descriptor);
    return left.length > 0;
  }
}

/** Node opens pipes and devices for itself at any time, so only ordinary files are listed. */
function openFiles(): number[] {
  return readdirSync("/dev/fd").map(Number).filter(isOrdinaryFile);
}

function isOrdinaryFile(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isFile();
  } catch {
    return false; // The list includes the descriptor that it was read with, which is closed by now.
  }
}
