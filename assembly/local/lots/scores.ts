import { copy, Floats } from "../../common/memory";

/** Negative when `a`, from `at` on, ranks before `b`. */
export function compare(a: Floats, at: i32, b: Floats): f64 {
  for (let i = 0; i < b.length; i++) if (a[at + i] !== b[i]) return a[at + i] < b[i] ? -1 : 1;
  return 0;
}

export function assign(target: Floats, source: Floats): void {
  copy<f64>(target, source, source.length);
}
