import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { ownProblems } from "./find.ts";
import { DEFAULT_LIMITS } from "./limits.ts";
import { template } from "./templates.ts";

export interface Sketch {
  name: string;
  url?: string;
  seconds?: number;
  memoryMiB?: number;
  /** More keys for problem.yaml. */
  settings?: object;
  samples: { input: string; output: string }[];
  /** An interactive problem's samples are the two sides of a dialogue, and no input for its interactor. */
  isInteractive?: boolean;
}

/** Makes `./problems/ID` with sources that end in `extension`. Gives nothing, and changes nothing, if that name is taken. */
export function createProblem(id: string, extension: string, sketch: Sketch): string | undefined {
  const folder = join(ownProblems(), id);
  const files = filesOf(extension, sketch);
  mkdirSync(ownProblems(), { recursive: true });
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
    rmSync(folder, { recursive: true, force: true }); // Half a folder would keep the name taken.
    throw error;
  }
}

function filesOf(
  extension: string,
  { name, url, seconds, memoryMiB, settings, samples, isInteractive }: Sketch,
): [string, string | Buffer][] {
  const limits = {
    time_limit: seconds ?? DEFAULT_LIMITS.seconds,
    memory: memoryMiB ?? 256,
    output: DEFAULT_LIMITS.outputMiB,
  };
  const heading = name.replace(/\s+/g, " ").replace(/[\\`*_[\]<>#&!|~]|\p{Cc}/gu, (mark) => `&#${mark.charCodeAt(0)};`);
  const link = url && /^https?:\/\/[^\s<>]+$/.test(url) ? `\n<${url}>\n` : "";
  const numberOf = (index: number): string => String(index + 1).padStart(String(samples.length).length, "0");
  return [
    ["problem.yaml", stringify({ name, source_url: url, compare: "lines", ...settings, limits }, { version: "1.1" })],
    ["README.md", `# ${heading}\n${link}`],
    ...[`solution.${extension}`, `brute.${extension}`, "input.format"].map((file): [string, string | Buffer] => [
      file,
      template(file) ?? "",
    ]),
    ...samples.flatMap(({ input, output }, index): [string, string][] => {
      const stem = `data/sample/${numberOf(index)}`;
      const said = (mark: string, text: string): string => asJudgeData(text).replace(/.*\n/g, (line) => mark + line);
      if (isInteractive) return [[`${stem}.interaction`, said("<", input) + said(">", output)]];
      return [
        [`${stem}.in`, asJudgeData(input)],
        [`${stem}.ans`, asJudgeData(output)],
      ];
    }),
  ];
}

/** A web page's line ends and no-break spaces are not in the judge's files. */
function asJudgeData(text: string): string {
  const plain = text.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
  return plain === "" || plain.endsWith("\n") ? plain : `${plain}\n`;
}

/** Whether a folder can have this name on every system. */
export function isFolderName(id: string): boolean {
  const isReserved = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(id);
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.+-]{0,59}$/u.test(id) && !id.endsWith(".") && !isReserved;
}
