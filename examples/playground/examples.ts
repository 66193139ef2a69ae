/// <reference types="vite/client" />

const files = import.meta.glob<string>(["../*.stock", "../plans/*.json"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Lists the example files in `menu` and calls `open` with the one picked, starting with the first. */
export function offerExamples(menu: HTMLSelectElement, open: (name: string, text: string) => void): void {
  const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
  for (const [label, extension] of [
    ["Configs", ".stock"],
    ["Plans", ".json"],
  ]) {
    const group = menu.appendChild(Object.assign(document.createElement("optgroup"), { label }));
    for (const path of Object.keys(files)) {
      if (path.endsWith(extension)) group.append(new Option(nameOf(path), path));
    }
  }
  const openPicked = (): void => open(nameOf(menu.value), files[menu.value]);
  menu.addEventListener("change", openPicked);
  // The option before it is the menu's caption, for when the user has opened a file.
  menu.selectedIndex = 1;
  openPicked();
}
