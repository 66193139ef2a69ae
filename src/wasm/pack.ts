/** A sparse matrix: list `n` owns the entries from `offsets[n]` up to `offsets[n + 1]`. */
export type Lists = [offsets: ArrayLike<number>, indices: ArrayLike<number>, values: ArrayLike<number>];

export type Part = number | ArrayLike<number>;

/** The parts as one run of numbers, each array after its length. assembly/common/reader.ts reads it. */
export function pack(parts: readonly Part[]): Float64Array {
  const flat = new Float64Array(
    parts.reduce((length: number, part) => length + (typeof part === "number" ? 1 : 1 + part.length), 0),
  );
  let at = 0;
  for (const part of parts) {
    flat[at++] = typeof part === "number" ? part : part.length;
    if (typeof part === "number") continue;
    flat.set(part, at);
    at += part.length;
  }
  return flat;
}
