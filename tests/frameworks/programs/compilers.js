import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";
import babel from "@babel/core";
import swc from "@swc/core";
import { minify } from "terser";
import ts from "typescript";
import webpack from "webpack";

writeFileSync("library.js", 'export * from "@hookmix/core"; export * from "@hookmix/concerns";');
await promisify(webpack)({
  mode: "none",
  entry: "./library.js",
  output: { path: resolve("."), filename: "library.cjs", library: { type: "commonjs2" } },
});

const withBabel = (preset) => (code) =>
  babel.transformSync(code, { presets: [preset], filename: "a.js", compact: false }).code;
const withTsc = (target) => (code) =>
  ts.transpile(
    code,
    { target, module: "commonjs", downlevelIteration: true, allowJs: true },
    "a.js",
  );
const env = (options) => ["@babel/preset-env", { targets: "ie 11", modules: "cjs", ...options }];
const toEs5 = (code) =>
  swc.transformSync(code, { jsc: { target: "es5" }, module: { type: "commonjs" } }).code;

// Each has whether its constructors call their parent by name.
const COMPILERS = {
  "React Native": [withBabel("module:@react-native/babel-preset"), false],
  "Babel": [withBabel(env()), false],
  "Babel with loose classes": [(code) =>
    withBabel(env())(
      babel.transformSync(code, {
        plugins: [
          "@babel/plugin-transform-class-static-block",
          "@babel/plugin-transform-private-methods",
          "@babel/plugin-transform-class-properties",
          ["@babel/plugin-transform-classes", { loose: true }],
        ],
        compact: false,
      }).code,
    ), true],
  "SWC to ES5": [toEs5, false],
  "SWC and Terser": [async (code) => (await minify(toEs5(code))).code, false],
  "tsc to ES2016": [withTsc("es2016"), false],
};

const require = createRequire(import.meta.url);
let files = 0;
async function load(compile, file) {
  writeFileSync(`compiled${++files}.cjs`, await compile(readFileSync(file, "utf8")));
  return require(`./compiled${files}.cjs`);
}

for (const [name, [compile, byName]] of Object.entries(COMPILERS)) {
  const { default: main } = await load(compile, "compiled.js");
  // A function can't call a real class as its parent, so such code needs the library compiled too.
  const libraries = [
    await load(compile, "library.cjs"),
    ...byName ? [] : [require("./library.cjs")],
  ];
  for (const [at, library] of libraries.entries()) {
    await main(library, assert, byName).catch((cause) => {
      throw new Error(`${name}, with the library ${at ? "as it is" : "compiled"}`, { cause });
    });
  }
}
console.log("ok");
