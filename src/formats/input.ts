import { describe } from "../model/field-error.js";
import { InputError } from "../model/input-error.js";

/** What a file holds, as text or as bytes. */
export type Input = string | Uint8Array | ArrayBuffer;

/** Text is encoded as UTF-8. */
export function bytesOf(input: Input): Uint8Array {
  const given = textOrBytes(input);
  return typeof given === "string" ? new TextEncoder().encode(given) : given;
}

/** Refuses whatever else a caller without types may give. */
export function textOrBytes(input: Input): string | Uint8Array {
  if (typeof input === "string") return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // Not `instanceof`, which fails for the buffer of another frame.
  if (input?.[Symbol.toStringTag] === "ArrayBuffer") return new Uint8Array(input);
  throw new InputError(`the input must be text or bytes, not ${describe(input)}`, {
    hint: "give what the file holds; for parsed JSON, give JSON.stringify of it",
  });
}
