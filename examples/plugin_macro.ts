// A class macro that fails at class definition when the method that it names is missing.

import { finalize, mix, mixin, requireMembers } from "@hookmix/core";

const Consumer = mixin("Consumer", (Base) =>
  class extends Base {
    static consumes({ method }: { method: string }): void {
      requireMembers(this, method, { by: "consumes" });
    }
  });

class Indexer extends mix(Consumer) {
  static {
    this.consumes({ method: "run" });
    finalize(this);
  }
  run(): string {
    return "indexing";
  }
}
console.log(new Indexer().run());

try {
  class Mailer extends mix(Consumer) {
    static {
      this.consumes({ method: "run" });
      finalize(this);
    }
  }
  console.log(`${Mailer.name} is defined`);
} catch (error) {
  console.log(String(error));
}
