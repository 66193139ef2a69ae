// The configs that the benchmark runs on. Each is the same on every machine.

/** Goes on for ever, one launch at a time, in a round of three. */
export const KILN = `potter:1
clay:1
shape_pot:(potter:1;clay:1):(potter:1;wet_pot:1):6
fire_kiln:(potter:1;wet_pot:1):(potter:1;fired_pot:1):90
trade_ware:(potter:1;fired_pot:1):(potter:1;clay:1;profit:1):3
optimize:(profit)
`;

/** Small and finite. */
export const BOOKCASE = `plank:9
cut_side:(plank:2):(side:1):12
cut_shelf:(plank:1):(shelf:1):8
cut_back:(plank:2):(back:1):15
assemble:(side:2;shelf:3;back:1):(bookcase:1):25
optimize:(time;bookcase)
`;

/** Grows: its goods buy the hens that make more of them. */
export const HERD = `hen:2
coin:50
buy_feed:(coin:3):(feed:10):7
lay:(hen:1;feed:1):(hen:1;egg:2):11
sell_eggs:(egg:12):(coin:5):13
buy_hen:(coin:40000):(hen:1):90001
optimize:(coin)
`;

const STAGES = 4;

/** Production lines that run for ever, side by side. Whatever the size, a process needs two stocks. */
export function productionLines(processes: number): string {
  const below = randomNumbers(1);
  const lines: string[] = [];
  for (let line = 0; line < processes / STAGES; line++) {
    const crew = `crew${line}:1`;
    lines.push(crew, `part${line}_0:1`);
    for (let stage = 0; stage < STAGES; stage++) {
      const next = (stage + 1) % STAGES;
      const results = `${crew};part${line}_${next}:1${next === 0 ? ";goods:1" : ""}`;
      lines.push(`step${line}_${stage}:(${crew};part${line}_${stage}:1):(${results}):${1 + below(20)}`);
    }
  }
  return `${lines.join("\n")}\noptimize:(goods)\n`;
}

const RESOURCES = 4;
const SUCCESSORS = 2;
/** A task's successors are among the next this many. */
const REACH = 60;

/** Tasks that each run once, after some others, and borrow from four pools. The goal counts those done. */
export function project(tasks: number): string {
  const below = randomNumbers(2);
  const lines = Array.from({ length: RESOURCES }, (_, pool) => `pool${pool}:${20 + below(10)}`);
  const predecessors = new Int32Array(tasks);
  for (let task = 0; task < tasks; task++) {
    const borrowed = Array.from({ length: RESOURCES }, (_, pool) => `pool${pool}:${1 + below(8)}`);
    const picked = Array.from({ length: SUCCESSORS }, () => task + 1 + below(REACH));
    const successors = [...new Set(picked)].filter((later) => later < tasks);
    for (const later of successors) predecessors[later]++;
    const needs = [`todo${task}:1`, ...(predecessors[task] ? [`ready${task}:${predecessors[task]}`] : [])];
    const results = ["done:1", ...successors.map((later) => `ready${later}:1`)];
    const lists = [needs, results].map((list) => `(${[...list, ...borrowed].join(";")})`);
    lines.push(`todo${task}:1`, `task${task}:${lists.join(":")}:${1 + below(10)}`);
  }
  return `${lines.join("\n")}\noptimize:(time;done)\n`;
}

/** Park and Miller's generator. Each call gives a whole number below `limit`. */
export function randomNumbers(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}
