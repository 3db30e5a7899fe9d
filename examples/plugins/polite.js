import { around } from "@hookmix/core";

export default {
  name: "polite",
  setup: (bot) => around(bot, "say", (_bot, proceed) => `${proceed()}, please`),
};
