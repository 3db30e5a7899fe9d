// Mounts the components of docs/frameworks.md, which recipes_test.ts has written beside this file.

import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { mount, unmount } from "svelte";
import { mix } from "@hookmix/core";
import { attributes } from "@hookmix/concerns";
import ReactProfile from "./profile.jsx";
import SvelteProfile from "./profile.svelte.js";

class User extends mix(attributes({ name: "Ann", age: 30 })) {}

const VIEWS = {
  React(target, user) {
    const root = createRoot(target);
    root.render(createElement(ReactProfile, { user }));
    return () => root.unmount();
  },
  Svelte(target, user) {
    const component = mount(SvelteProfile, { target, props: { user } });
    return () => unmount(component);
  },
};

export const user = new User();

/** Gives the function that takes the view away. */
export function show(view) {
  return VIEWS[view](document.body.appendChild(document.createElement("output")), user);
}
