// Draws a state machine as a Mermaid state diagram.

interface Arrows {
  readonly event: string;
  readonly from: readonly string[];
  readonly to: string;
}

/** Mermaid's own words, and the ids that stand for other names here: `s0`, `s1` and so on. */
const RESERVED =
  /^(state(Diagram)?|note|end|direction|class(Def)?|style|default|scale|hide|as|click|href|acc(Title|Descr)|root.*|s\d+)$|direction$/i;

function isPlain(name: string): boolean {
  return /^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(name);
}

// Entity codes keep a name from being read as markup, Markdown or more diagram.
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, (character) => `#${character.codePointAt(0)};`);
}

export function draw(states: readonly string[], moves: readonly Arrows[]): string {
  const idOf = (state: string): string =>
    isPlain(state) && !RESERVED.test(state) ? state : `s${states.indexOf(state)}`;
  const isDrawn = (state: string): boolean =>
    state === states[0] || moves.some(({ from, to }) => to === state || from.includes(state));

  const declarations = states
    .filter((state) => idOf(state) !== state || !isDrawn(state))
    .map((state) => `state "${escape(state)}" as ${idOf(state)}`);
  const start = `[*] --> ${idOf(states[0]!)}`;
  const arrows = moves.flatMap(({ event, from, to }) => {
    const label = isPlain(event) ? event : escape(event);
    return from.map((state) => `${idOf(state)} --> ${idOf(to)}: ${label}`);
  });
  return ["stateDiagram-v2", ...declarations, start, ...arrows].join("\n  ");
}
