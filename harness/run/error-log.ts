import { closeSync, openSync, truncateSync } from "node:fs";
import { statsOf } from "../system/files.ts";
import { CUT, readBytes } from "../system/text.ts";

const MOST_BYTES_ON_DISK = 1 << 20;

/** The file that is a program's standard error. Of a long one, the start and the end are kept. */
export class ErrorLog {
  private kept: Buffer = Buffer.alloc(0);
  private isCut = false;

  constructor(
    readonly file: string,
    private readonly endBytes = 4096,
  ) {}

  /** Keeps a flood off the disk. */
  trim(): void {
    if (this.size <= MOST_BYTES_ON_DISK) return;
    this.take();
    truncateSync(this.file);
  }

  /** For when the program has ended. */
  read(): string {
    this.take();
    if (!this.isCut) return String(this.kept);
    return `${this.kept.subarray(0, this.endBytes)}\n${CUT}\n${this.kept.subarray(this.endBytes)}`;
  }

  private get size(): number {
    return statsOf(this.file)?.size ?? 0;
  }

  private take(): void {
    const { size, endBytes } = this;
    if (size === 0) return;
    const descriptor = openSync(this.file, "r");
    const resume = Math.max(endBytes, size - endBytes);
    const parts = [
      readBytes(descriptor, 0, Math.min(size, endBytes)),
      readBytes(descriptor, resume, Math.max(0, size - resume)),
    ];
    closeSync(descriptor);
    const all = Buffer.concat([this.kept, ...parts]);
    this.isCut ||= this.kept.length + size > 2 * endBytes;
    this.kept = this.isCut ? Buffer.concat([all.subarray(0, endBytes), all.subarray(-endBytes)]) : all;
  }
}
