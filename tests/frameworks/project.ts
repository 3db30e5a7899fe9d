// A user's project outside the workspace: the packed tarballs beside real libraries from npm.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGES, ROOT } from "../../tools/build/packages.ts";
import { npmFolder } from "../../tools/runtimes/install.ts";

const LIBRARIES = {
  "@babel/core": "7.29.21",
  "@babel/preset-env": "7.29.20",
  "@babel/runtime": "7.29.20",
  "@nestjs/common": "12.7.2",
  "@nestjs/core": "12.7.0",
  "@nestjs/platform-express": "12.6.3",
  "@react-native/babel-preset": "0.89.1",
  "@swc/core": "1.16.31",
  arktype: "3.0.7",
  bluebird: "3.7.2",
  "drizzle-orm": "0.45.4",
  eslint: "10.17.0",
  execa: "10.2.1",
  express: "5.3.0",
  "fs-extra": "11.4.1",
  got: "16.3.2",
  hono: "5.0.3",
  immer: "11.2.15",
  jest: "30.5.2",
  knex: "3.3.0",
  ky: "2.2.0",
  lit: "3.3.3",
  lodash: "4.18.1",
  multer: "2.5.0",
  openai: "7.79.0",
  pg: "8.23.1",
  postgres: "4.3.0",
  react: "19.3.1",
  "react-dom": "19.3.1",
  "reflect-metadata": "0.2.2",
  rxjs: "7.8.2",
  sinon: "22.1.0",
  svelte: "5.63.0",
  terser: "5.51.4",
  typescript: "5.4.5",
  valtio: "2.3.2",
  vitest: "5.1.2",
  vue: "3.5.48",
  webpack: "5.114.1",
  yup: "1.7.1",
  "zone.js": "0.16.3",
};

/** The programs in programs/decorators. */
export const DECORATED = ["members", "classes"];

/** Makes the project, with a copy of the programs in it. Disposing of it removes it. */
export function createProject(): Disposable & { readonly cwd: string; readonly modules: string } {
  const libraries = npmFolder("frameworks", LIBRARIES);
  const cwd = mkdtempSync(join(libraries, "project-"));
  cpSync(join(ROOT, "tests/frameworks/programs"), cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  execFileSync(Deno.execPath(), ["task", "--quiet", "pack", join(cwd, "packed")], { cwd: ROOT });
  for (const tarball of readdirSync(join(cwd, "packed"))) {
    const { name } = PACKAGES.find((each) =>
      tarball === `${each.name.slice(1).replace("/", "-")}.tgz`
    )!;
    const folder = join(cwd, "node_modules", name);
    mkdirSync(folder, { recursive: true });
    execFileSync("tar", ["xzf", join(cwd, "packed", tarball), "--strip-components=1"], {
      cwd: folder,
    });
  }
  return {
    cwd,
    modules: join(libraries, "node_modules"),
    [Symbol.dispose]: () => rmSync(cwd, { recursive: true }),
  };
}
