// What the count relaxation knows of a model. See src/compile/flows/count-form.ts for each field.

import { Floats, Ints } from "../../common/memory";
import { Lists, Reader } from "../../common/reader";
import { Resource } from "./resource";

export class Form {
  horizon: f64;
  maxLaunches: f64;
  // By column.
  least: Floats;
  most: Floats;
  delays: Floats;
  heads: Floats;
  tails: Floats;
  deadlines: Floats;
  // By stock.
  supplies: Floats;
  spares: Floats;
  takes: Lists;
  gains: Lists;
  // By side constraint.
  rows: Lists;
  limits: Floats;
  // By level of the score.
  objectives: Lists;
  constants: Floats;
  endWeights: Floats;
  // By pool.
  members: Lists;
  holders: Lists;
  pauses: Ints;
  resources: StaticArray<Resource>;

  constructor(reader: Reader) {
    this.horizon = reader.number();
    this.maxLaunches = reader.number();
    this.least = reader.floats();
    this.most = reader.floats();
    this.delays = reader.floats();
    this.heads = reader.floats();
    this.tails = reader.floats();
    this.deadlines = reader.floats();
    this.supplies = reader.floats();
    this.spares = reader.floats();
    this.takes = reader.lists();
    this.gains = reader.lists();
    this.rows = reader.lists();
    this.limits = reader.floats();
    this.objectives = reader.lists();
    this.constants = reader.floats();
    this.endWeights = reader.floats();
    this.members = reader.lists();
    this.holders = reader.lists();
    this.pauses = reader.ints();
    this.resources = readResources(reader);
  }

  /** The column of the schedule's end, which follows the counts. */
  get endColumn(): i32 {
    return this.delays.length;
  }
}

function readResources(reader: Reader): StaticArray<Resource> {
  const resources = new StaticArray<Resource>(<i32>reader.number());
  for (let at = 0; at < resources.length; at++) resources[at] = new Resource(reader);
  return resources;
}

export let form!: Form;

export function readForm(reader: Reader): void {
  form = new Form(reader);
}
