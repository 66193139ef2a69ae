/** The address of an AssemblyScript `StaticArray`. */
export type Pointer = number;

/** What every engine exports, from assembly/common/memory.ts. */
interface Allocator {
  memory: WebAssembly.Memory;
  newInts(length: number): Pointer;
  newFloats(length: number): Pointer;
}

/** An engine's bytes, or their base64. */
type Code = string | Uint8Array<ArrayBuffer>;

const compiled = new Map<Code, WebAssembly.Module>();

function compile(code: Code): WebAssembly.Module {
  let module = compiled.get(code);
  if (!module) {
    try {
      module = new WebAssembly.Module(typeof code === "string" ? decode(code) : code);
    } catch (error) {
      refuseWithoutSimd();
      throw error;
    }
    compiled.set(code, module);
  }
  return module;
}

/** A module with one function, whose one local is a vector. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

function refuseWithoutSimd(): void {
  if (globalThis.WebAssembly?.validate(new Uint8Array(SIMD_PROBE))) return;
  const missing = globalThis.WebAssembly
    ? "WebAssembly's SIMD instructions (on x86-64 they need SSE4.1)"
    : "WebAssembly";
  throw Object.assign(new Error(`this JavaScript engine lacks ${missing}`), { name: "SearchError" });
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Where there is one, it is far faster than the loop below.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** One engine with a memory of its own, so that searches cannot disturb each other. */
export class Instance<Exports> {
  readonly exports: Exports & Allocator;

  constructor(code: Code) {
    this.exports = new WebAssembly.Instance(compile(code)).exports as unknown as Exports & Allocator;
  }

  putInts(values: ArrayLike<number>): Pointer {
    const pointer = this.exports.newInts(values.length);
    this.ints(pointer).set(values);
    return pointer;
  }

  putFloats(values: ArrayLike<number>): Pointer {
    const pointer = this.exports.newFloats(values.length);
    this.floats(pointer).set(values);
    return pointer;
  }

  /** A view that the next call into the engine may detach: copy what must last. */
  ints(pointer: Pointer, length = this.byteLength(pointer) / 4): Int32Array {
    return new Int32Array(this.exports.memory.buffer, pointer >>> 0, length);
  }

  /** A view that the next call into the engine may detach: copy what must last. */
  floats(pointer: Pointer, length = this.byteLength(pointer) / 8): Float64Array {
    return new Float64Array(this.exports.memory.buffer, pointer >>> 0, length);
  }

  /** AssemblyScript keeps an object's size in the four bytes before it. */
  private byteLength(pointer: Pointer): number {
    return new Uint32Array(this.exports.memory.buffer, (pointer >>> 0) - 4, 1)[0];
  }
}
