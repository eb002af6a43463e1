/** What standalone.ts or bundle.ts makes of a program. */
export interface Script {
  /** The file's name. Its ending tells Node whether it is CommonJS or an ES module. */
  name: string;
  code: string;
  /** The sources in this map are absolute URLs, because it lies in the cache. */
  sourceMap: string;
  /** The sources that went into it. */
  files: string[];
  nonUnicodeFiles: string[];
  /** The missing files that would change the result if they appeared. */
  searched: string[];
  listExports?(): Promise<string[]>;
}
