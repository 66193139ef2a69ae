import type { Stock } from "../../model/model.js";
import type { NumberReader } from "./number-reader.js";

/** A shop's machines. They keep the file's numbers, which may start at 0 or at 1. */
export class Machines {
  private readonly names = new Map<number, string>();

  constructor(readonly count: number) {}

  /** Reads a machine's number, and returns its name. */
  read(reader: NumberReader): string {
    const { count, names } = this;
    return this.name(reader.number("the machine", names.has(count) ? 1 : 0, count - Number(names.has(0))));
  }

  name(number: number): string {
    const name = this.names.get(number) ?? `machine${number}`;
    this.names.set(number, name);
    return name;
  }

  /** One for each machine that has been named. */
  stocks(): Stock[] {
    return [...this.names].sort(([a], [b]) => a - b).map(([, name]) => ({ name, quantity: 1 }));
  }
}
