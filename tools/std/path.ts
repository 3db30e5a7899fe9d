// Stands in for @std/path where JSR is out of reach.

export { dirname, join, relative } from "node:path";
export { fileURLToPath as fromFileUrl, pathToFileURL as toFileUrl } from "node:url";
