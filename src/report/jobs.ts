import { addTo } from "../model/lists.js";
import type { Process } from "../model/model.js";
import { COLOURS } from "./charts/data.js";
import type { Link } from "./links.js";

/**
 * The processes in the groups that share a colour. In a shop, that is the tasks of one
 * job. Where there are few processes, or all hang together, each stands alone.
 */
export function findJobs(processes: Process[], links: Link[]): Process[][] {
  const alone = processes.map((process) => [process]);
  if (processes.length <= COLOURS) return alone;
  const neighbours = new Map<Process, Process[]>();
  for (const [before, after] of links) {
    addTo(neighbours, before, after);
    addTo(neighbours, after, before);
  }
  const rank = new Map(processes.map((process, index) => [process, index]));
  const unseen = new Set(processes);
  const jobs: Process[][] = [];
  for (const first of unseen) {
    const job = [first];
    unseen.delete(first);
    for (const member of job) {
      for (const next of neighbours.get(member) ?? []) if (unseen.delete(next)) job.push(next);
    }
    jobs.push(job.sort((a, b) => (rank.get(a) as number) - (rank.get(b) as number)));
  }
  return jobs.some((job) => job.length > processes.length * 0.75) ? alone : jobs;
}
