import { InputError } from "../model/input-error.js";
import { MAX_FILE_BYTES } from "../model/limits.js";
import { type Input, textOrBytes } from "./input.js";
import type { ReadOptions } from "./read-options.js";
import { type Decoded, decodeWindows1252 } from "./windows-1252.js";

/** How much of a file is looked at to tell its encoding. */
const SAMPLE = 4096;

/** So much ASCII is read sooner than a decoder is set up. */
const FEW_BYTES = 2000;

type DecodeOptions = Pick<ReadOptions, "file" | "onWarning">;

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. Refuses binary data. */
export function decodeText(given: Input, { file, onWarning }: DecodeOptions = {}): string {
  const input = textOrBytes(given);
  if (input.length > MAX_FILE_BYTES) {
    throw new InputError(`the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`, { file });
  }
  const { text, warning }: Partial<Decoded> =
    typeof input === "string" ? { text: input } : decodeBytes(input);
  if (text === undefined || looksBinary(text)) {
    throw new InputError(whyUnreadable(input), {
      file,
      hint: "save it as plain text in UTF-8, UTF-16 or Windows-1252",
    });
  }
  if (warning) onWarning?.(warning);
  // DOS editors close a file with Ctrl-Z.
  return text.slice(text.startsWith("\ufeff") ? 1 : 0, text.endsWith("\x1a") ? -1 : undefined);
}

/** The text of a model, which must hold something. */
export function decodeModel(input: Input, { file, onWarning }: DecodeOptions): string {
  const text = decodeText(input, { file, onWarning });
  if (text.trim()) return text;
  throw new InputError("the file is empty", { file, hint: "a model needs at least one process and a goal" });
}

/** Which UTF-16 a file that starts with these bytes is in, if any. */
export function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, digits, punctuation and line ends show as zero bytes on one side.
  const length = Math.min(bytes.length, SAMPLE);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= length / 32) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeBytes(bytes: Uint8Array): Partial<Decoded> {
  if (bytes.length <= FEW_BYTES && bytes.every((byte) => byte > 0 && byte < 0x80))
    return { text: String.fromCharCode(...bytes) };
  const utf16 = detectUtf16(bytes);
  const text = decodeStrictly(bytes, utf16 ?? "utf-8");
  return utf16 || text !== undefined ? { text } : decodeWindows1252(bytes);
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function whyUnreadable(input: string | Uint8Array): string {
  const mark = typeof input === "string" ? "" : String.fromCharCode(...input.subarray(0, 4));
  if (mark === "\xff\xfe\0\0" || mark === "\0\0\xfe\xff") return "the file is in UTF-32";
  if (/^(\xff\xfe|\xfe\xff)/.test(mark)) return "the file starts as UTF-16, but is damaged or cut short";
  if (mark.startsWith("\x1f\x8b")) return "the file is compressed with gzip, and has to be unpacked first";
  if (mark === "PK\x03\x04") return "the file is a zip archive or a workbook, not text";
  return "the file is binary, not text";
}

/** A stray control character is left for the reader, which can name its line. */
function looksBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE);
  let [controls, zeros] = [0, 0];
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0) zeros++;
    if (code < 0x09 || (code > 0x0d && code < 0x1a)) controls++;
  }
  return zeros > 1 || (controls > length / 32 && (zeros > 0 || controls > 2));
}
