// The bundled programs, by topic.

import { credits } from "../../generated/docs.ts";
import type { Desk } from "../desk.ts";
import { button, byId, element } from "../dom.ts";

export function setUpPrograms(desk: Desk): void {
  const view = byId("program-list", HTMLElement);
  for (const { heading, programs } of desk.about.topics) {
    const list = element("ul");
    for (const { name, title } of programs) {
      const open = button(title, (): void => {
        desk.open(name);
      });
      list.append(element("li", {}, open, element("p", {}, element("code", {}, name), " · ", credits[name] ?? "")));
    }
    view.append(element("h2", {}, heading), list);
  }
}
