import { truncateSync } from "node:fs";
import { sizeOf } from "../system/files.ts";
import { CUT, readBytes } from "../system/text.ts";

const MAX_BYTES_ON_DISK = 1 << 20;

/** Reads the file that holds a program's standard error. If the text is long, only its start and its end are kept. */
export class ErrorLog {
  private kept: Buffer = Buffer.alloc(0);
  private isCut = false;

  constructor(
    private readonly file: string,
    private readonly endBytes = 4096,
  ) {}

  /** Empties a large file while the program runs, so that endless debug output cannot fill the disk. */
  trim(): void {
    if (sizeOf(this.file) <= MAX_BYTES_ON_DISK) return;
    this.take();
    truncateSync(this.file);
  }

  /** Call this after the program has ended. */
  read(): string {
    this.take();
    if (!this.isCut) return String(this.kept);
    return `${this.kept.subarray(0, this.endBytes)}\n${CUT}\n${this.kept.subarray(this.endBytes)}`;
  }

  private take(): void {
    const { endBytes } = this;
    const size = sizeOf(this.file);
    if (size === 0) return;
    const start = readBytes(this.file, 0, endBytes);
    const end = readBytes(this.file, Math.max(endBytes, size - endBytes), endBytes);
    const all = Buffer.concat([this.kept, start, end]);
    this.isCut ||= this.kept.length + size > 2 * endBytes;
    this.kept = this.isCut ? Buffer.concat([all.subarray(0, endBytes), all.subarray(-endBytes)]) : all;
  }
}
