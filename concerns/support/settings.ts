/** Counts the assignments to class attributes, so that a registry can tell that a plugin has made one. */
export const settings = { writes: 0 };
