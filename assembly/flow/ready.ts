// The ranks of the rules worth another look, as a bit set with a summary of its non-empty words.

import { newLongs, reserve } from "../common/memory";

let words = newLongs(1);
let summary = newLongs(1);
/** No summary word before this one has a bit set. */
let firstSummary = 0;
export let readyWords = 0;

export function clearReady(ranks: i32): void {
  words = reserve<i64>(words, (ranks >> 6) + 1);
  summary = reserve<i64>(summary, (ranks >> 12) + 1);
  while (readyWords > 0) takeReady();
}

export function markReady(rank: i32): void {
  const word = rank >> 6;
  const bits = words[word];
  words[word] = bits | ((<i64>1) << rank);
  if (bits !== 0) return;
  readyWords++;
  summary[word >> 6] |= (<i64>1) << word;
  firstSummary = min(firstSummary, word >> 6);
}

/** Takes out the lowest rank. `readyWords` must not be 0. */
export function takeReady(): i32 {
  while (summary[firstSummary] === 0) firstSummary++;
  const marks = summary[firstSummary];
  const word = (firstSummary << 6) + <i32>ctz(marks);
  const bits = words[word];
  const rest = bits & (bits - 1);
  words[word] = rest;
  if (rest === 0) {
    readyWords--;
    summary[firstSummary] = marks & (marks - 1);
  }
  return (word << 6) + <i32>ctz(bits);
}
