// A draft is a model as people write it, in JSON or through the builder: tables as objects,
// shorthands, and empty things left out. Its objects may be Maps, which keep any key in order.

import { mismatch, unknownField } from "./check-shape.js";
import type { Steps } from "./field-error.js";
import type { Model } from "./model.js";
import { MODEL } from "./model-shape.js";
import { type Field, type Fields, isObject, optionOf, type Shape, type Table } from "./shape.js";
import { validateModel } from "./validate.js";

type Members = Map<string, unknown>;

const OBJECTS_BETWEEN_CALLS = 4096;

/** The valid model that a draft stands for. It shares no object with the draft. */
export function fromDraft(draft: unknown, onProgress?: () => void): Model {
  const model = new Expander(onProgress).value(draft, MODEL, []) as Model;
  validateModel(model);
  return model;
}

/** The shortest draft of a valid model. */
export function toDraft(model: Model): Members {
  return shorten(model, MODEL) as Members;
}

/** What fits no form is passed on as it is, for validation to refuse. */
class Expander {
  private objects = 0;

  constructor(private readonly onProgress?: () => void) {}

  value(value: unknown, shape: Shape, path: Steps): unknown {
    switch (shape.type) {
      case "whole":
        return value === 0 ? 0 : value; // JSON has a -0.
      case "date":
        return typeof value === "string" ? value.replace(" ", "T") : value;
      case "list":
        if (!Array.isArray(value)) return value;
        return value.map((item, index) => this.value(item, shape.item, [...path, index]));
      case "table":
        return this.table(value, shape, path);
      case "fields": {
        const members = membersOf(longhand(value, shape, path));
        return members ? this.fields(members, shape, path) : value;
      }
      case "choice": {
        const members = membersOf(value);
        if (!members) return normalized(value);
        const option = optionOf(shape, (name) => members.get(name));
        return option ? this.fields(members, option, path) : Object.fromEntries(members);
      }
      default:
        return normalized(value);
    }
  }

  private table(value: unknown, table: Table, path: Steps): unknown[] {
    const members = membersOf(value);
    if (!members) throw mismatch(value, 'an object such as { "flour": 2 }', path);
    return Array.from(members, ([name, item]) => {
      const at = [...path, name];
      const given = table.isBare ? undefined : membersOf(item);
      if (given?.has(table.key)) throw unknownField(table.key, [...table.item.fields.keys()].slice(1), at);
      const full = given ? new Map(given) : new Map().set("quantity", item);
      return this.fields(full.set(table.key, name), table.item, at);
    });
  }

  private fields(members: Members, { fields }: Fields, path: Steps): object {
    if (++this.objects % OBJECTS_BETWEEN_CALLS === 0) this.onProgress?.();
    for (const name of members.keys()) {
      if (!fields.has(name)) throw unknownField(name, [...fields.keys()], path);
    }
    const expanded: Record<string, unknown> = {};
    for (const [name, field] of fields) {
      const member = members.get(name);
      if (member !== undefined) expanded[name] = this.value(member, field.shape, [...path, name]);
      else if (hasFallback(name, field, members)) expanded[name] = field.fallback === 0 ? 0 : [];
    }
    return expanded;
  }
}

function hasFallback(name: string, { fallback, replacedIn }: Field, members: Members): boolean {
  if (!replacedIn) return fallback !== undefined;
  const items = members.get(replacedIn);
  return Array.isArray(items) && items.every((item) => membersOf(item)?.get(name) !== undefined);
}

function longhand(value: unknown, { shorthand }: Fields, path: Steps): unknown {
  if (!shorthand || isObject(value)) return value;
  const [type, expected] = shorthand.shape.type === "name" ? ["string", "a name"] : ["number", "a number"];
  if (typeof value === type) return shorthand.expand(value);
  throw mismatch(value, `${expected} or an object`, path);
}

function membersOf(value: unknown): Members | undefined {
  if (value instanceof Map) return value;
  return isObject(value) ? new Map(Object.entries(value)) : undefined;
}

function normalized(value: unknown): unknown {
  return typeof value === "string" ? value.normalize() : value;
}

function shorten(value: unknown, shape: Shape): unknown {
  if (Array.isArray(value)) {
    if (shape.type === "list") return value.map((item) => shorten(item, shape.item));
    const { key, item, isBare } = shape as Table;
    if (isBare) return new Map(value.map((amount) => [amount[key], amount.quantity]));
    return new Map(value.map(({ [key]: name, ...rest }) => [name, shortenFields(rest, item)]));
  }
  if (!isObject(value)) return value;
  const option = shape.type === "choice" ? optionOf(shape, (name) => value[name]) : shape;
  return shortenFields(value, option as Fields);
}

function shortenFields(value: Record<string, unknown>, { fields, shorthand }: Fields): unknown {
  const given = [...fields].filter(([name]) => value[name] !== undefined);
  if (shorthand && given.length > 0) {
    const [bare] = [value[given[0][0]]].flat();
    const inOrder = Object.fromEntries(given.map(([name]) => [name, value[name]]));
    if (JSON.stringify(shorthand.expand(bare)) === JSON.stringify(inOrder)) return bare;
  }
  const members: Members = new Map();
  const whole = new Map(Object.entries(value));
  for (const [name, field] of given) {
    const member = value[name];
    const isEmpty = member === 0 || (Array.isArray(member) && member.length === 0);
    if (!isEmpty || !hasFallback(name, field, whole)) members.set(name, shorten(member, field.shape));
  }
  return members;
}
