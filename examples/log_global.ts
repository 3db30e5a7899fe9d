// Logs every call of a global function, then stops.

import { after } from "@hookmix/core";

const hook = after(globalThis, "encodeURIComponent", (_global, { method, args, result }) => {
  console.log(`${method}(${JSON.stringify(args[0])}) gave ${result}`);
});

encodeURIComponent("fish & chips");
encodeURIComponent("100%");

hook.remove();
console.log(`no longer logged: ${encodeURIComponent("a/b")}`);
