import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkLog } from "../../../src/check/check-log.js";
import { parseJsonModel } from "../../../src/formats/json/json-model.js";
import { streamLog } from "../../../src/formats/log/stream-log.js";
import { solveWith } from "./solve-with.js";

test.each(readdirSync("examples/plans").filter((file) => file.endsWith(".json")))(
  "%s gets a schedule whose log checks with the same figures",
  async (file) => {
    const model = parseJsonModel(readFileSync(`examples/plans/${file}`));
    const result = await solveWith(model, 3e6);
    const { stock, end, objectives, indicators } = result;
    expect(await checkLog(model, streamLog(result))).toMatchObject({
      valid: true,
      stock,
      end,
      objectives,
      indicators,
    });
  },
);

test("the first plan of the modelling guide costs what the guide says", async () => {
  const [, text] = /```json(.*?)```/s.exec(readFileSync("docs/modelling.md", "utf8"));
  expect(await solveWith(parseJsonModel(text), 1e7)).toMatchObject({ status: "optimal", objectives: [640] });
});
