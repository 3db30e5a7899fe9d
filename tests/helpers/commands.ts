import { assert } from "@std/assert";
import { ROOT } from "../../tools/build/packages.ts";

export { ROOT };

/** The flags with which the test task resolves `@std`, for a nested Deno that needs it. */
export const DENO_FLAGS: string[] = JSON.parse(Deno.env.get("HOOKMIX_DENO_FLAGS") ?? "[]");

export interface Outcome {
  code: number;
  out: string;
  err: string;
}

export interface Where {
  cwd?: string;
  env?: Record<string, string>;
}

export async function attempt(
  command: string,
  args: string[],
  where: Where = {},
): Promise<Outcome> {
  const { code, stdout, stderr } = await new Deno.Command(command, {
    args,
    cwd: where.cwd ?? ROOT,
    env: { NO_COLOR: "1", ...where.env },
    stdin: "null",
  }).output();
  const decoder = new TextDecoder();
  return { code, out: decoder.decode(stdout), err: decoder.decode(stderr) };
}

/** Runs a command that must succeed, and gives its standard output. */
export async function run(command: string, args: string[], where?: Where): Promise<string> {
  const { code, out, err } = await attempt(command, args, where);
  assert(code === 0, `${command} ${args.join(" ")} exited with ${code}\n${out}\n${err}`);
  return out;
}

export function deno(args: string[], where?: Where): Promise<string> {
  return run(Deno.execPath(), args, where);
}
