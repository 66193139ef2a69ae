import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatJsonModel, parseJsonModel } from "../../../src/formats/json/json-model.js";
import { modelSchema } from "../../../src/formats/json/schema.js";
import { randomPlan } from "../../solve/plan-rules/random-plan.js";

const schema = JSON.parse(JSON.stringify(modelSchema()));
const fitsSchema = new Ajv({ strictTypes: true }).compile(schema);

/** What no schema can say: that one field agrees with another. */
const BETWEEN_FIELDS =
  /unknown (process|resource)|twice|is not a stock|both sides|above the|, but |less than|is empty|cannot be combined|no "family"|unknown (family|variable)/;

function readerFault(document) {
  try {
    parseJsonModel(JSON.stringify(document));
  } catch (error) {
    return error.message;
  }
}

function* slots(node) {
  for (const key of Object.keys(node)) {
    yield [node, key];
    if (typeof node[key] === "object") yield* slots(node[key]);
  }
}

test.each(readdirSync("examples/plans").filter((file) => file.endsWith(".json")))(
  "%s fits the schema",
  (file) => {
    expect(fitsSchema(JSON.parse(readFileSync(`examples/plans/${file}`, "utf8")))).toBe(true);
  },
);

test("the schema and the reader agree on documents with one value changed, added or dropped", () => {
  const values = [
    undefined,
    null,
    true,
    -1,
    0,
    2,
    0.5,
    2 ** 53,
    "",
    "r",
    " r",
    "a:b",
    "cost",
    [],
    ["r"],
    {},
    { x: 1 },
  ];
  const change = fc.tuple(
    fc.nat(),
    fc.constantFrom(...values),
    fc.constantFrom(0, 0, 0, 0, "comment", "name", "$schema"),
  );
  const verdicts = [];
  for (const [seed, model] of fc.sample(randomPlan, { seed: 4, numRuns: 30 }).entries()) {
    const text = formatJsonModel({ ...model, calendar: { start: "2027-01-04T06:00", cycleMinutes: 5 } });
    for (const [position, value, added] of fc.sample(change, { seed, numRuns: 20 })) {
      const changed = JSON.parse(seed % 2 ? text : text.replace("T06", " 06"));
      const all = [...slots(changed)];
      const [node, key] = all[position % all.length];
      node[added || key] = value;
      const document = JSON.parse(JSON.stringify(changed));
      const fault = readerFault(document);
      verdicts.push(!fault);
      expect(fitsSchema(document), `${fault} ${JSON.stringify(document)}`).toBe(
        !fault || BETWEEN_FIELDS.test(fault),
      );
    }
  }
  expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThan(0.1);
});

test("every field is described, in the schema and in the modelling guide", () => {
  const guide = readFileSync("docs/modelling.md", "utf8");
  const fields = [schema, ...Object.values(schema.definitions)].flatMap(({ properties = {} }) =>
    Object.entries(properties),
  );
  const undescribed = fields.filter(([, { description }]) => !description).map(([name]) => name);
  expect(undescribed).toEqual(["$schema", "version"]);
  expect(fields.map(([name]) => name).filter((name) => !guide.includes(`\`${name}\``))).toEqual([]);
});
