import { InputError } from "../../model/input-error.js";
import { MAX_FILE_BYTES } from "../../model/limits.js";
import { decodeText, detectUtf16 } from "../decode.js";
import { type Decisions, parseDecisions } from "../result-json.js";
import type { LogSink } from "./line-block.js";
import { LogReader } from "./log-reader.js";

/** How much of a file is awaited before its encoding and form are told. */
const HEAD = 4096;

/** Reads a schedule of unknown encoding and form: a log goes to the sink as it comes, JSON is kept. */
export class ScheduleReader {
  private reader: LogReader | undefined;
  private form: "log" | "json" | undefined;
  /** Copies of the first chunks, and of all chunks of a JSON result. */
  private held: Uint8Array[] = [];
  private heldSize = 0;
  private utf16: TextDecoder | undefined;

  constructor(
    private readonly sink: LogSink,
    private readonly file: string | undefined,
  ) {}

  /** Keeps no reference to `chunk`. Returns false once the sink has stopped the reading. */
  push(chunk: Uint8Array): boolean {
    if (this.form === "log") return this.pushLog(chunk);
    if (this.form === "json") return this.hold(chunk);
    const missing = HEAD - this.heldSize;
    this.hold(chunk.subarray(0, missing));
    return this.heldSize < HEAD || (this.begin() && this.push(chunk.subarray(missing)));
  }

  /** The decisions in a JSON result; undefined for a log. */
  end(): Decisions | undefined {
    if (!this.form && !this.begin()) return undefined;
    if (this.form === "json") return parseDecisions(this.joinHeld(), { file: this.file });
    if (this.utf16) this.log.push(new TextEncoder().encode(this.utf16.decode()));
    this.log.end();
    return undefined;
  }

  private get log(): LogReader {
    this.reader ??= new LogReader(this.sink, this.file);
    return this.reader;
  }

  private begin(): boolean {
    const { file } = this;
    const head = this.joinHeld();
    const encoding = detectUtf16(head);
    // The head may end within a character, which this decoder holds back.
    const text = decodeText(new TextDecoder(encoding).decode(head, { stream: true }), { file });
    const start = text.replace(/[\s\u200b]+/g, "");
    if (!start && head.length < HEAD) {
      throw new InputError("the file is empty", { file, hint: "expected a log or a JSON result" });
    }
    this.form = /^(?:\{|\[[{\]])/.test(start) ? "json" : "log";
    if (this.form === "json") return true;
    if (encoding) this.utf16 = new TextDecoder(encoding);
    return this.pushLog(head);
  }

  private pushLog(chunk: Uint8Array): boolean {
    if (!this.utf16) return this.log.push(chunk);
    return this.log.push(new TextEncoder().encode(this.utf16.decode(chunk, { stream: true })));
  }

  private hold(chunk: Uint8Array): true {
    this.heldSize += chunk.length;
    if (this.heldSize > MAX_FILE_BYTES) {
      const limit = `${MAX_FILE_BYTES / 2 ** 20} MiB`;
      throw new InputError(`the JSON result is larger than the limit of ${limit}`, {
        file: this.file,
        hint: "a log may have any size",
      });
    }
    this.held.push(new Uint8Array(chunk));
    return true;
  }

  private joinHeld(): Uint8Array {
    const whole = new Uint8Array(this.heldSize);
    let at = 0;
    for (const chunk of this.held) {
      whole.set(chunk, at);
      at += chunk.length;
    }
    this.held = [whole];
    return whole;
  }
}
