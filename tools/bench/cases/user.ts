// One record with five attributes and four rules, as each contender writes it.

import { mix } from "@hookmix/core";
import { attributes, Validations } from "@hookmix/concerns";
import type { Loose } from "../../../tests/helpers/loose.ts";

export const EMAIL = /^\S+@\S+$/;
export const ROLES = ["member", "admin"];

export function withHookmix(): Loose {
  return class User extends mix(
    attributes({ name: "", email: "", age: 0, role: "member", active: true }),
    Validations,
  ) {
    static {
      this.validates("name", { presence: true });
      this.validates("email", { format: EMAIL });
      this.validates("age", { range: { min: 0, max: 10_000 } });
      this.validates("role", { inclusion: ROLES });
    }
  };
}

export function byHand(): Loose {
  const NAMES = ["name", "email", "age", "role", "active"];
  return class User {
    #name = "";
    #email = "";
    #age = 0;
    #role = "member";
    #active = true;
    #originals: Map<string, unknown> | undefined;
    errors: Record<string, string[]> = {};

    #track(name: string, old: unknown, value: unknown): void {
      const originals = this.#originals ??= new Map();
      if (!originals.has(name)) originals.set(name, old);
      if (originals.get(name) === value) originals.delete(name);
    }
    get name(): string {
      return this.#name;
    }
    set name(value: string) {
      this.#track("name", this.#name, value);
      this.#name = value;
    }
    get email(): string {
      return this.#email;
    }
    set email(value: string) {
      this.#track("email", this.#email, value);
      this.#email = value;
    }
    get age(): number {
      return this.#age;
    }
    set age(value: number) {
      this.#track("age", this.#age, value);
      this.#age = value;
    }
    get role(): string {
      return this.#role;
    }
    set role(value: string) {
      this.#track("role", this.#role, value);
      this.#role = value;
    }
    get active(): boolean {
      return this.#active;
    }
    set active(value: boolean) {
      this.#track("active", this.#active, value);
      this.#active = value;
    }

    assign(values: Loose): this {
      for (const name of Object.keys(values)) {
        if (!NAMES.includes(name)) throw new TypeError(`No attribute ${name}`);
        (this as Loose)[name] = values[name];
      }
      return this;
    }
    toObject(): object {
      return {
        name: this.#name,
        email: this.#email,
        age: this.#age,
        role: this.#role,
        active: this.#active,
      };
    }
    isValid(): boolean {
      const errors: Record<string, string[]> = this.errors = {};
      let valid = true;
      if (!this.#name.trim()) valid = false, errors.name = ["can't be blank"];
      if (!EMAIL.test(this.#email)) valid = false, errors.email = ["is invalid"];
      if (this.#age < 0 || this.#age > 10_000) valid = false, errors.age = ["is out of range"];
      if (!ROLES.includes(this.#role)) valid = false, errors.role = ["is not included in the list"];
      return valid;
    }
  };
}

export function withSequelize({ DataTypes, Sequelize }: Loose): Loose {
  const column = (type: unknown, defaultValue: unknown): object => ({ type, defaultValue });
  // Nothing here reaches a database, so it needs no driver.
  return new Sequelize({ dialect: "sqlite", dialectModule: {} }).define("User", {
    name: column(DataTypes.STRING, ""),
    email: column(DataTypes.STRING, ""),
    age: column(DataTypes.INTEGER, 0),
    role: column(DataTypes.STRING, "member"),
    active: column(DataTypes.BOOLEAN, true),
  }, { timestamps: false });
}
