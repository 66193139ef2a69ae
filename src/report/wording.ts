const LONGEST_NAME = 80;

const exact = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const rounded = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

export function number(value: number): string {
  return (Number.isInteger(value) ? exact : rounded).format(value + 0);
}

/** Never rounds to 0% or 100% what is not. */
export function percent(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return "<0.1%";
  const tenths = Math.round(fraction * 1000);
  return `${(fraction < 1 ? Math.min(tenths, 999) : tenths) / 10}%`;
}

export function plural(count: number, noun: string): string {
  const ending = /(ch|s)$/.test(noun) ? "es" : "s";
  return `${number(count)} ${noun}${count === 1 ? "" : ending}`;
}

export function clip(text: string, length = LONGEST_NAME): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** The first few of a list, and how many more there are. */
export function someOf(items: readonly string[], most = 6): string {
  const shown = items.slice(0, most).map((item) => clip(item));
  return shown.join(", ") + (items.length > most ? ` and ${number(items.length - most)} more` : "");
}
