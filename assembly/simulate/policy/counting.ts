// Workloads from the count relaxation, as actions. Each leaves no workload if it has found no counts.

import { next } from "../../common/script";
import { beginDeepening, deepen } from "../../lp/counts/deepening";
import { beginRound, continueRound, countBound, hasSuggestion, suggestion } from "../../lp/counts/round";
import { incumbent, knownBound, proveScore } from "../incumbent";
import { goals, processes, userHorizon } from "../network";
import { longestChain, setWorkload, useWorkload } from "./workload";

const FEW_NODES = 60;

let shortenedEnd: f64 = 0;

/** Proves what counting can, with more nodes than the last time. */
export function countDeeper(): void {
  useWorkload(false);
  if (beginDeepening(incumbent.score, knownBound)) next(continueDeeper);
}

function continueDeeper(): void {
  const isOver = deepen();
  proveScore(countBound);
  if (!isOver) next(continueDeeper);
  else if (hasSuggestion && goals.length > 0) setWorkload(suggestion, suggestion[processes.length]);
}

/** The best counts for a share of the time: those for the whole horizon leave no room for waiting. */
export function countForShare(share: f64): void {
  useWorkload(false);
  shortenedEnd = max(floor(userHorizon * share), min(userHorizon, longestChain));
  beginRound(0, shortenedEnd, FEW_NODES, false);
  next(continueShortened);
}

function continueShortened(): void {
  if (!continueRound()) next(continueShortened);
  else if (hasSuggestion) setWorkload(suggestion, floor((shortenedEnd + userHorizon) / 2));
}
