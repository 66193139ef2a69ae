/** The known word that `word` is most likely a slip for, if one is within `most` edits. */
export function suggest(word: string, known: Iterable<string>, most = 3): string | undefined {
  const typed = word.toLowerCase();
  let allowed = Math.min(most, Math.ceil(typed.length / 3));
  let best: string | undefined;
  for (const candidate of known) {
    if (Math.abs(candidate.length - typed.length) > allowed) continue;
    const distance = edits(typed, candidate.toLowerCase(), allowed);
    if (distance > allowed || distance >= typed.length) continue;
    if (distance === 0) return candidate;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** Insertions, deletions, changes and swaps from `a` to `b`; any larger number when over `limit`. */
function edits(a: string, b: string, limit: number): number {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [left, right] = [a.slice(same), b.slice(same)];
  if (!left || !right) return left.length + right.length;
  if (limit === 0) return 1;
  const after = (skipLeft: number, skipRight: number): number =>
    1 + edits(left.slice(skipLeft), right.slice(skipRight), limit - 1);
  const swapped = left[0] === right[1] && left[1] === right[0];
  return Math.min(after(1, 0), after(0, 1), swapped ? after(2, 2) : after(1, 1));
}
