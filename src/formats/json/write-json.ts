const WIDTH = 110;

/** JSON in which Maps are objects, and whatever fits on a line stays on one. */
export function writeJson(document: Map<string, unknown>): string {
  return `${spread(document, "")}\n`;
}

type Container = Map<string, unknown> | unknown[];

function isContainer(value: unknown): value is Container {
  return value instanceof Map || Array.isArray(value);
}

function spread(container: Container, indent: string): string {
  const inner = `${indent}  `;
  const lines = Array.from(labelled(container), ([label, value]) => {
    const line = inline(value, WIDTH - inner.length - label.length - 1);
    return inner + label + (line ?? spread(value as Container, inner));
  });
  const [open, close] = container instanceof Map ? "{}" : "[]";
  return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}

/** Undefined when a list or an object with something in it needs more than `room`. */
function inline(value: unknown, room: number): string | undefined {
  if (!isContainer(value)) return JSON.stringify(value);
  let body = "";
  for (const [label, member] of labelled(value)) {
    const text = inline(member, room - body.length);
    body += `${body && ", "}${label}${text}`;
    if (text === undefined || body.length + (value instanceof Map ? 4 : 2) > room) return undefined;
  }
  if (Array.isArray(value)) return `[${body}]`;
  return body ? `{ ${body} }` : "{}";
}

function* labelled(container: Container): Generator<[string, unknown]> {
  for (const [key, value] of container.entries()) {
    yield [typeof key === "string" ? `${JSON.stringify(key)}: ` : "", value];
  }
}
