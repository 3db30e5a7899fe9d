import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { npmFolder, tool } from "../runtimes/install.ts";
import { linkModule, stage } from "../runtimes/stage.ts";

const PEERS: Readonly<Record<string, string>> = {
  tapable: "2.3.6",
  kareem: "3.4.1",
  hookable: "6.1.2",
  "before-after-hook": "4.0.0",
  "@feathersjs/hooks": "0.9.0",
  mixwith: "0.1.1",
  "ts-mixer": "6.0.4",
  polytype: "0.17.0",
  "class-validator": "0.15.1",
  sequelize: "6.37.8",
};

export interface Bench {
  /** A compiled copy of the workspace, with the peers installed. */
  readonly root: string;
  readonly runtimes: readonly string[];
  readonly rounds: number;
  /** Runs a script with `gc` exposed, and gives its output. */
  run(runtime: string, script: string, args?: string[]): string;
}

function commandOf(runtime: string): string[] {
  const commands: Record<string, () => string[]> = {
    Deno: () => [Deno.execPath(), "run", "-A", "--v8-flags=--expose-gc"],
    Node: () => [tool("node"), "--expose-gc"],
    Node20: () => [tool("node20"), "--expose-gc"],
    Bun: () => [tool("bun"), "--expose-gc"],
  };
  if (!Object.hasOwn(commands, runtime)) {
    throw new TypeError(`Unknown runtime "${runtime}"; use ${Object.keys(commands).join(", ")}`);
  }
  return commands[runtime]!();
}

export function setUp(root: string, runtimes: readonly string[], rounds: number): Bench {
  stage(root, "js");
  const peers = npmFolder("peers", PEERS);
  for (const name of Object.keys(PEERS)) linkModule(root, name, join(peers, "node_modules", name));
  const run = (runtime: string, script: string, args: string[] = []): string => {
    const [command, ...flags] = commandOf(runtime);
    const env = { ...Deno.env.toObject(), NO_COLOR: "1" };
    return execFileSync(command!, [...flags, script, ...args], {
      cwd: root,
      env,
      encoding: "utf8",
    });
  };
  return { root, runtimes, rounds, run };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}
