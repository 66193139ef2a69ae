// Quick tests for what nearly every large model consists of. Whatever they do not accept is left to the
// walk over the shape, which is several times slower but can say what is wrong.

import { MAX_NAME_LENGTH } from "./limits.js";
import { isObject } from "./shape.js";

/** By character code: the visible ASCII that a name may hold. */
const PLAIN = new Uint8Array(128).fill(1, 32, 127);
for (const character of ":;()|#") PLAIN[character.charCodeAt(0)] = 0;

export function isPlainName(name: unknown): boolean {
  if (typeof name !== "string" || name.length === 0 || name.length > MAX_NAME_LENGTH) return false;
  for (let at = 0; at < name.length; at++) if (PLAIN[name.charCodeAt(at)] !== 1) return false;
  return name.charCodeAt(0) !== 32 && name.charCodeAt(name.length - 1) !== 32;
}

export function isPlainStock(stock: Record<string, unknown>): boolean {
  return isPlainName(stock.name) && isWhole(stock.quantity) && countFields(stock) === 2;
}

export function isPlainProcess(process: Record<string, unknown>): boolean {
  const { name, delay, needs, results } = process;
  return (
    isPlainName(name) && isWhole(delay) && countFields(process) === 4 && arePlain(needs) && arePlain(results)
  );
}

function arePlain(amounts: unknown): boolean {
  if (!Array.isArray(amounts)) return false;
  for (let index = 0; index < amounts.length; index++) {
    const amount: unknown = amounts[index];
    if (!isObject(amount) || !isPlainName(amount.stock) || !isWhole(amount.quantity)) return false;
    if (countFields(amount) !== 2) return false;
  }
  return true;
}

function isWhole(value: unknown): boolean {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function countFields(value: object): number {
  let count = 0;
  for (const _ in value) count++;
  return count;
}
