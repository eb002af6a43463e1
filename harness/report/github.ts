// Workflow commands for GitHub Actions, which shows each as an annotation on a file.
import { resolve } from "node:path";
import { relativeName } from "../system/files.ts";

export interface Annotation {
  level: "error" | "warning";
  file: string;
  line?: number;
  title: string;
  message: string;
}

export const isGitHubActions = (): boolean => process.env.GITHUB_ACTIONS === "true";

export function annotationLine({ level, file, line, title, message }: Annotation): string {
  const path = relativeName(process.env.GITHUB_WORKSPACE ?? process.cwd(), resolve(file));
  const properties = Object.entries({ file: path, line, title }).filter(([, value]) => value !== undefined);
  const written = properties.map(
    ([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  const text = message.replaceAll("##[", "#\\x23[").replace(/[%\r\n]/g, encodeURIComponent);
  return `::${level} ${written.join(",")}::${text}`;
}

/** The runner would obey a program's output if a line of it starts with `::`, or has `##[` anywhere. */
export function withoutWorkflowCommands(text: string): string {
  return text.replace(/^(\s*)::/gm, "$1\\x3a:").replaceAll("##[", "#\\x23[");
}
