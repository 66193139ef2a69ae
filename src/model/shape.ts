// A small language for the shape of data. One description of the model in it drives validation,
// the builder, the reading and writing of JSON, and the JSON Schema.

export type Shape =
  | Whole
  | { type: "flag" }
  | { type: "name" }
  | { type: "text" }
  | { type: "date" }
  | { type: "word"; words: readonly string[] }
  | List
  | Table
  | Fields
  | Choice;

export interface Whole {
  type: "whole";
  min: number;
  /** A word that may stand in its place. */
  orWord?: string;
  /** It is a cycle, which a draft may give as a date. */
  isCycle?: boolean;
}

export interface List {
  type: "list";
  item: Shape;
  nonEmpty: boolean;
}

/** A list in a model. A draft writes it as an object, with each item's `key` field for a key. */
export interface Table {
  type: "table";
  item: Fields;
  key: string;
  /** Its items have no form but the shorthand, as amounts do. */
  isBare?: boolean;
  /** A draft may also write it as a list. */
  orList?: boolean;
}

export interface Fields {
  type: "fields";
  /** What one is called, such as "process". */
  title: string;
  fields: Map<string, Field>;
  required: string[];
  shorthand?: Shorthand;
  /** A quick test that only valid objects pass. */
  isPlain?(value: Record<string, unknown>): boolean;
}

export interface Field {
  shape: Shape;
  optional?: boolean;
  /** What a draft may leave out, though a model may not. */
  fallback?: number | [];
  /** The fallback applies only when this other field is given. */
  beside?: string;
  /** The fallback applies only when every item of this other field has a field of the same name. */
  replacedIn?: string;
}

/** A bare number or name that a draft may give in place of an object. */
interface Shorthand {
  shape: Shape;
  expand(value: unknown): object;
}

/** Objects are told apart by their first field: by its value if it is `kind`, else by its presence. */
export interface Choice {
  type: "choice";
  expected: string;
  options: Fields[];
  orName?: boolean;
}

export const whole = (min = 0): Whole => ({ type: "whole", min });
export const word = (...words: string[]): Shape => ({ type: "word", words });
export const list = (item: Shape): Shape => ({ type: "list", item, nonEmpty: false });
export const some = (item: Shape): Shape => ({ type: "list", item, nonEmpty: true });
export const optional = (shape: Shape): Field => ({ shape, optional: true });

export const name: Shape = { type: "name" };
export const number = whole();
export const signed = whole(Number.MIN_SAFE_INTEGER);
export const range = { min: optional(number), max: optional(number) };

/** Fields that say which object it is, and so stand before its comment. */
const HEADINGS = ["name", "kind"];

/** An object that may also hold a `comment`. The compiler holds `given` to exactly the other fields of `T`. */
export function fields<T>(
  title: string,
  given: Record<Exclude<keyof T, "comment">, Shape | Field>,
  shorthand?: Shorthand,
): Fields {
  let known: Map<string, Field> | undefined;
  let required: string[] | undefined;
  // Worked out on first use: a config meets few of the shapes.
  return {
    type: "fields",
    title,
    shorthand,
    get fields(): Map<string, Field> {
      known ??= withComment(given);
      return known;
    },
    get required(): string[] {
      required ??= [...this.fields].filter(([, field]) => !field.optional).map(([name]) => name);
      return required;
    },
  };
}

function withComment(given: Record<string, Shape | Field>): Map<string, Field> {
  const entries = Object.entries(given).map(([name, field]): [string, Field] => [
    name,
    "shape" in field ? field : { shape: field },
  ]);
  entries.splice(HEADINGS.includes(entries[0][0]) ? 1 : 0, 0, ["comment", optional({ type: "text" })]);
  return new Map(entries);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The option that an object takes, given a way to read its fields. */
export function optionOf({ options }: Choice, field: (name: string) => unknown): Fields | undefined {
  return options.find(({ title, required: [first] }) =>
    first === "kind" ? field(first) === title : field(first) !== undefined,
  );
}
