import { html, LitElement } from "lit";
import { after, finalize, mixin } from "@hookmix/core";
import { compileHooks } from "@hookmix/core/compile";

const { active } = compileHooks();
let updates = 0;

const Counted = mixin("Counted", (Base) =>
  class extends Base {
    static properties = { count: { type: Number } };
  }, { included: (host) => after(host, "update", () => void updates++) });
const Rendered = (Base) =>
  class extends Base {
    render() {
      return html`count ${this.count}`;
    }
  };
class Counter extends Rendered(Counted(LitElement)) {}
customElements.define("x-counter", finalize(Counter));

const counter = document.body.appendChild(new Counter());
await counter.updateComplete;
counter.setAttribute("count", "2");
await counter.updateComplete;
const output = document.createElement("output");
output.textContent = `${counter.shadowRoot.textContent}; updates ${updates}; compiled ${active}`;
document.body.append(output);
