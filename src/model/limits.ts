// Input past these limits is refused before it can exhaust memory. Each is far above real use.

/** The size of a model or a JSON result. A log is streamed and may have any size. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** Characters in one line of a format other than JSON. */
export const MAX_LINE_LENGTH = 4_000_000;

/** Characters in one name. */
export const MAX_NAME_LENGTH = 1000;

export const MAX_PROCESSES = 1_000_000;

export const TOO_MANY_PROCESSES = `there are more processes than the limit of ${MAX_PROCESSES}`;

export const MAX_STOCKS = 2_000_000;

/** Arrays and objects inside each other. */
export const MAX_JSON_DEPTH = 64;

/** Arrays and objects in all. An empty one takes 3 bytes of a file and about 200 of memory. */
export const MAX_JSON_CONTAINERS = 4_000_000;

/** Entries of a schedule that has to be held whole: a plan's, or a log to start from. */
export const MAX_ENTRIES = 2_000_000;
