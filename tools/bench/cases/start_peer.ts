// The application of start_ours.ts, with plain class factories and Zod.

import * as z from "zod";
import type { Loose } from "../../../tests/helpers/loose.ts";
import { checkSaves, INPUT, MODELS, saves } from "./start_input.ts";

class Model {
  declare name: string;
  save(): void {
    saves.push(this.name);
  }
}

const FACTORIES = ["Stamped", "Audited", "Indexed"].map((name) => (Base: Loose): Loose =>
  class extends Base {
    save(): void {
      super.save();
      saves.push(name);
    }
  }
);

const models = Array.from({ length: MODELS }, (): Loose => {
  const schema = z.object({
    name: z.string().trim().min(1),
    email: z.string().nullish(),
    note: z.string().nullish(),
    age: z.int().min(0).nullish(),
    rank: z.int().default(0),
    price: z.number().nullish(),
    active: z.boolean().default(false),
    seenAt: z.coerce.date().nullish(),
  });
  return class extends FACTORIES.reduce((Base, factory) => factory(Base), Model as Loose) {
    static schema: typeof schema = schema;
  };
});

for (const Each of models) {
  const { success, data } = Each.schema.safeParse(INPUT);
  if (success) Object.assign(new Each(), data).save();
}
checkSaves();
