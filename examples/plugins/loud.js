import { around } from "@hookmix/core";

export default {
  name: "loud",
  setup: (bot) => around(bot, "say", (_bot, proceed) => proceed().toUpperCase()),
};
