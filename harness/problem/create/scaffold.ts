import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import type { Context } from "../../system/context.ts";
import { userProblemsFolder } from "../find.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { readTemplate } from "../programs/templates.ts";

export interface NewProblem {
  name: string;
  url?: string;
  seconds?: number;
  memoryMiB?: number;
  /** More keys for problem.yaml. */
  settings?: object;
  /** The text of input.format, in place of the template. */
  format?: string;
  /** More files to make from templates. */
  helpers?: string[];
  samples: { input: string; output: string }[];
  /** The sample of an interactive problem shows the two sides of a dialogue. It is not an input for the interactor. */
  isInteractive?: boolean;
}

/** Makes `./problems/ID` and returns its path. If that folder exists, nothing is changed and undefined is returned. */
export function createProblem(
  context: Context,
  id: string,
  extension: string,
  problem: NewProblem,
): string | undefined {
  const folder = join(userProblemsFolder(), id);
  const files = filesOf(context, extension, problem);
  mkdirSync(userProblemsFolder(), { recursive: true });
  try {
    mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return undefined;
    throw error;
  }
  try {
    for (const group of ["sample", "secret"]) mkdirSync(join(folder, "data", group), { recursive: true });
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    return folder;
  } catch (error) {
    rmSync(folder, { recursive: true, force: true }); // A half-made folder would block the next try.
    throw error;
  }
}

function filesOf(
  context: Context,
  extension: string,
  { name, url, seconds, memoryMiB, settings, helpers = [], samples, isInteractive, format }: NewProblem,
): [string, string | Buffer][] {
  const limits = { time_limit: seconds ?? DEFAULT_LIMITS.seconds, memory: memoryMiB ?? 256 };
  const heading = name.replace(/\s+/g, " ").replace(/[\\`*_[\]<>#&!|~]|\p{Cc}/gu, (mark) => `&#${mark.charCodeAt(0)};`);
  const link = url && /^https?:\/\/[^\s<>]+$/.test(url) ? `\n<${url}>\n` : "";
  const numberOf = (index: number): string => String(index + 1).padStart(String(samples.length).length, "0");
  return [
    ["problem.yaml", stringify({ name, source_url: url, compare: "lines", ...settings, limits }, { version: "1.1" })],
    ["README.md", `# ${heading}\n${link}`],
    ["input.format", format ?? readTemplate(context, "input.format")],
    ...[`solution.${extension}`, `brute.${extension}`, ...helpers].map((file): [string, string | Buffer] => [
      file,
      readTemplate(context, file),
    ]),
    ...samples.flatMap(({ input, output }, index): [string, string][] => {
      const stem = `data/sample/${numberOf(index)}`;
      const withPrefix = (mark: string, text: string): string =>
        asJudgeData(text).replace(/.*\n/g, (line) => mark + line);
      if (isInteractive) return [[`${stem}.interaction`, withPrefix("<", input) + withPrefix(">", output)]];
      return [
        [`${stem}.in`, asJudgeData(input)],
        [`${stem}.ans`, asJudgeData(output)],
      ];
    }),
  ];
}

/** Text from a web page has CRLF line ends and no-break spaces, which the judge's own files do not have. */
export function asJudgeData(text: string): string {
  const plain = text.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
  return plain === "" || plain.endsWith("\n") ? plain : `${plain}\n`;
}

/** Whether a folder can have this name on every system. */
export function isFolderName(id: string): boolean {
  const isReserved = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(id);
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.+-]{0,59}$/u.test(id) && !id.endsWith(".") && !isReserved;
}
