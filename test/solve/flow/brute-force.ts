// Visits every state of a classic model, one launch or one cycle at a time.

const MOST_STATES = 2500;

/** The best `[...goals negated, end]`; null when there is no schedule; undefined when too large to tell. */
export function bruteForce(model, horizon = Infinity) {
  const goals = model.goals.filter((goal) => goal !== "time");
  const start = Object.fromEntries(model.stocks.map(({ name, quantity }) => [name, quantity]));
  const queue = [{ now: 0, stock: start, running: [] }];
  const seen = new Set();
  const visit = (state) => {
    const running = state.running.map(({ index, due }) => `${index}@${due - state.now}`).sort();
    const key = JSON.stringify([state.now, Object.values(state.stock), running]);
    if (!seen.has(key)) queue.push(state);
    seen.add(key);
  };
  let best = null;
  for (const { now, stock, running } of queue) {
    if (queue.length > MOST_STATES) return undefined;
    const affordable = model.processes.filter(({ needs }) =>
      needs.every((need) => stock[need.stock] >= need.quantity),
    );
    if (running.length === 0 && (goals.length > 0 || affordable.length === 0)) {
      const score = [...goals.map((goal) => 0 - stock[goal]), now];
      if (!best || compare(score, best) < 0) best = score;
    }
    for (const process of affordable.filter(({ delay }) => now + delay <= horizon)) {
      const launch = { index: model.processes.indexOf(process), due: now + process.delay };
      visit(advance(model, now, add(stock, process.needs, -1), [...running, launch]));
    }
    if (running.length > 0) visit(advance(model, now + 1, stock, running));
  }
  return best;
}

function advance(model, now, stock, running) {
  const finished = running.filter(({ due }) => due <= now);
  return {
    now,
    stock: finished.reduce((levels, { index }) => add(levels, model.processes[index].results, 1), stock),
    running: running.filter(({ due }) => due > now),
  };
}

function add(stock, amounts, sign) {
  const levels = { ...stock };
  for (const amount of amounts) levels[amount.stock] += sign * amount.quantity;
  return levels;
}

export function compare(a, b) {
  return a.map((value, level) => value - b[level]).find((difference) => difference !== 0) ?? 0;
}
