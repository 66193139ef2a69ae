const values = new StaticArray<f64>(64).fill(NaN);
export function tune(index: i32, fallback: f64): f64 {
  return isNaN(values[index]) ? fallback : values[index];
}
export function setTune(index: i32, value: f64): void {
  values[index] = value;
}
const counts = new StaticArray<f64>(22);
export function count(i: i32, v: f64 = 1): void {
  counts[i] += v;
}
export function note(i: i32, v: f64): void {
  counts[i] = v;
}
export function stats(): StaticArray<f64> {
  return counts;
}
