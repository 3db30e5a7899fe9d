/** From each `@std` name that the project imports to the URL of its stand-in. */
export const STAND_INS: Readonly<Record<string, string>> = {
  "@std/assert": import.meta.resolve("./assert.ts"),
  "@std/path": import.meta.resolve("./path.ts"),
  "@std/testing/mock": import.meta.resolve("./mock.ts"),
  "@std/testing/types": import.meta.resolve("./types.ts"),
};
