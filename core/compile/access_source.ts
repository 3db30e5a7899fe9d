// Writes out the functions of `accessTo`. The keys reach the code as values.

/** The body of a function that takes `tools` and `values`, and gives an `Access`. */
export function accessSourceOf(count: number): string {
  const each = (write: (key: string) => string): string =>
    Array.from({ length: count }, (_, at) => write(`key${at}`)).join("\n");
  return `"use strict";
    const [${each((key) => `${key},`)}] = values.keys;
    return {
      readers: [${each((key) => `(self) => self[${key}],`)}],
      writers: [${each((key) => `(self, value) => { self[${key}] = value; },`)}],
      readAll: (self) => [${each((key) => `self[${key}],`)}],
      pick(self) {
        const picked = {};
        ${each((key) => `picked[${key}] = self[${key}];`)}
        return picked;
      },
    };`;
}
