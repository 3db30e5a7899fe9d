// Members by which one concern learns of another, so that neither imports the other.

/** A getter that lists a record's attributes. */
export const SLOTS: unique symbol = /* @__PURE__ */ Symbol("attributes");
export const ASSIGNS: unique symbol = /* @__PURE__ */ Symbol("assigns");
export const VALIDATES: unique symbol = /* @__PURE__ */ Symbol("validates");
