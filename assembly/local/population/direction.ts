// A backward pass is a forward pass in mirrored time: its cycle 0 is the anchor, and it counts down from there.

export let backward = false;
export let anchor = 0;

export function faceForward(): void {
  backward = false;
  anchor = 0;
}

export function faceBackward(from: i32): void {
  backward = true;
  anchor = from;
}
