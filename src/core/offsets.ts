/** Where each list begins once they are all laid end to end, and where the last one ends. */
export function offsetsOf(lists: readonly (readonly unknown[])[]): number[] {
  const offsets = [0];
  for (const list of lists) offsets.push(offsets[offsets.length - 1] + list.length);
  return offsets;
}
