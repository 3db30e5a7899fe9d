// Hooks, rules and callbacks as decorators, and a decorator of one's own. It runs in both dialects.

import { halt, mix } from "@hookmix/core";
import { after, around, before, macro } from "@hookmix/core/decorators";
import { callbacks, Validations } from "@hookmix/concerns";
import { memoized, on, validates } from "@hookmix/concerns/decorators";

const commands: string[] = [];
const command = macro((cls, name) => commands.push(`${cls.name}.${name}`));

class Playlist extends mix(callbacks<{ save: boolean }>("save"), Validations) {
  @validates({ presence: true, length: { max: 20 } })
  title = "";
  songs: string[] = [];

  @command
  add(song: string): number {
    return this.songs.push(song);
  }

  @command
  save(): boolean {
    return this.runCallbacks("save", () => this.isValid());
  }

  @memoized
  static lookUp(song: string): number {
    console.log(`looking up ${song}`);
    return song.length;
  }

  @around("add")
  trim(proceed: (song: string) => number, { args: [song] }: { args: readonly [string] }): number {
    return proceed(song.trim());
  }

  @before("add")
  skipRepeats({ args: [song] }: { args: readonly [string] }): unknown {
    return this.songs.includes(song) && halt(this.songs.length);
  }

  @after("add")
  report(): void {
    const minutes = this.songs.reduce((sum, song) => sum + Playlist.lookUp(song), 0);
    console.log(`${this.songs.join(", ")}: ${minutes} minutes`);
  }

  @on("beforeSave", { unless: (playlist) => playlist.title })
  nameAfterFirstSong(): void {
    this.title = this.songs[0] ?? "";
  }
}

const playlist = new Playlist();
console.log(playlist.save(), playlist.errorMessages().join());
for (const song of ["Air", " Air ", "Bolero"]) playlist.add(song);
console.log(playlist.save(), playlist.title);
console.log(commands.join(", "));
