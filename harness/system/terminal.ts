interface OutputStream {
  isTTY?: boolean;
  write(data: string | Uint8Array): unknown;
  on?(event: "error", listener: (error: NodeJS.ErrnoException) => void): unknown;
}

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
const SIGPIPE_EXIT_CODE = 141;
const PROGRESS_INTERVAL_MS = { statusLine: 50, log: 5000 };

/** Results go to standard output. Warnings, advice and progress go to standard error. */
export class Terminal {
  private hasErrorListener = false;
  private isStatusShown = false;
  private progressAt?: number;

  /** The streams are not touched before they are needed, because Node takes time to open them. */
  constructor(private readonly streams: { stdout: OutputStream; stderr: OutputStream }) {}

  write(data: string | Uint8Array): void {
    if (!this.hasErrorListener) this.streams.stdout.on?.("error", (error) => this.exitOnWriteError(error));
    this.hasErrorListener = true;
    this.clearStatus();
    this.streams.stdout.write(data);
  }

  print(text: string): void {
    this.write(`${text}\n`);
  }

  log(text: string): void {
    this.clearStatus();
    this.streams.stderr.write(`${escapeLines(text).join("\n")}\n`);
  }

  get hasStatusLine(): boolean {
    return this.streams.stderr.isTTY === true;
  }

  /** Shows a line that the next output replaces. If standard error is not a terminal, it logs a line now and then. */
  showProgress(text: string, isUrgent = false): void {
    const interval = PROGRESS_INTERVAL_MS[this.hasStatusLine ? "statusLine" : "log"];
    this.progressAt ??= performance.now();
    if (!isUrgent && performance.now() - this.progressAt < interval) return;
    this.progressAt = performance.now();
    this.isStatusShown = this.hasStatusLine;
    this.streams.stderr.write(escapeText(text) + (this.hasStatusLine ? "\x1b[K\r" : "\n"));
  }

  clearStatus(): void {
    if (this.isStatusShown) this.streams.stderr.write("\x1b[K");
    this.isStatusShown = false;
  }

  paint(colour: keyof typeof COLOURS, text: string): string {
    const hasColours = this.streams.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
    return hasColours ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
  }

  /** A closed pipe, as after `| head`, needs no message. But an unfinished run must not exit with code 0. */
  private exitOnWriteError(error: NodeJS.ErrnoException): void {
    if (error.code !== "EPIPE") this.log(`triekit: ${error.message}`);
    process.exit(error.code === "EPIPE" ? SIGPIPE_EXIT_CODE : 2);
  }
}

const NAMED_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Escapes each character of the user's text that is invisible or that could control the terminal. */
export function escapeText(text: string): string {
  const invisible = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Noncharacter_Code_Point}\p{Default_Ignorable_Code_Point}]/gu;
  return text.replace(invisible, (character) => {
    const named = NAMED_ESCAPES[character];
    if (named) return named;
    const code = character.codePointAt(0) ?? 0;
    const hex = code.toString(16);
    return code < 0x80 ? `\\x${hex.padStart(2, "0")}` : `\\u{${hex}}`;
  });
}

export function escapeLines(text: string): string[] {
  return text.split(/\r?\n/).map((line) => escapeText(line.replaceAll("\t", "    ")));
}
