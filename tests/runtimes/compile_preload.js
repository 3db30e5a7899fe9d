// Has a whole suite run on the compiled path.
import { compileHooks } from "@hookmix/core/compile";

if (!compileHooks().active) throw new Error("Hooks are not compiled");

// Tests call a method only a few times, so none may wait to be compiled.
globalThis[Symbol.for("hookmix.state.1")].compiler.atOnce = Infinity;
