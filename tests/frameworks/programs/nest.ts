import "reflect-metadata";
import { Controller, Get, Module, Param, Query } from "@nestjs/common";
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

// Its route works, but not its parameter, which is noted on the mixin's own class.
prepend(
  Pages,
  mixin("Extra", (Base) => {
    class Extra extends Base {
      @Get("extra")
      extra(@Query("id") id?: string): string {
        return `extra:${id}`;
      }
    }
    return Extra;
  }),
);

@Module({ controllers: [Pages] })
class App {}

const app = await NestFactory.create(App, { logger: false });
await app.listen(0, "127.0.0.1");
const texts = [];
for (
  const path of "hooked/7 kept kept prepended above above beneath beneath later extra?id=1".split(
    " ",
  )
) {
  texts.push(await (await fetch(`${await app.getUrl()}/${path}`)).text());
}
await app.close();
console.log(texts.join(" ") === "<7> 1 1 QUIET 2 2 [3] [3] [later] extra:undefined" ? "ok" : texts);
