import { Floats, newFloats } from "../../common/memory";
import { tasks, ways } from "./plan";
import { beginTrimming, trimEntry } from "./record";
import { commit, nextPicks, picked } from "./schedule";
import { forgetMarks, resetState } from "./state";

/** The best schedule from elsewhere: for each entry its cycle, way and count, then the places of its options. */
let injected: Floats = newFloats(0);
export let injectedLength = 0;
export let isInjectionNew = false;

export function inject(numbers: Floats, length: i32): void {
  injected = numbers;
  injectedLength = length;
  isInjectionNew = true;
}

/** Makes the injected schedule the state's. */
export function bookInjected(): void {
  isInjectionNew = false;
  resetState();
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index];
    if (task.isDemand) commit(task.firstWay, ways[task.firstWay].earliest, task.least);
  }
  for (let at = 0; at < injectedLength; forgetMarks()) {
    const entry = at;
    const way = ways[<i32>injected[entry + 1]];
    let slot = nextPicks(way);
    at += 3;
    for (let p = 0; p < way.picks.length; p++) {
      for (let left = way.picks[p].count; left > 0; left--)
        picked[slot++] = way.picks[p].options[<i32>injected[at++]];
    }
    commit(<i32>injected[entry + 1], injected[entry], injected[entry + 2]);
  }
}

/** Records the injected schedule without its needless launches. */
export function trimInjected(): void {
  bookInjected();
  beginTrimming();
  while (trimEntry()) forgetMarks();
}
