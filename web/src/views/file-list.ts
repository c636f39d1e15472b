// The list of dropped files, each with what it is for.

import type { Desk } from "../desk.ts";
import { button, byId, counted, element, onClick } from "../dom.ts";
import { offerBack } from "../notices.ts";
import { type DroppedFile, type Files, type Use, USES } from "../store/files.ts";

function useChooser(files: Files, name: string, file: DroppedFile): HTMLSelectElement {
  const select = element("select", { ariaLabel: `What ${name} is for` });
  for (const [value, words] of Object.entries(USES)) select.append(element("option", { value }, words));
  select.value = file.use;
  select.addEventListener("change", (): void => {
    const changed: [string, DroppedFile][] = [[name, { ...file, use: select.value as Use }]];
    // Only one file of rates can hold.
    for (const [other, kept] of files.dropped) {
      if (select.value === "rates" && kept.use === "rates") changed.push([other, { ...kept, use: "unchecked" }]);
    }
    void files.set(changed);
  });
  return select;
}

export function setUpFileList(desk: Desk): void {
  const files = desk.tablets;
  const list = byId("files", HTMLElement);
  const remove = (names: string[]): void => {
    const removed = [...files.dropped].filter(([name]): boolean => names.includes(name));
    void files.remove(names);
    const what = names.length === 1 ? `${names.join("")} is` : `${counted(names.length, "file")} are`;
    // A file that has since been dropped under the same name stays.
    offerBack(`${what} removed.`, (): Promise<void> =>
      files.set(removed.filter(([name]): boolean => !files.dropped.has(name))),
    );
  };
  const draw = (): void => {
    const focused = list.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
    list.replaceChildren();
    for (const name of [...files.dropped.keys()].sort()) {
      const file = files.dropped.get(name);
      if (file === undefined) continue;
      const show = button(name, desk.showText.bind(desk, name), `Show ${name}`);
      const use = useChooser(files, name, file);
      list.append(element("li", {}, show, use, button("Remove", remove.bind(undefined, [name]), `Remove ${name}`)));
      if (use.ariaLabel === focused) use.focus();
    }
    const removeAll = byId("remove-files", HTMLElement);
    removeAll.hidden = files.dropped.size < 2;
    removeAll.textContent = `Remove all ${counted(files.dropped.size, "file")}`;
  };
  onClick("remove-files", (): void => {
    remove([...files.dropped.keys()]);
  });
  files.addEventListener("change", draw);
  draw();
}
