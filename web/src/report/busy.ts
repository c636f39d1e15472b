// A bar of progress with a button that stops the work.

import { button, element } from "../dom.ts";

export class Busy {
  readonly element: HTMLElement;
  private readonly bar = element("progress");
  private timer: number | undefined;

  constructor(words: string, onStop: () => void) {
    this.element = element("p", { className: "busy", hidden: true });
    this.element.append(element("label", {}, words, " ", this.bar), button("Stop", onStop));
  }

  /** Work that ends within so many milliseconds shows no bar. */
  start(delay: number): void {
    this.bar.removeAttribute("value");
    this.timer ??= window.setTimeout((): void => {
      this.element.hidden = false;
    }, delay);
  }

  readonly advance = (share: number): void => {
    this.bar.value = share;
  };

  end(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.element.hidden = true;
  }
}
