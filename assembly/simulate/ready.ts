// The rules worth another look: their ranks as a bit set, with a summary of its non-empty words.

import { newLongs, reserve } from "../common/memory";
import { Rule } from "./nodes";

let rules = new StaticArray<Rule>(0);
/** The lowest in rank stays out of the set: often it is the only one. */
let first: Rule | null = null;

/** Ranks below 64, which in most models are all there are, stay out of the arrays. */
let firstWord: i64 = 0;
let words = newLongs(1);
let summary = newLongs(1);
/** No summary word before this one has a bit set. */
let firstSummary = 0;
let filledWords = 0;

export function clearReady(byRank: StaticArray<Rule>): void {
  rules = byRank;
  words = reserve<i64>(words, (rules.length >> 6) + 1);
  summary = reserve<i64>(summary, (rules.length >> 12) + 1);
  first = null;
  while (hasRanks()) takeRank();
}

export function hasReady(): bool {
  return first !== null;
}

export function markReady(rule: Rule): void {
  const lowest = first;
  if (!lowest) first = rule;
  else if (lowest !== rule) {
    first = rule.rank < lowest.rank ? rule : lowest;
    markRank(max(rule.rank, lowest.rank));
  }
}

/** Takes out the lowest in rank. There must be one. */
export function takeReady(): Rule {
  const rule = first!;
  first = hasRanks() ? rules[inline.always(takeRank())] : null;
  return rule;
}

function hasRanks(): bool {
  return (firstWord | filledWords) !== 0;
}

function markRank(rank: i32): void {
  if (rank < 64) firstWord |= (<i64>1) << rank;
  else markLater(rank);
}

function takeRank(): i32 {
  const bits = firstWord;
  if (bits === 0) return takeLater();
  firstWord = bits & (bits - 1);
  return <i32>ctz(bits);
}

function markLater(rank: i32): void {
  const word = rank >> 6;
  const bits = words[word];
  words[word] = bits | ((<i64>1) << rank);
  if (bits !== 0) return;
  filledWords++;
  summary[word >> 6] |= (<i64>1) << word;
  firstSummary = min(firstSummary, word >> 6);
}

function takeLater(): i32 {
  while (summary[firstSummary] === 0) firstSummary++;
  const marks = summary[firstSummary];
  const word = (firstSummary << 6) + <i32>ctz(marks);
  const bits = words[word];
  const rest = bits & (bits - 1);
  words[word] = rest;
  if (rest === 0) {
    filledWords--;
    summary[firstSummary] = marks & (marks - 1);
  }
  return (word << 6) + <i32>ctz(bits);
}
