import type { Constraint } from "./plan.js";
import {
  type Choice,
  type Field,
  type Fields,
  fields,
  list,
  name,
  number,
  optional,
  range,
  type Shape,
  signed,
  some,
  word,
} from "./shape.js";
import { TERM_FIELDS } from "./terms.js";

function kind<Kind extends Constraint["kind"]>(
  title: Kind,
  rest: Record<Exclude<keyof Extract<Constraint, { kind: Kind }>, "kind" | "comment">, Shape | Field>,
): Fields {
  return fields<object>(title, { kind: word(title), ...rest });
}

const group = { processes: some(name) };

export const terms = list({
  type: "choice",
  expected: `an object with one of ${TERM_FIELDS.join(", ")}`,
  options: TERM_FIELDS.map((field) =>
    fields<object>(`linear ${field} term`, { [field]: name, weight: optional(signed) }),
  ),
});

const maybeSigned = optional(signed);
const point = optional(word("start", "end"));

/** Its options are added below, since they hold conditions themselves. */
const condition: Choice = { type: "choice", expected: 'an object with a "kind"', options: [] };

condition.options.push(
  kind("precedence", {
    before: name,
    after: name,
    from: point,
    to: point,
    lag: maybeSigned,
    maxLag: maybeSigned,
  }),
  kind("linear", { terms, min: maybeSigned, max: maybeSigned }),
  kind("atLeast", { count: number, of: list(condition) }),
  kind("not", { constraint: condition }),
  // biome-ignore lint/suspicious/noThenProperty: it holds data, so nothing takes the object for a promise
  kind("if", { condition, then: condition, else: optional(condition) }),
);

export const constraint: Shape = {
  ...condition,
  options: [
    ...condition.options,
    kind("noOverlap", group),
    kind("choose", { ...group, ...range }),
    kind("implies", { process: name, requires: name }),
    kind("sameResource", { ...group, among: some(name) }),
    kind("distinctResource", { ...group, among: some(name) }),
    kind("sameOrder", { sequences: some(list(name)) }),
  ],
};
