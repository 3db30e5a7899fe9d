import { assertEquals } from "@std/assert";
import { exitCallbacks } from "@hookmix/concerns/adapter";

Deno.test("removing an exit callback that has run leaves the others to run", () => {
  const log: unknown[] = [];
  let exit = () => {};
  const atExit = exitCallbacks<[]>((run) => exit = run, (error) => log.push(error));
  atExit(() => log.push("first"));
  const last = atExit(() => {
    log.push("last");
    last.remove();
  });
  exit();
  assertEquals(log, ["last", "first"]);
});
