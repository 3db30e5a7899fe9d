// Draws a state machine as a Mermaid state diagram.

interface Arrows {
  readonly event: string;
  readonly from: readonly string[];
  readonly to: string;
}

const KEYWORD =
  /^(state(Diagram)?|note|end|direction|class(Def)?|style|default|scale|hide|as|click|href|acc(Title|Descr)|root.*|s\d+)$|direction$/i;

// Entity codes keep a name from being read as markup, Markdown or more diagram.
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, (character) => `#${character.codePointAt(0)};`);
}

export function draw(states: readonly string[], moves: readonly Arrows[]): string {
  const isPlain = (name: string): boolean => /^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(name);
  const idOf = (state: string): string =>
    isPlain(state) && !KEYWORD.test(state) ? state : `s${states.indexOf(state)}`;
  const isDrawn = (state: string): boolean =>
    state === states[0] || moves.some(({ from, to }) => to === state || from.includes(state));
  const lines = [
    ...states.filter((state) => idOf(state) !== state || !isDrawn(state))
      .map((state) => `state "${escape(state)}" as ${idOf(state)}`),
    `[*] --> ${idOf(states[0]!)}`,
    ...moves.flatMap(({ event, from, to }) =>
      from.map((state) =>
        `${idOf(state)} --> ${idOf(to)}: ${isPlain(event) ? event : escape(event)}`
      )
    ),
  ];
  return ["stateDiagram-v2", ...lines].join("\n  ");
}
