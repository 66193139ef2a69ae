// Set-ups that the order literals cannot settle alone: each task or batch picks the one directly before it.
// Time rules out cycles, so one predecessor and one successor each make a single path.

import { Longs, newLongs } from "../../common/memory";
import { NONE, Setups } from "../../tasks/form";
import { constant, FALSE, Literal, not, plus } from "../engine/literal";
import { forbid, imply, newBoolean, precede } from "../engine/post";
import { isFalse, isTrue } from "../engine/trail";
import { Unbroken } from "../propagators/unbroken";
import { exactlyOne, ladderOf } from "./logic";
import { Interval, Model } from "./model";
import { Pair, Sequence } from "./sequence";

/** The ways into one task or batch, with the row that each comes from. */
class Arrivals {
  literals: Array<Literal> = [];
  rows: Array<i32> = [];
  /** The literals that some task is earlier, and that some task is later. */
  earlier: Array<Literal> = [];
  later: Array<Literal> = [];
  departures: Array<Literal> = [];
}

export class Path {
  private setups: Setups;
  private nodes: Array<Arrivals> = [];

  constructor(
    private model: Model,
    private sequence: Sequence,
    private leaders: Longs,
  ) {
    this.setups = sequence.resource.setups!;
    for (let i = 0; i < leaders.length; i++) this.nodes.push(new Arrivals());
  }

  encode(successions: Array<Pair>): void {
    for (let i = 0; i < successions.length; i++) this.addArc(successions[i]);
    for (let i = 0; i < this.nodes.length; i++) {
      if (isFalse(this.leaders[i])) continue;
      this.close(i);
      this.chargeSetup(i);
    }
  }

  private addArc(pair: Pair): void {
    const source = this.nodes[pair.first];
    const target = this.nodes[pair.second];
    source.later.push(pair.literal);
    target.earlier.push(pair.literal);
    if (isFalse(pair.literal) || isFalse(this.leaders[pair.first]) || isFalse(this.leaders[pair.second]))
      return;
    const arc = newBoolean();
    imply(arc, pair.literal);
    const delay = this.setups.delay(this.rowOf(pair.first), this.rowOf(pair.second));
    if (delay > 0) precede(this.intervalOf(pair.first).end, this.intervalOf(pair.second).start, delay, arc);
    source.departures.push(arc);
    target.literals.push(arc);
    target.rows.push(this.rowOf(pair.first));
  }

  /** Adds the ways to be first, to be last, and not to be on the path. */
  private close(place: i32): void {
    const node = this.nodes[place];
    const isFirst = unlessAny(node.earlier);
    precede(
      constant(0),
      this.intervalOf(place).start,
      this.setups.delay(this.setups.initial, this.rowOf(place)),
      isFirst,
    );
    node.literals.push(isFirst);
    node.rows.push(this.setups.initial);
    node.literals.push(not(this.leaders[place]));
    node.rows.push(NONE);
    exactlyOne(node.literals);
    node.departures.push(unlessAny(node.later));
    node.departures.push(not(this.leaders[place]));
    exactlyOne(node.departures);
  }

  private chargeSetup(place: i32): void {
    const node = this.nodes[place];
    const row = this.rowOf(place);
    const choices = StaticArray.fromArray<Literal>(node.literals);
    const values = newLongs(choices.length);
    const cost = this.model.cost;
    if (cost) {
      for (let i = 0; i < values.length; i++) values[i] = this.setups.cost(node.rows[i], row);
      cost.addLadder(ladderOf(choices, values), 1);
    }
    if (this.sequence.resource.calendar === NONE) return;
    const calendar = this.model.form.calendars[this.sequence.resource.calendar];
    const start = this.intervalOf(place).start;
    for (let i = 0; i < values.length; i++) values[i] = this.setups.delay(node.rows[i], row);
    const delays = ladderOf(choices, values);
    for (let rank = 0; rank < delays.values.length; rank++) {
      const delay = <i32>delays.values[rank];
      if (delay > 0)
        new Unbroken(plus(start, -delay), plus(start, 1), delays.steps[rank], delay + 1, calendar);
    }
  }

  private intervalOf(place: i32): Interval {
    return this.sequence.uses[place].interval;
  }

  private rowOf(place: i32): i32 {
    return this.setups.rows[this.intervalOf(place).task.family];
  }
}

/** A literal that can only be true where none of these is. */
function unlessAny(literals: Array<Literal>): Literal {
  for (let i = 0; i < literals.length; i++) if (isTrue(literals[i])) return FALSE;
  const result = newBoolean();
  for (let i = 0; i < literals.length; i++) forbid(result, literals[i]);
  return result;
}
