import { quote } from "../model/field-error.js";

export interface Decoded {
  text: string;
  /** What had to be guessed. */
  warning: string;
}

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some Node versions get these wrong. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** A well-formed UTF-8 sequence of several bytes, or else one stray byte. */
const SEQUENCE_OR_STRAY =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** A byte-order mark, or a Latin-1 letter in UTF-8. In Windows-1252 they read `ï»¿` and `Ã©`, which no one writes. */
const SURELY_UTF8 = /^\xef\xbb\xbf|\xc3[\x80-\xbf]/;

/** Reads bytes that are not all UTF-8. In a file that otherwise is, only the stray ones are Windows-1252. */
export function decodeWindows1252(bytes: Uint8Array): Decoded {
  const latin1 = new TextDecoder("utf-16le").decode(new Uint16Array(bytes));
  let [sequences, strays, first] = [0, 0, 0];
  for (const { 0: found, index } of latin1.matchAll(SEQUENCE_OR_STRAY)) {
    if (found.length > 1) sequences++;
    else if (strays++ === 0) first = index;
  }
  const place = `${quote(character(latin1[first]))} on line ${latin1.slice(0, first).split(/\r\n?|\n/).length}`;
  if (sequences < strays && !SURELY_UTF8.test(latin1)) {
    const warning = `the file is not UTF-8, and was read as Windows-1252: check the ${place}`;
    return { text: latin1.replace(/[\x80-\x9f]/g, character), warning };
  }
  const utf8 = new TextDecoder();
  const text = latin1.replace(SEQUENCE_OR_STRAY, (found, at: number) =>
    found.length > 1 ? utf8.decode(bytes.subarray(at, at + found.length)) : character(found),
  );
  const which = strays === 1 ? "1 byte, which was" : `${strays} bytes, which were`;
  return { text, warning: `the file is UTF-8 but for ${which} read as Windows-1252: check the ${place}` };
}

function character(byte: string): string {
  return WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;
}
