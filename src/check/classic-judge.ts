import type { LineBlock, LogSink } from "../formats/log/line-block.js";
import type { Model } from "../model/model.js";
import { MAX_EXACT, unknownProcess } from "./faults.js";
import { Ledger } from "./ledger.js";
import { Recipes } from "./recipes.js";
import type { Verdict } from "./verdict.js";

/** Judges the log of a classic model as it comes. A label is the number of its process. */
export class ClassicJudge implements LogSink {
  /** By label: the processes' names, then any that the model does not know. */
  readonly texts: string[];
  private readonly recipes: Recipes;
  private readonly ledger: Ledger;

  constructor(model: Model, horizon: number) {
    this.recipes = new Recipes(model);
    this.ledger = new Ledger(this.recipes, horizon, "line");
    this.texts = [...this.recipes.processNames];
  }

  label(text: string): number {
    const process = this.recipes.processId(text);
    return process >= 0 ? process : this.texts.push(text) - 1;
  }

  take(block: LineBlock): boolean {
    return block.period > 0 ? this.replayRounds(block) : this.replay(block, 0, block.size);
  }

  /** The line at which `take` stopped. */
  get stopLine(): number {
    return this.ledger.failure?.fault?.line ?? 0;
  }

  verdict(): Verdict {
    return this.ledger.close();
  }

  private replay({ cycles, labels, firstLine }: LineBlock, from: number, to: number): boolean {
    const { ledger } = this;
    const at =
      from + ledger.launchLines(cycles.subarray(from, to), labels.subarray(from, to), firstLine + from);
    if (at === to || ledger.failure) return at === to;
    const name = this.texts[labels[at]];
    return ledger.reject(cycles[at], name, firstLine + at, unknownProcess(name, this.recipes.processNames));
  }

  /**
   * Once only the pattern's own launches are under way, each round changes every stock as the one
   * before did. All the rounds in which no stock can reach a limit are then taken in one step.
   */
  private replayRounds(block: LineBlock): boolean {
    const { ledger } = this;
    const { cycles, labels, size, period } = block;
    const earlierWork = ledger.busyUntil;
    if (!this.replay(block, 0, period)) return false;
    const pattern = labels.subarray(0, period);
    const longest = pattern.reduce((most, process) => Math.max(most, this.recipes.delays[process]), 0);
    const roundCycles = cycles[period] - cycles[0];
    const settled = period * (2 + Math.floor(Math.max(earlierWork - cycles[0], longest) / roundCycles));
    if (settled + 2 * period > size || cycles[size - 1] + longest > ledger.horizon) {
      return this.replay(block, period, size);
    }
    if (!this.replay(block, period, settled)) return false;

    const stocks = this.turnover(pattern);
    const done = settled + period;
    if (!this.replay(block, settled, done)) return false;
    const { levels } = ledger;
    let rounds = Math.floor((size - done) / period);
    for (const [stock, { before, volume }] of stocks) {
      const level = levels[stock];
      const room = (level < before ? level : MAX_EXACT - level) - volume;
      if (level !== before)
        rounds = Math.min(rounds, Math.floor(Math.max(0, room) / Math.abs(level - before)));
    }
    for (const [stock, { before }] of stocks) levels[stock] += rounds * (levels[stock] - before);
    ledger.jump(rounds * roundCycles, rounds * period);
    return this.replay(block, done + rounds * period, size);
  }

  /** For each stock that the pattern touches: its level now, and all that goes in and out in a round. */
  private turnover(pattern: Int32Array): Map<number, { before: number; volume: number }> {
    const { bounds, stocks, quantities } = this.recipes;
    const { levels } = this.ledger;
    const turnover = new Map<number, { before: number; volume: number }>();
    for (const process of pattern) {
      for (let item = bounds[2 * process]; item < bounds[2 * process + 2]; item++) {
        const tally = turnover.get(stocks[item]);
        if (tally) tally.volume += quantities[item];
        else turnover.set(stocks[item], { before: levels[stocks[item]], volume: quantities[item] });
      }
    }
    return turnover;
  }
}
