/** Room after the last cycle, so that what happens there can be seen. */
const MARGIN = 0.015;
const NARROWEST = 2;

/** The part of the time axis that every chart shows. */
export class Zoom {
  from = 0;
  to: number;
  readonly limit: number;
  private readonly listeners: (() => void)[] = [];

  constructor(length: number) {
    this.limit = length * (1 + MARGIN);
    this.to = this.limit;
  }

  get span(): number {
    return this.to - this.from;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  show(from: number, to: number): void {
    const span = Math.min(this.limit, Math.max(NARROWEST, to - from));
    this.from = Math.max(0, Math.min(this.limit - span, (from + to - span) / 2));
    this.to = this.from + span;
    for (const listener of this.listeners) listener();
  }

  /** Multiplies the span by `factor` while `centre` stays where it is. */
  scale(factor: number, centre = (this.from + this.to) / 2): void {
    this.show(centre - (centre - this.from) * factor, centre + (this.to - centre) * factor);
  }

  pan(spans: number): void {
    this.show(this.from + spans * this.span, this.to + spans * this.span);
  }

  /** Does what a button or a key stands for. */
  act(action?: string): void {
    if (action === "in" || action === "out") this.scale(action === "in" ? 0.5 : 2);
    if (action === "left" || action === "right") this.pan(action === "left" ? -0.25 : 0.25);
    if (action === "all") this.show(0, this.limit);
  }
}
