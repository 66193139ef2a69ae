// A draft is a model as people write it, in JSON or through the builder: tables as objects,
// shorthands, and empty things left out. Its objects may be Maps, which keep any key in order.

import { checkDepth, checkShape, mismatch, unknownField } from "./check-shape.js";
import { datedCycle } from "./dated-cycle.js";
import { parseDate } from "./dates.js";
import type { Steps } from "./field-error.js";
import type { Model } from "./model.js";
import { CALENDAR, MODEL } from "./model-shape.js";
import type { Calendar } from "./plan.js";
import { type Field, type Fields, isObject, list, optionOf, type Shape, type Table } from "./shape.js";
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
  /** It is the first field of a model, and so is known before any date. */
  private calendar: Calendar | undefined;

  constructor(private readonly onProgress?: () => void) {}

  value(value: unknown, shape: Shape, path: Steps): unknown {
    switch (shape.type) {
      case "whole":
        if (shape.isCycle && typeof value === "string")
          return datedCycle(value, shape.min, this.calendar, path);
        return value === 0 ? 0 : value; // JSON has a -0.
      case "date":
        return parseDate(value) ? (value as string).replace(" ", "T") : value;
      case "list":
        if (!Array.isArray(value)) return value;
        return value.map((item, index) => this.value(item, shape.item, [...path, index]));
      case "table":
        return this.table(value, shape, path);
      case "fields": {
        const members = membersOf(value) ?? this.longhand(value, shape, path);
        const expanded = members ? this.fields(members, shape, path) : value;
        if (shape !== CALENDAR) return expanded;
        checkShape(expanded, shape, [...path]);
        this.calendar = expanded as Calendar;
        return expanded;
      }
      case "choice": {
        const members = membersOf(value);
        if (!members) return normalized(value);
        checkDepth(path);
        const option = optionOf(shape, (name) => members.get(name));
        return option ? this.fields(members, option, path) : Object.fromEntries(members);
      }
      default:
        return normalized(value);
    }
  }

  private table(value: unknown, table: Table, path: Steps): unknown {
    if (table.orList && Array.isArray(value)) return this.value(value, list(table.item), path);
    const members = membersOf(value);
    if (!members)
      throw mismatch(value, table.orList ? "an object or a list" : 'an object such as { "flour": 2 }', path);
    return Array.from(members, ([name, item]) => {
      const at = [...path, name];
      const given = table.isBare ? undefined : membersOf(item);
      if (given?.has(table.key)) throw unknownField(table.key, [...table.item.fields.keys()].slice(1), at);
      const full = given ? new Map(given) : this.longhand(item, table.item, at, table.isBare);
      if (!full) throw mismatch(item, "an object", at);
      return this.fields(full.set(table.key, name), table.item, at);
    });
  }

  /** A shorthand is checked before it is spelled out, so that an error names the field that was written. */
  private longhand(
    value: unknown,
    { shorthand }: Fields,
    path: Steps,
    isOnlyForm = false,
  ): Members | undefined {
    if (!shorthand) return undefined;
    const isName = shorthand.shape.type === "name";
    const isText = typeof value === "string";
    if (!isOnlyForm && !isText && (isName || typeof value !== "number"))
      throw mismatch(value, `${isName ? "a name" : "a number"} or an object`, path);
    const bare = this.value(value, shorthand.shape, path);
    checkShape(bare, shorthand.shape, [...path]);
    return membersOf(shorthand.expand(bare));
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
      else if (hasFallback(name, field, members))
        expanded[name] = Array.isArray(field.fallback) ? [] : field.fallback;
    }
    return expanded;
  }
}

function hasFallback(name: string, { fallback, replacedIn, beside }: Field, members: Members): boolean {
  if (beside) return members.get(beside) !== undefined;
  if (!replacedIn) return fallback !== undefined;
  const items = members.get(replacedIn);
  return Array.isArray(items) && items.every((item) => membersOf(item)?.get(name) !== undefined);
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
    const isDefault = member === field.fallback || (Array.isArray(member) && member.length === 0);
    if (!isDefault || !hasFallback(name, field, whole)) members.set(name, shorten(member, field.shape));
  }
  return members;
}
