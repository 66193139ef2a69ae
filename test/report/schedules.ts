import { check } from "../../src/check/check.js";
import { parseConfig } from "../../src/formats/config.js";
import { ModelBuilder } from "../../src/model/builder.js";
import { goalStocks } from "../../src/model/model.js";

/** A model with the result that its launches give. They must be valid. */
export function solved(model, launches, more = {}) {
  const { variables } = more;
  const { valid, fault, stock, end, objectives, indicators } = check(model, launches, { variables });
  if (!valid) throw new Error(JSON.stringify(fault));
  const goals = Object.fromEntries(goalStocks(model).map((name) => [name, stock[name]]));
  const bound = { goals: Object.fromEntries(Object.keys(goals).map((name) => [name, null])), end: null };
  const outcome = { goals, objectives, end, stock, indicators, launches };
  return {
    model,
    result: { version: 1, status: "feasible", stopReason: "work", bound, ...outcome, ...more },
  };
}

/** After 5 cycles of set-up, one potter shapes (2 cycles) and fires (8 cycles) a pot, again and again. */
export function pottery(times) {
  const model = parseConfig(`
    potter:1
    kit:1
    set_up:(kit:1;potter:1):(wheel:1;potter:1):5
    shape:(potter:1;wheel:1):(potter:1;wheel:1;raw_pot:1):2
    fire:(potter:1;raw_pot:1):(potter:1;pot:1):8
    optimize:(pot)`);
  return solved(model, [
    { cycle: 0, process: "set_up", count: 1 },
    { cycle: 5, process: "shape", count: 1, every: 10, times },
    { cycle: 7, process: "fire", count: 1, every: 10, times },
  ]);
}

/** Each job visits each machine once. Every task starts as soon as its job and machine are free. */
export function jobShop(jobs, machines) {
  const lines = Array.from({ length: machines }, (_, machine) => `M${machine}:1`);
  const launches = [];
  const jobFree = new Array(jobs).fill(0);
  const machineFree = new Array(machines).fill(0);
  for (let step = 0; step < machines; step++) {
    for (let job = 0; job < jobs; job++) {
      const machine = (job + step) % machines;
      const delay = 1 + ((job * 7 + step * 3) % 9);
      const next = step + 1 < machines ? `j${job}_at${step + 1}` : "done";
      if (step === 0) lines.push(`j${job}_at0:1`);
      lines.push(`j${job}_${step}:(j${job}_at${step}:1;M${machine}:1):(${next}:1;M${machine}:1):${delay}`);
      const cycle = Math.max(jobFree[job], machineFree[machine]);
      launches.push({ cycle, process: `j${job}_${step}`, count: 1 });
      jobFree[job] = machineFree[machine] = cycle + delay;
    }
  }
  const model = parseConfig(`${lines.join("\n")}\noptimize:(time;done)`);
  return solved(
    model,
    launches.sort((a, b) => a.cycle - b.cycle),
  );
}

/** Ann works mornings. She paints on the second day, 20 cycles past the due date. */
export function paintShop(start = "2026-03-02T06:00") {
  const model = new ModelBuilder()
    .calendar({ start, cycleMinutes: 60 })
    .resource("Ann", { shifts: { every: 24, windows: [{ from: 0, to: 6 }] }, costPerCycle: 10 })
    .resource("Bob")
    .process("sand", { delay: 4, runs: 1, uses: ["Ann", "Bob"] })
    .process("paint", { runs: 1, due: 7, uses: ["Ann"], modes: [{ name: "brush", delay: 3 }] })
    .minimize("tardiness")
    .build();
  return solved(model, [
    { cycle: 0, process: "sand", count: 1, resources: ["Ann", "Bob"] },
    { cycle: 24, process: "paint", count: 1, mode: "brush", resources: ["Ann"] },
  ]);
}

/** Every day: two white pots in one load, a set-up of 2, a black one, and a long glazing that stops for lunch. */
export function kiln(days) {
  const setups = {
    families: ["white", "black"],
    delay: [
      [0, 2],
      [1, 0],
    ],
    cost: [
      [0, 9],
      [0, 0],
    ],
  };
  const model = new ModelBuilder()
    .resource("kiln", { capacity: 3, batch: true, setups })
    .resource("Ann", {
      shifts: {
        every: 24,
        windows: [
          { from: 8, to: 12 },
          { from: 13, to: 17 },
        ],
      },
    })
    .variable("spare = x", { min: -5, max: 5 })
    .process("fire white", { family: "white", delay: 3, uses: ["kiln"] })
    .process("fire black", { family: "black", delay: 3, maxDelay: 5, uses: ["kiln"] })
    .process("glaze", { delay: 6, pauses: true, due: 20, uses: ["Ann"] })
    .minimize("earliness")
    .minimize({ linear: [{ variable: "spare = x", weight: 2 }] })
    .build();
  const daily = { count: 1, every: 24, times: days };
  const launches = [
    { ...daily, cycle: 1, process: "fire white", count: 2, resources: ["kiln"] },
    { ...daily, cycle: 6, process: "fire black", resources: ["kiln"], duration: 4 },
    { ...daily, cycle: 8, process: "glaze", resources: ["Ann"], duration: 7 },
  ];
  return solved(model, launches, { variables: { "spare = x": -3 } });
}

/** One launch that takes `name`'s tool and makes its stock. */
export function named(name) {
  const tool = { stock: `${name} tool`, quantity: 1 };
  const model = {
    stocks: [{ name: tool.stock, quantity: 1 }],
    processes: [{ name, needs: [tool], results: [tool, { stock: name, quantity: 1 }], delay: 5 }],
    goals: [name],
  };
  return solved(model, [{ cycle: 0, process: name, count: 1 }]);
}
