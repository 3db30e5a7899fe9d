// byName, byCountry and so on, answered by method missing for each column.

import { methodMissing } from "@hookmix/core";

interface City {
  name: string;
  country: string;
}

const COLUMNS: Record<string, keyof City> = { byName: "name", byCountry: "country" };

class Cities {
  declare byName: (name: string) => City[];
  declare byCountry: (country: string) => City[];

  #rows: City[] = [
    { name: "Lyon", country: "France" },
    { name: "Nice", country: "France" },
    { name: "Porto", country: "Portugal" },
  ];

  static {
    methodMissing(
      this,
      (name) => Object.hasOwn(COLUMNS, name),
      (self, { method, args }) => self.#rows.filter((row) => row[COLUMNS[method]!] === args[0]),
    );
  }
}

const cities = new Cities();
console.log(cities.byName("Porto"));
console.log(cities.byCountry("France").map((city) => city.name));
console.log("byCountry" in cities, "bySize" in cities);
