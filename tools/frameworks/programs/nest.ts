import "reflect-metadata";
import { Controller, Get, Module, Param } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { around, type Constructor, mixin, prepend } from "@hookmix/core";
import * as hook from "@hookmix/core/decorators";
import { memoize } from "@hookmix/concerns";
import { memoized } from "@hookmix/concerns/decorators";

let runs = 0;

@Controller()
class Pages {
  @Get("hooked/:id")
  hooked(@Param("id") id: string): string {
    return id;
  }
  @Get("kept")
  kept(): number {
    return ++runs;
  }
  @Get("prepended")
  prepended(): string {
    return "quiet";
  }
  @memoized
  @Get("above")
  above(): number {
    return ++runs;
  }
  @Get("beneath")
  @memoized
  beneath(): number {
    return ++runs;
  }
  // The route's own decorator comes after this one has hooked it.
  @hook.around(["later", "beneath"])
  brackets(proceed: () => string | number): string {
    return `[${proceed()}]`;
  }
  @Get("later")
  later(): string {
    return "later";
  }
}

around(Pages, "hooked", (_pages, proceed) => `<${proceed()}>`);
around(Pages, "later", (_pages, proceed) => proceed()).remove();
memoize(Pages, "kept");
prepend(
  Pages,
  mixin("Loud", (Base: Constructor<{ prepended(): string }>) =>
    class extends Base {
      override prepended(): string {
        return super.prepended().toUpperCase();
      }
    }),
);

@Module({ controllers: [Pages] })
class App {}

const app = await NestFactory.create(App, { logger: false });
await app.listen(0, "127.0.0.1");
const texts = [];
for (const path of "hooked/7 kept kept prepended above above beneath beneath later".split(" ")) {
  texts.push(await (await fetch(`${await app.getUrl()}/${path}`)).text());
}
await app.close();
console.log(texts.join(" ") === "<7> 1 1 QUIET 2 2 [3] [3] [later]" ? "ok" : texts);
