// Has a whole suite run on the compiled path.
import { compileHooks } from "@hookmix/core/compile";

if (!compileHooks().active) throw new Error("Hooks are not compiled");
