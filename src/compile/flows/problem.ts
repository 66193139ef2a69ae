/** One list of (stock, quantity) a process: process `p` owns entries `offsets[p]` to `offsets[p + 1]`. */
export interface Amounts {
  offsets: Int32Array;
  stocks: Int32Array;
  quantities: Float64Array;
}

/** A model as flat arrays and without names: all that a search may look at. No quantity in a list is 0. */
export interface Problem {
  /** By stock. */
  initial: Float64Array;
  /** By process. */
  delays: Float64Array;
  needs: Amounts;
  results: Amounts;
  /** The stocks to maximise, in order. None: reach a state where nothing can be launched. */
  goals: Int32Array;
  /** Infinity when there is none. */
  horizon: number;
  /** The last cycle that can be told exactly. */
  lastCycle: number;
  /** The most launches a schedule may hold; Infinity unless the project has no end of its own. */
  maxLaunches: number;
}
