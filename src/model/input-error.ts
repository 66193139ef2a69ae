export interface Location {
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
  /** The text of the line at fault. */
  excerpt?: string;
  /** The field at fault in a JSON document or a model, such as `processes[2].delay`. */
  path?: string;
}

/** A fault in what the user gave. `message` is the cause alone. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly excerpt?: string;
  readonly path?: string;
  /** How to mend it. */
  readonly hint?: string;

  constructor(message: string, details: Location & { hint?: string } = {}) {
    super(message);
    this.file = details.file;
    this.line = details.line;
    this.column = details.column;
    this.excerpt = details.excerpt;
    this.path = details.path;
    this.hint = details.hint;
  }
}
