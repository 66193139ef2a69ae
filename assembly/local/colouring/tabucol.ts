// TabuCol (Hertz and de Werra, 1987), with the tenure of Galinier and Hao (1999): with a fixed number of
// colours, it moves one clashing vertex at a time to the colour where it clashes least.

import { Ints, newInts } from "../../common/memory";
import { randomBelow } from "../../common/random";
import { spend } from "../../common/work";

const TENURE_SPREAD = 10;
const TENURE_PER_CLASHING_VERTEX = 0.6;
/** Every so many moves the spread doubles, up to three times, and then begins again. That breaks long cycles. */
const MOVES_PER_SPREAD = 20_000;

export class TabuCol {
  colours: Ints;
  /** The edges whose two ends have one colour. */
  clashes: i32 = 0;
  /** The colours in use are those below this. */
  palette: i32;
  /** By vertex and colour: how many neighbours have it, and the move until which it is forbidden. */
  private counts: Ints;
  private tabuUntil: Ints;
  /** The vertices that clash, and by vertex its place among them. */
  private clashing: Ints;
  private places: Ints;
  private clashingCount: i32 = 0;
  private moves: i32 = 0;
  private fewestClashes: i32 = i32.MAX_VALUE;

  /** `first` is a proper colouring with `width` colours. */
  constructor(
    private neighbours: StaticArray<Ints>,
    first: Ints,
    private width: i32,
  ) {
    this.colours = first;
    this.palette = width;
    this.counts = newInts(first.length * width);
    this.tabuUntil = newInts(first.length * width);
    this.clashing = newInts(first.length);
    this.places = newInts(first.length).fill(-1);
    for (let vertex = 0; vertex < first.length; vertex++) {
      const others = neighbours[vertex];
      for (let i = 0; i < others.length; i++) this.counts[others[i] * width + first[vertex]]++;
      spend(5 * others.length);
    }
  }

  /** Gives up the last colour. Its vertices go where they clash least. */
  dropColour(): void {
    this.palette--;
    for (let vertex = 0; vertex < this.colours.length; vertex++) {
      if (this.colours[vertex] < this.palette) continue;
      const row = vertex * this.width;
      let best = 0;
      for (let colour = 1; colour < this.palette; colour++)
        if (this.counts[row + colour] < this.counts[row + best]) best = colour;
      this.recolour(vertex, best);
    }
    this.fewestClashes = this.clashes;
    spend(3 * this.colours.length);
  }

  /** Makes the best move that is not tabu, or that gives the fewest clashes yet. */
  move(): void {
    const counts = this.counts;
    const record = this.fewestClashes - this.clashes;
    let best = -1;
    let leastChange = i32.MAX_VALUE;
    for (let at = 0, ties = 0; at < this.clashingCount; at++) {
      const row = this.clashing[at] * this.width;
      const own = row + this.colours[this.clashing[at]];
      for (let cell = row, end = row + this.palette; cell < end; cell++) {
        const change = counts[cell] - counts[own];
        if (change > leastChange || cell === own || (this.tabuUntil[cell] > this.moves && change >= record))
          continue;
        ties = change < leastChange ? 1 : ties + 1;
        leastChange = change;
        if (ties === 1 || randomBelow(ties) === 0) best = cell;
      }
    }
    spend(100 + 4 * this.clashingCount * this.palette);
    if (++this.moves === 1 << 30) this.forgetTabus();
    if (best >= 0) this.take(best / this.width, best % this.width);
  }

  private take(vertex: i32, colour: i32): void {
    const spread = TENURE_SPREAD << ((this.moves / MOVES_PER_SPREAD) & 3);
    const tenure = randomBelow(spread) + <i32>(TENURE_PER_CLASHING_VERTEX * this.clashingCount);
    this.tabuUntil[vertex * this.width + this.colours[vertex]] = this.moves + tenure;
    this.recolour(vertex, colour);
    this.fewestClashes = min(this.fewestClashes, this.clashes);
  }

  private forgetTabus(): void {
    this.moves = 0;
    this.tabuUntil.fill(0);
  }

  private recolour(vertex: i32, colour: i32): void {
    const counts = this.counts;
    const old = this.colours[vertex];
    const others = this.neighbours[vertex];
    this.clashes += counts[vertex * this.width + colour] - counts[vertex * this.width + old];
    this.colours[vertex] = colour;
    for (let i = 0; i < others.length; i++) {
      const other = others[i];
      counts[other * this.width + old]--;
      counts[other * this.width + colour]++;
      if (this.colours[other] === old || this.colours[other] === colour) this.review(other);
    }
    this.review(vertex);
    spend(8 * others.length);
  }

  /** Puts a vertex on the list of those that clash, or takes it off. */
  private review(vertex: i32): void {
    const place = this.places[vertex];
    const doesClash = this.counts[vertex * this.width + this.colours[vertex]] > 0;
    if (doesClash && place < 0) {
      this.places[vertex] = this.clashingCount;
      this.clashing[this.clashingCount++] = vertex;
    } else if (!doesClash && place >= 0) {
      const last = this.clashing[--this.clashingCount];
      this.clashing[place] = last;
      this.places[last] = place;
      this.places[vertex] = -1;
    }
  }
}
