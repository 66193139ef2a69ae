// The runtime hands out memory from the top of one stack, and can take back its last block only.
// A search builds thousands of solvers, so it frees each one whole by making it that block.

const BLOCK_HEADER: usize = 4;

export function markArena(): usize {
  return heap.alloc(0);
}

/** Frees all that was allocated since `mark`. No older object may have grown meanwhile. */
export function releaseArena(mark: usize): void {
  const top = heap.alloc(0);
  heap.free(top);
  store<usize>(mark - BLOCK_HEADER, top - BLOCK_HEADER - mark);
  heap.free(mark);
}
