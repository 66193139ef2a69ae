// The checker's replay of a classic model. It shares nothing with the searches but the allocator.

export { newFloats, newInts } from "../common/memory";
export { advance, busyUntil, failure, jump, launch, present, replay, setUp } from "./ledger";
