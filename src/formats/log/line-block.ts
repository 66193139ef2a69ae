export const CAPACITY = 1 << 16;

/** Launches that stand on consecutive lines of a log. */
export class LineBlock {
  readonly cycles = new Float64Array(CAPACITY);
  /** What the sink made of the text after `cycle:`. */
  readonly labels = new Int32Array(CAPACITY);
  size = 0;
  /** The number of the block's first line, from 1. */
  firstLine = 1;
  /** After this many lines the block repeats, always the same number of cycles later. 0 if it does not. */
  period = 0;
}

/** Takes the launches of a log. */
export interface LogSink {
  /** Numbers the text after `cycle:`. */
  label(text: string): number;
  /** The block is reused afterwards. Returns false to stop the reading. */
  take(block: LineBlock): boolean;
  /** Takes the value that a line gives to a variable. */
  variable?(name: string, value: number): void;
  isStock?(name: string): boolean;
}
