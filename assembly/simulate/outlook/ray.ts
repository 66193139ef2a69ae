// Looks for an improving ray: a way to make any amount of a goal in a fixed time.

import { newInts } from "../../common/memory";
import { next } from "../../common/script";
import { form } from "../../lp/counts/form";
import { goals, processes } from "../network";
import { TokenGame } from "./token-game";

const GAMES = 12;
const TURNS = 60;
const FIRST_LOOPS = 8;

/** The goal stock that has no limit, or -1. */
export let unboundedGoal = -1;
/** By process: whether it is part of the ray. */
export let ray = newInts(0);

const all: i32[] = [];
/** Those that take no time, and have no known limit. */
const instant: i32[] = [];
let game!: TokenGame;
let gamesLeft = 0;

export function findRay(): void {
  for (let i = 0; i < processes.length; i++) {
    all.push(i);
    if (processes[i].delay === 0 && form.most[i] === Infinity) instant.push(i);
  }
  game = new TokenGame();
  gamesLeft = instant.length > 0 ? GAMES : 1;
  next(play);
}

function play(): void {
  game.restart();
  for (let loops = 1; loops < FIRST_LOOPS; loops++) game.tryLoop(instant);
  for (let turn = 0; turn < (instant.length > 0 ? TURNS : 1); turn++) {
    game.tryLoop(instant);
    // A later goal counts only if nothing was spent on it that an earlier one might need.
    for (let level = 0; level < (turn === 0 ? goals.length : 1); level++) {
      if (!game.isInfinite(goals[level].index)) continue;
      unboundedGoal = goals[level].index;
      ray = game.causesOf(unboundedGoal);
      return;
    }
    game.advance(all);
  }
  if (--gamesLeft > 0) next(play);
}
