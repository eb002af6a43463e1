import { UnsupportedError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";

/** For a source that is not Unicode outside its comments. Read in a wrong code page, two strings can become equal. */
export function notUnicode(file: string): UnsupportedError {
  return new UnsupportedError(`${shortPath(file)} has text in a code page such as GBK or Big5: save it as UTF-8`);
}
