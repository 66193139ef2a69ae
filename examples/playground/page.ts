export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function say(id: string, text: string, tone: "good" | "bad" | "plain" = "plain"): void {
  element(id).textContent = text;
  element(id).dataset.tone = tone;
}

export function addWarning(list: string, message: string): void {
  element(list).append(Object.assign(document.createElement("li"), { textContent: `Warning: ${message}` }));
}

export function number(value: number): string {
  return value.toLocaleString("en");
}
