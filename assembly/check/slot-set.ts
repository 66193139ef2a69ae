import { newLongs } from "../common/memory";

/** A set of numbers below 2^18 whose least is found at once: a bit for each, under two tiers of summaries. */
export class SlotSet {
  private words: StaticArray<i64>;
  /** A bit for each word that is not 0, and a bit for each of these that is not. */
  private summaries: StaticArray<i64>;
  private top: i64 = 0;

  /** `size` is a multiple of 4096. */
  constructor(size: i32) {
    this.words = newLongs(size >> 6);
    this.summaries = newLongs(size >> 12);
  }

  isEmpty(): bool {
    return this.top === 0;
  }

  first(): i32 {
    const summary = <i32>ctz(this.top);
    const word = (summary << 6) + <i32>ctz(this.summaries[summary]);
    return (word << 6) + <i32>ctz(this.words[word]);
  }

  add(slot: i32): void {
    this.words[slot >> 6] |= bit(slot);
    this.summaries[slot >> 12] |= bit(slot >> 6);
    this.top |= bit(slot >> 12);
  }

  remove(slot: i32): void {
    const word = this.words[slot >> 6] & ~bit(slot);
    this.words[slot >> 6] = word;
    if (word !== 0) return;
    this.summaries[slot >> 12] &= ~bit(slot >> 6);
    if (this.summaries[slot >> 12] === 0) this.top &= ~bit(slot >> 12);
  }
}

/** A shift counts modulo 64. */
function bit(place: i32): i64 {
  return (<i64>1) << place;
}
