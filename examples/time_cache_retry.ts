// Three around hooks on one method. Each wraps those added after it.

import { around } from "@hookmix/core";

class Rates {
  #requests = 0;

  async lookUp(currency: string): Promise<number> {
    await new Promise((resolve) => setTimeout(resolve, 10));
    if (++this.#requests < 3) throw new Error("the service is busy");
    return currency === "EUR" ? 0.92 : 1;
  }
}

around(Rates, "lookUp", async function time(_rates, proceed, { method }) {
  const start = performance.now();
  try {
    return await proceed();
  } finally {
    console.log(`${method} took ${Math.round(performance.now() - start)} ms`);
  }
});

const known = new Map<string, number>();
around(Rates, "lookUp", async function cache(_rates, proceed, { args: [currency] }) {
  console.log(`cache ${known.has(currency) ? "hit" : "miss"} for ${currency}`);
  const rate = known.get(currency) ?? await proceed();
  known.set(currency, rate);
  return rate;
});

around(Rates, "lookUp", async function retry(_rates, proceed) {
  for (let attempt = 1;; attempt++) {
    try {
      return await proceed();
    } catch (error) {
      if (attempt === 3) throw error;
      console.log(`attempt ${attempt} failed: ${error}`);
    }
  }
});

const rates = new Rates();
console.log(await rates.lookUp("EUR"));
console.log(await rates.lookUp("EUR"));
