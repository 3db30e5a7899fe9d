/// <reference lib="dom" />

import { after, exclude, include, prepend } from "@hookmix/core";
import { explain } from "@hookmix/core/inspect";
import { defineElement, followingPerFrame } from "@hookmix/browser";
import { Grid, Sunrise, TitleBar, Window } from "./window.ts";

defineElement("canvas-window", Window);
const view = document.querySelector<Window>("canvas-window")!;
const field = (id: string): HTMLInputElement => document.querySelector(`#${id}`)!;

followingPerFrame(Window, ["background=", "text="], function redraw(window) {
  window.redraw();
});
after(Window, "paint", function countRedraws() {
  field("redraws").value = String(Number(field("redraws").value) + 1);
});

function showOrder(): void {
  field("explain").textContent = `${explain(Window, "text=")}\n\n${explain(Window, "paint")}`;
}

for (const name of ["background", "text"] as const) {
  view[name] = field(name).value;
  field(name).addEventListener("input", () => view[name] = field(name).value);
}

for (const [add, mixin] of [[include, Grid], [include, Sunrise], [prepend, TitleBar]] as const) {
  const toggle = field(mixin.name);
  // A browser may restore a ticked box on reload, but the mixin is off again.
  toggle.checked = false;
  toggle.addEventListener("change", () => {
    if (toggle.checked) add(Window, mixin);
    else exclude(Window, mixin);
    view.redraw();
    showOrder();
  });
}
showOrder();
