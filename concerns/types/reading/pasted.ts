// Text as it comes from a clipboard or an East Asian keyboard.

/** Marks of direction and of no width. */
const INVISIBLE = /[\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/** The wide forms of the digits and of `+,-./:`. Normalizing all text would also read "2²" as 22. */
const WIDE = /[\uff0b-\uff1a]/g;
const WIDE_OFFSET = 0xfee0;

/** The text with plain digits and signs, and without what can't be seen. */
export function plainText(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text.replace(INVISIBLE, "")
    .replace(WIDE, (wide) => String.fromCharCode(wide.charCodeAt(0) - WIDE_OFFSET))
    .replaceAll("\u2212", "-")
    .trim();
}
