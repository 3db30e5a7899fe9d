// What users of JSR's npm packages read: the output of `deno pack`, with nothing patched.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { withPacked } from "../../tools/build/pack.ts";
import { PACKAGES } from "../../tools/build/packages.ts";
import { npmFolder, tool } from "../../tools/runtimes/install.ts";
import { ROOT, run } from "../helpers/commands.ts";
import { withFolder, writeFiles } from "../helpers/files.ts";
import { read, writeTypeFixtures } from "./trial.ts";

const STRICT = ["--strict", "--module", "nodenext", "--target", "es2022"];

/** For each mistake: the most characters that its error may have, and how that starts. */
const ERRORS: [number, string][] = [
  [200, `Argument of type '"nmae"' is not assignable to parameter of type '"`],
  [200, "Object literal may only specify known properties, but 'presense' does not exist"],
  [150, "Object literal may only specify known properties, and 'nmae' does not exist"],
  [600, "No overload matches this call."],
  [900, "No overload matches this call."],
  [400, "Argument of type 'typeof Helper' is not assignable to parameter of type"],
  [600, "Argument of type '<Defaults extends object>(defaults: Defaults) =>"],
  [150, `Argument of type '"gret"' is not assignable to parameter of type`],
  [450, "Argument of type '() => Promise<void>' is not assignable"],
  [1300, "No overload matches this call."],
  [150, `Argument of type '"nmae"' is not assignable to parameter of type`],
];

function assertErrors(tsc: string, cwd: string): void {
  const { stdout } = spawnSync(tsc, [...STRICT, "--noEmit", "mistakes.ts"], { cwd });
  const errors = String(stdout).split(/^mistakes\.ts.*?error TS\d+: /m).slice(1);
  assertEquals(errors.length, ERRORS.length, String(stdout));
  for (const [at, [most, start]] of ERRORS.entries()) {
    const error = errors[at]!;
    assert(error.startsWith(start) && error.length <= most, `${error.length}: ${error}`);
    assert(!error.includes("~"), error);
  }
  assertEquals(
    new Set(errors[0]!.match(/(?<=")[~\w]+(?=")/g)),
    new Set(["nmae", "name", "email", "age", "joinedAt"]),
  );
}

function assertDeclarations(cwd: string): void {
  const text = readFileSync(join(cwd, "out/concerns.d.ts"), "utf8");
  assertEquals(text.match(/.*\bany\b.*/g), null);
  for (const name of ["SoftDelete", "Versioned", "Archivable"]) {
    const { length } = text.split("export ").find((each) => each.includes(`const ${name}:`))!;
    assert(length < 2048, `${name} has ${length} characters`);
  }
}

/** What an editor shows over the first call of each name. */
function hoversOf(typescript: string, file: string, names: string[]): string[] {
  const ts = createRequire(import.meta.url)(typescript);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name: string) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const text = readFileSync(file, "utf8");
  return names.map((name) => service.getQuickInfoAtPosition(file, text.indexOf(`${name}(`)))
    .map((info) => ts.displayPartsToString(info.displayParts));
}

Deno.test("the packed declarations", (t) =>
  withFolder({ "package.json": '{ "type": "module" }' }, async (cwd) => {
    for (const each of PACKAGES.slice(0, 2)) {
      const to = join(cwd, "node_modules", each.name);
      withPacked(each, (folder) => cpSync(folder, to, { recursive: true }));
    }
    cpSync(join(ROOT, "tests/fixtures/published"), cwd, { recursive: true });
    const fixtures = writeTypeFixtures(cwd, [
      "hooks",
      "mixins",
      "concerns",
      "honest",
      "input",
      "writing",
    ]);
    const library = writeTypeFixtures(cwd, ["library"]);
    const older = join(npmFolder("typescript5", { typescript: "5.9.3" }), "node_modules");

    for (const [version, tsc] of [["5.9", join(older, ".bin/tsc")], ["7", tool("tsc")]] as const) {
      const check = (...args: string[]) => run(tsc, [...STRICT, ...args], { cwd });
      await t.step(`hold the type fixtures in tsc ${version}`, async () => {
        await check("--lib", "esnext,dom", "--noEmit", ...fixtures);
      });
      await t.step(`give a library short declarations under ES2022 in tsc ${version}`, async () => {
        await check("--declaration", "--outDir", "out", "concerns.ts", ...library);
        assertDeclarations(cwd);
        writeFiles(cwd, { "out/user.ts": read("tests/fixtures/published/user.ts") });
        await check("--declaration", "--outDir", "used", "out/user.ts");
      });
      await t.step(`explain common mistakes in tsc ${version}`, () => assertErrors(tsc, cwd));
    }

    await t.step("have short hovers", () => {
      const names = ["build", "assign", "accept", "validates"];
      const hovers = hoversOf(join(older, "typescript"), join(cwd, "mistakes.ts"), names);
      for (const hover of hovers) assert(hover.includes("User") && hover.length < 350, hover);
    });
  }));
