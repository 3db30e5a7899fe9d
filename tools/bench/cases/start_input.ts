// What both applications of the cold start are given, and must have done.

export const MODELS = 30;

export const INPUT: object = {
  name: "Ann",
  email: "ann@example.com",
  note: "By the door",
  age: 36,
  rank: 2,
  price: 1.5,
  active: true,
  seenAt: "2026-03-01T09:30:00Z",
};

export const saves: unknown[] = [];

export function checkSaves(): void {
  if (saves.join(" ") !== Array(MODELS).fill("Ann Stamped Audited Indexed").join(" ")) {
    throw new Error(`The models saved ${saves.join(" ")}`);
  }
}
