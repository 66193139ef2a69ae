/** More blocks than this, one above the other, are too thin to tell apart. */
const MOST_AT_ONCE = 96;

interface Block {
  x0: number;
  x1: number;
  units: number;
}

interface Room {
  level: number;
  units: number;
}

/**
 * Gives each block a level so that none overlap and none pass `height`, which must cover the units
 * in use at any time. A block that finds no room in one piece is split. Undefined when too crowded.
 */
export function stack<Item extends Block>(blocks: Item[], height: number): (Item & Room)[] | undefined {
  const placed: (Item & Room)[] = [];
  let running: (Item & Room)[] = [];
  for (const block of blocks.toSorted((a, b) => a.x0 - b.x0 || b.x1 - a.x1)) {
    if (block.x0 === block.x1) {
      placed.push({ ...block, level: 0 });
      continue;
    }
    running = running.filter(({ x1 }) => x1 > block.x0).sort((a, b) => a.level - b.level);
    if (running.length > MOST_AT_ONCE) return undefined;
    for (const room of takeRooms(block.units, freeRooms(running, height))) {
      const piece = { ...block, ...room };
      placed.push(piece);
      running.push(piece);
    }
  }
  return placed;
}

function freeRooms(taken: Room[], height: number): Room[] {
  const rooms: Room[] = [];
  let level = 0;
  for (const next of [...taken, { level: height, units: 0 }]) {
    if (next.level > level) rooms.push({ level, units: next.level - level });
    level = next.level + next.units;
  }
  return rooms;
}

function takeRooms(units: number, rooms: Room[]): Room[] {
  const whole = rooms.find((room) => room.units >= units);
  if (whole) return [{ level: whole.level, units }];
  let left = units;
  return rooms.flatMap((room) => {
    const part = Math.min(left, room.units);
    left -= part;
    return part > 0 ? [{ level: room.level, units: part }] : [];
  });
}
