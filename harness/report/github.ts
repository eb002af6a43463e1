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
  const written = properties.map(([name, value]) => `${name}=${encode(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${written.join(",")}::${encode(message.replaceAll("##[", "#\\x23["), /[%\r\n]/g)}`;
}

function encode(text: string, special: RegExp): string {
  return text.replace(
    special,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

/** The runner would obey a program's output if a line of it starts with `::`, or has `##[` anywhere. */
export function withoutWorkflowCommands(text: string): string {
  return text.replace(/^(\s*)::/gm, "$1\\x3a:").replaceAll("##[", "#\\x23[");
}
