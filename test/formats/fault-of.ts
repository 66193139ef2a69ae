import { InputError } from "../../src/index.js";

/** The InputError that `read` must throw. */
export function faultOf(read: () => unknown): InputError {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("the input was accepted");
}
