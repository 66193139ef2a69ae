import { Ints, newInts, reserve } from "../../common/memory";

const EMPTY = newInts(0);

/** A growing list of numbers for each key. */
export class Buckets {
  lists: StaticArray<Ints> = new StaticArray<Ints>(0);
  /** By key: how much of its list is in use. */
  ends: Ints = EMPTY;

  /** Makes room for the keys below `count`. */
  cover(count: i32): void {
    const known = this.ends.length;
    if (count <= known) return;
    this.lists = reserve<Ints>(this.lists, count);
    this.ends = reserve<i32>(this.ends, count);
    for (let key = known; key < this.ends.length; key++) this.lists[key] = EMPTY;
  }

  add(key: i32, value: i32): void {
    const at = this.ends[key];
    if (at === this.lists[key].length) this.grow(key);
    this.lists[key][at] = value;
    this.ends[key] = at + 1;
  }

  addFour(key: i32, a: i32, b: i32, c: i32, d: i32): void {
    const at = this.ends[key];
    if (at === this.lists[key].length) this.grow(key);
    const list = this.lists[key];
    list[at] = a;
    list[at + 1] = b;
    list[at + 2] = c;
    list[at + 3] = d;
    this.ends[key] = at + 4;
  }

  /** Overwrites the four numbers at `at` with the last four. */
  removeFour(key: i32, at: i32): void {
    const list = this.lists[key];
    const end = this.ends[key] - 4;
    for (let field = 0; field < 4; field++) list[at + field] = list[end + field];
    this.ends[key] = end;
  }

  private grow(key: i32): void {
    const list = this.lists[key];
    // Most lists are tiny, and for those the calls that clear and copy memory cost more than all else.
    const larger = changetype<Ints>(__new(max(4, 2 * list.length) << 2, idof<Ints>()));
    for (let at = 0; at < list.length; at++) larger[at] = list[at];
    this.lists[key] = larger;
  }
}
