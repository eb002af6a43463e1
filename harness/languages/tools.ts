import { delimiter, join, resolve } from "node:path";
import { isFile } from "../system/files.ts";

const COMPILE_TIMEOUT_MS = 120_000;

/** The first of these programs that is on the PATH. */
export function findTool(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const ending = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => resolve(join(folder, name + ending)))).find(isFile);
}

export interface ToolResult {
  failed: boolean;
  stdout: string;
  /** Both streams, or why it did not start. */
  message: string;
}

export async function callTool(tool: string, args: string[], cwd?: string): Promise<ToolResult> {
  const { execa } = await import("execa"); // Only on a cache miss: the import takes longer than a warm `solve`.
  const { failed, stdout, all, shortMessage } = await execa(tool, args, {
    cwd,
    all: true,
    stdin: "ignore",
    reject: false,
    timeout: COMPILE_TIMEOUT_MS,
    maxBuffer: 4 << 20,
  });
  return { failed, stdout, message: all || shortMessage || "" };
}
