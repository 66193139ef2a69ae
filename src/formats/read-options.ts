export interface ReadOptions {
  /** The name that errors give the input. */
  file?: string;
  /** Called every few milliseconds while a large input is read. Throwing from it ends the reading. */
  onProgress?(): void;
  /** Called for what can be read, but is almost surely a slip or had to be guessed. */
  onWarning?(message: string): void;
}

export const READ_OPTIONS: (keyof ReadOptions)[] = ["file", "onProgress", "onWarning"];

const CHARACTERS_BETWEEN_CALLS = 1 << 17;

/** Takes the offsets that a reader has reached, and calls `onProgress` when it is due. */
export function pacer({ onProgress }: ReadOptions): (offset: number) => void {
  let due = CHARACTERS_BETWEEN_CALLS;
  return (offset) => {
    if (offset < due) return;
    due = offset + CHARACTERS_BETWEEN_CALLS;
    onProgress?.();
  };
}
