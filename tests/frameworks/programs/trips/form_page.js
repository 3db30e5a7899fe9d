// An item as a form, with each kind of control that a browser has.

import { COLOURS, Line, SIZES } from "./model.js";

const escape = (value) =>
  String(value ?? "").replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

function input(type, name, value, more = "") {
  return `<input type="${type}" name="${name}" value="${escape(value)}" step="any" ${more}>`;
}

function box(name, isTicked, value = "on", type = "checkbox") {
  return input(type, name, value, isTicked ? "checked" : "");
}

function select(name, choices, chosen, more = "") {
  const options = choices.map((each) =>
    `<option ${chosen.includes(each) ? "selected" : ""}>${each}`
  );
  return `<select name="${name}" ${more}>${options.join("")}</select>`;
}

function row({ id, sku, wrap }, at) {
  return input("hidden", `lines[${at}][id]`, id) + input("text", `lines[${at}][sku]`, sku) +
    box(`lines[${at}][wrap]`, wrap);
}

export function formOf(item) {
  const local = (date) => date?.toISOString().slice(0, -1);
  return [
    '<!doctype html><meta charset="utf-8"><iframe name="answer"></iframe>',
    '<form method="post" target="answer">',
    input("text", "title", item.title, 'dirname="title.dir"'),
    `<textarea name="note" dirname="note.dir">\n${escape(item.note)}</textarea>`,
    input("number", "price", item.price),
    input("text", "count", item.count),
    input("hidden", "gift", "0") + box("gift", item.gift),
    box("rush", item.rush),
    input("datetime-local", "sentAt", local(item.sentAt)),
    input("text", "seenAt", item.seenAt?.toISOString()),
    input("date", "born", item.born),
    select("size", ["", ...SIZES], [item.size]),
    select("colours", COLOURS, item.colours, "multiple"),
    ...[...item.tags, ""].map((tag) => input("text", "tags[]", tag)),
    '<input type="file" name="photo">',
    input("url", "site", item.site),
    input("text", "token", item.token),
    item.look ? input("text", "look[theme]", item.look.theme) : "",
    item.wishes ? box("wishes[quiet]", item.wishes.quiet) : "",
    item.wishes ? select("wishes[colours]", COLOURS, item.wishes.colours, "multiple") : "",
    ...[...item.lines, new Line()].map(row),
    ...["open", "paid"].map((state) => box("state", item.state === state, state, "radio")),
    ...["new", "sale"].map((mark) => box("marks", item.marks.includes(mark), mark)),
    '<button formaction="/formData" formenctype="multipart/form-data">formData</button>',
    '<button formaction="/Hono" formenctype="multipart/form-data">Hono</button>',
    '<button formaction="/multer" formenctype="multipart/form-data">multer</button>',
    '<button formaction="/Express">Express</button>',
    "</form>",
  ].join("\n");
}
