import { statSync } from "node:fs";
import type { Figure, Section } from "../figure.js";
import { KILN } from "../models.js";
import { type Cost, fastest, inTurns } from "../timing.js";

const LOG = "kiln.log";
const MEBIBYTE = 1 << 20;

/** Writing and checking a long log, as whole processes, beside `dd` and the peers. */
export const longLog: Section = async ({ workbench, rounds, launches, peerSpeeds }) => {
  workbench.write("kiln", KILN);
  let bytes = 0;
  // The file before is removed first: freeing a gigabyte is no part of writing one.
  const write = async (length: number): Promise<Cost> => {
    workbench.remove(LOG);
    const run = await workbench.stock(`kiln 100 --max-launches ${length} --quiet`, { watchesMemory: true });
    bytes = statSync(workbench.path(LOG)).size;
    return run;
  };
  const check = (): Promise<Cost> => workbench.stock(`check kiln ${LOG} --quiet`, { watchesMemory: true });
  const dd = (): Promise<Cost> => {
    workbench.remove(LOG);
    const blocks = Math.ceil(bytes / MEBIBYTE);
    return workbench.run(["dd", "if=/dev/zero", `of=${LOG}`, `bs=${MEBIBYTE}`, `count=${blocks}`]);
  };
  // A virtual machine's host takes back page cache that lies free, and fetching it anew can treble a
  // run. So each writer runs back to back, and its fastest run counts.
  const costs = {
    ...(await inTurns(rounds, { writeShort: () => write(launches / 10), checkShort: check }, fastest)),
    ...(await inTurns(rounds, { write: () => write(launches) }, fastest)),
    ...(await inTurns(rounds, { check }, fastest)),
    ...(await inTurns(rounds, { dd }, fastest)),
  };
  workbench.remove(LOG);

  const perSecond = launches / costs.write.seconds;
  const [long, short] = [launches, launches / 10].map((length) => `${length / 1e6} M launches`);
  const figures: Figure[] = [
    { name: `write ${long} (${Math.round(bytes / 1e6)} MB)`, value: costs.write.seconds, unit: "s" },
    { name: "launches written", value: perSecond / 1e6, unit: "M/s" },
    { name: "dd, as many bytes", value: costs.dd.seconds, unit: "s" },
    {
      name: "writing speed against dd",
      value: (100 * costs.dd.seconds) / costs.write.seconds,
      unit: "%",
      atLeast: 75,
    },
    // The two runs start alike, and differ by nine tenths of the long log.
    {
      name: "the same without start-up and search",
      value: (100 * 0.9 * costs.dd.seconds) / (costs.write.seconds - costs.writeShort.seconds),
      unit: "%",
    },
    { name: `memory to write ${short}`, value: costs.writeShort.megabytes, unit: "MB", atMost: 150 },
    { name: `memory to write ${long}`, value: costs.write.megabytes, unit: "MB", atMost: 150 },
    { name: `check ${long}`, value: costs.check.seconds, unit: "s" },
    {
      name: "checking time against writing",
      value: costs.check.seconds / costs.write.seconds,
      unit: "x",
      atMost: 2,
    },
    { name: `memory to check ${short}`, value: costs.checkShort.megabytes, unit: "MB", atMost: 150 },
    { name: `memory to check ${long}`, value: costs.check.megabytes, unit: "MB", atMost: 150 },
  ];
  for (const { peer, perSecond: theirs, megabytes } of await peerSpeeds()) {
    figures.push(
      { name: `launches written by ${peer.name}`, value: theirs / 1e6, unit: "M/s" },
      { name: `memory of ${peer.name}`, value: megabytes, unit: "MB" },
      { name: `writing speed against ${peer.name}`, value: perSecond / theirs, unit: "x", atLeast: 15 },
    );
  }
  return figures;
};
