// A window that redraws itself after each change, with no call to redraw() in its setters.

import { following } from "@hookmix/core";

class Window {
  redraws = 0;
  #background = "white";
  #text = "";

  get background(): string {
    return this.#background;
  }
  set background(colour: string) {
    this.#background = colour;
  }

  get text(): string {
    return this.#text;
  }
  set text(text: string) {
    this.#text = text;
  }

  redraw(): void {
    this.redraws++;
    console.log(`  redraw: "${this.text}" on ${this.background}`);
  }
}

following(Window, ["background=", "text="], (window, { method, args, result }) => {
  console.log(`hook saw method ${method}, args ${JSON.stringify(args)}, result ${result}`);
  window.redraw();
});

const window = new Window();
console.log(`redraws: ${window.redraws}`);
window.background = "navy";
console.log(`redraws: ${window.redraws}`);
window.text = "Hello";
console.log(`redraws: ${window.redraws}`);
