// A small record layer on SQLite, made of hookmix's parts. The layer itself is in records/.

import { finalize, halt, mix } from "@hookmix/core";
import { attributes } from "@hookmix/concerns";
import { Cached, Restrictable, Tokened } from "./records/concerns.ts";
import { Model } from "./records/model.ts";
import { Filterable, scopedStates } from "./records/queries.ts";

// A real program would draw crypto.randomUUID(). Counters collide, which shows the uniqueness.
function counter(): () => string {
  let count = 0;
  return () => `t${++count}`;
}

class Note extends mix(Model, attributes({ text: "" }), Tokened(counter()), Cached) {
  static {
    this.table = "notes";
    finalize(this);
  }
}

class Post extends mix(
  Model,
  attributes({ title: "", views: 0 }),
  ...scopedStates("draft", "published"),
  Tokened(counter()),
  Restrictable({ except: ["id", "token"] }),
  Filterable,
) {
  static {
    this.table = "posts";
    this.validates("title", { presence: true, length: { max: 40 } });
    this.beforeSave((post) => new Note().assign({ text: `saving ${post.title}` }).save());
    this.beforeSave(() => halt(false), { if: (post) => post.title === "Spam" });
    this.aroundSave((post, proceed) => {
      const saved = proceed();
      if (post.title === "Crash") throw new Error("the search index is down");
      return saved;
    });
    finalize(this);
  }
}

function attempt(label: string, work: () => unknown): void {
  try {
    console.log(`${label}: ${JSON.stringify(work())}`);
  } catch (error) {
    console.log(`${label}: threw ${error}`);
  }
}

const titles = (posts: Post[]): string[] => posts.map((post) => post.title);
const [hello, odd, blank] = [new Post(), new Post(), new Post()];

attempt("save", () => hello.update({ title: "Hello", views: 12, state: "published" }));
attempt("save text that looks like SQL", () => odd.update({ title: "'); DROP TABLE posts;--" }));
attempt("invalid", () => [blank.save(), blank.errors]);
attempt("halted", () => new Post().update({ title: "Spam" }));
attempt("failed", () => new Post().update({ title: "Crash" }));
attempt("posts kept", () => titles(Post.filterGt("id", 0)));
attempt("notes kept", () => Note.all().map((note) => note.toArray()));
attempt("notes again", () => Note.all().length);
attempt("post tokens", () => [hello.token, odd.token]);
attempt("published", () => titles(Post.published()));
attempt("under 10 views", () => titles(Post.filterLt("views", 10)));
attempt("restricted", () => hello.update({ token: "mine" }));
attempt("as JSON", () => Post.filterEq("title", "Hello"));
attempt("notes after a save", () => hello.update({ views: 13 }) && Note.all().length);
