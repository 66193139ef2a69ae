import { NAME } from "../../model/check-shape.js";
import { DATE } from "../../model/dates.js";
import { MAX_NAME_LENGTH } from "../../model/limits.js";
import { MODEL } from "../../model/model-shape.js";
import { type Fields, list, type Shape, type Table, type Whole } from "../../model/shape.js";
import { DESCRIPTIONS } from "./descriptions.js";
import { MODEL_VERSION } from "./json-model.js";

type Schema = Record<string, unknown>;

/**
 * The JSON Schema of a model file. It covers each field on its own; only the reader checks fields
 * against each other, such as that a name is declared.
 */
export function modelSchema(): Schema {
  const definitions: Record<string, Schema> = {
    name: { type: "string", maxLength: MAX_NAME_LENGTH, pattern: NAME.source },
    date: { type: "string", pattern: DATE.source },
  };
  const model = objectSchema(MODEL, definitions);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "stock-exchange-sim model",
    ...model,
    properties: { $schema: { type: "string" }, version: { const: MODEL_VERSION }, ...model.properties },
    required: ["version", ...model.required],
    definitions,
  };
}

function reference(name: string): Schema {
  return { $ref: `#/definitions/${name}` };
}

function schemaOf(shape: Shape, definitions: Record<string, Schema>): Schema {
  const inner = (part: Shape): Schema => schemaOf(part, definitions);
  switch (shape.type) {
    case "whole":
      return wholeSchema(shape);
    case "flag":
      return { type: "boolean" };
    case "name":
      return reference("name");
    case "text":
      return { type: "string" };
    case "date":
      return reference("date");
    case "word":
      return { enum: shape.words };
    case "list":
      return { type: "array", items: inner(shape.item), ...(shape.nonEmpty && { minItems: 1 }) };
    case "table": {
      const table = {
        type: "object",
        propertyNames: reference("name"),
        additionalProperties: inner(valueShape(shape)),
      };
      return shape.orList
        ? { anyOf: [table, inner(list({ ...shape.item, title: `named ${shape.item.title}` }))] }
        : table;
    }
    case "choice":
      return { anyOf: [...(shape.orName ? [reference("name")] : []), ...shape.options.map(inner)] };
    case "fields": {
      const name = shape.title.replaceAll(" ", "-");
      if (!definitions[name]) {
        definitions[name] = {}; // A condition refers to itself.
        definitions[name] = objectSchema(shape, definitions);
      }
      return shape.shorthand ? { anyOf: [inner(shape.shorthand.shape), reference(name)] } : reference(name);
    }
  }
}

function wholeSchema({ min, orWord, isCycle }: Whole): Schema {
  const integer = { type: "integer", minimum: min, maximum: Number.MAX_SAFE_INTEGER };
  if (isCycle) return { anyOf: [integer, reference("date")] };
  return orWord ? { anyOf: [integer, { const: orWord }] } : integer;
}

function requiredInEach(name: string, list: string): Schema {
  const items = { type: "object", required: [name] };
  return { required: [list], properties: { [list]: { type: "array", items } } };
}

/** What stands after a key of the table. */
function valueShape({ item, key, isBare }: Table): Shape {
  if (isBare && item.shorthand) return item.shorthand.shape;
  return { ...item, fields: new Map([...item.fields].filter(([name]) => name !== key)) };
}

function objectSchema(
  { title, fields }: Fields,
  definitions: Record<string, Schema>,
): Schema & { properties: Schema; required: string[] } {
  const properties: Schema = {};
  const required: string[] = [];
  const alternatives: Schema = {};
  for (const [name, { shape, optional, fallback, replacedIn, beside }] of fields) {
    const description = DESCRIPTIONS[`${title.replace("named ", "")}.${name}`] ?? DESCRIPTIONS[name];
    const schema = schemaOf(shape, definitions);
    // Draft 7 ignores whatever stands beside a reference.
    properties[name] = { description, ...(schema.$ref ? { allOf: [schema] } : schema) };
    if (replacedIn) alternatives.anyOf = [{ required: [name] }, requiredInEach(name, replacedIn)];
    else if (beside) alternatives.anyOf = [{ required: [name] }, { required: [beside] }];
    else if (!optional && fallback === undefined) required.push(name);
  }
  return { type: "object", properties, required, ...alternatives, additionalProperties: false };
}
