// Keeps the notes in SQLite.

import { DatabaseSync } from "node:sqlite";
import { around } from "@hookmix/core";
import type { Plugin } from "@hookmix/concerns";
import type { App } from "../app.ts";

let db: DatabaseSync | undefined;

const database: Plugin<App> = {
  name: "database",
  setup(app): void {
    around(app, "notes", (): object[] | undefined => db?.prepare("SELECT text FROM notes").all());
  },
  start(_app, { onStop }): void {
    db = new DatabaseSync(":memory:");
    onStop((): void => {
      db?.close();
      db = undefined;
      console.log("database closed");
    });
    db.exec("CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('Buy ink')");
  },
};

export default database;
