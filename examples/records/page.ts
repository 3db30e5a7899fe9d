// The order form as HTML. Every value passes through `escape`.

import { DELIVERIES, Line, type Order } from "./order.ts";

function escape(value: unknown): string {
  return String(value ?? "").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function input(type: string, name: string, value: unknown): string {
  return `<input type="${type}" name="${name}" value="${escape(value)}">`;
}

// Quantity is a text field, since a number field can't show what was refused.
function row(line: Line, at: number): string {
  return `<p>${input("hidden", `lines[${at}][id]`, line.id)}
    <label>SKU ${input("text", `lines[${at}][sku]`, line.inputFor("sku"))}</label>
    <label>Quantity ${input("text", `lines[${at}][quantity]`, line.inputFor("quantity"))}</label>
    <input type="button" value="Remove" onclick="this.parentElement.remove()">`;
}

export function page(order: Order, status: number): Response {
  const title = order.id === null ? "New order" : `Order ${order.id} (${order.state})`;
  const errors = order.errorMessages().map((message) => `<li>${escape(message)}`);
  const deliveries = DELIVERIES.map((each) =>
    `<option ${each === order.delivery ? "selected" : ""}>${each}`
  );
  const html = `<!doctype html><html lang="en"><title>${escape(title)}</title>
    <h1>${escape(title)}</h1>
    <ul role="alert">${errors.join("")}</ul>
    <form method="post">
    <p><label>Note <textarea name="note">\n${escape(order.inputFor("note"))}</textarea></label>
    <p><label>Due ${input("date", "dueAt", order.inputFor("dueAt"))}</label>
    <p><label>Delivery <select name="delivery">${deliveries.join("")}</select></label>
    <p><label><input type="checkbox" name="gift" ${order.gift ? "checked" : ""}> Gift</label>
    ${[...order.lines, new Line(), new Line()].map(row).join("")}
    <p><button>Save</button>
    </form>`;
  return new Response(html, { status, headers: { "content-type": "text/html; charset=utf-8" } });
}
