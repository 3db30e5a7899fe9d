import { assertEquals, assertStringIncludes } from "@std/assert";
import { browserTest, inPage } from "../../tests/helpers/browser.ts";

browserTest("observed attributes are merged, and lifecycle callbacks chain", async (page) => {
  const log = await inPage(page, ({ CustomElement, defineElement, mix, mixin, prepend }) => {
    const log: string[] = [];
    const watching = (own: string) =>
      mixin(own, (Base) =>
        class extends Base {
          static observedAttributes = [own];
          override connectedCallback() {
            super.connectedCallback();
            log.push(`connected ${own}`);
          }
        }, { includes: [CustomElement] });
    class Card extends mix(HTMLElement, watching("a"), watching("b")) {
      static override observedAttributes = ["own"];
      override attributeChangedCallback(name: string) {
        log.push(name);
      }
    }
    prepend(Card, watching("c"), watching("d"));
    document.body.insertAdjacentHTML("beforeend", "<x-card a b c d own other></x-card>");
    defineElement("x-card", Card);
    return log;
  });
  assertEquals(log, ["a", "b", "c", "d", "own", ...[..."abcd"].map((name) => `connected ${name}`)]);
});

browserTest("hooks and mixins that come after defineElement work, and come off", async (page) => {
  const log = await inPage(page, ({ before, defineElement, exclude, mixin, prepend }) => {
    const log: string[] = [];
    class Card extends HTMLElement {
      connectedCallback() {
        log.push("own");
      }
    }
    defineElement("x-card", Card);
    const Late = mixin("Late", (Base) =>
      class extends Base {
        disconnectedCallback() {
          log.push("late");
        }
      });
    const card = new Card();
    const hook = before(Card, "connectedCallback", () => log.push("hook"));
    prepend(Card, Late);
    document.body.append(card);
    document.body.moveBefore(card, document.body.firstChild);
    hook.remove();
    exclude(Card, Late);
    document.body.append(card);
    return [...log, ...Object.getOwnPropertyNames(Card.prototype)];
  });
  assertEquals(log, [
    "hook",
    "own",
    "late",
    "hook",
    "own",
    "own",
    "constructor",
    "connectedCallback",
  ]);
});

browserTest("a change that the browser would miss is refused", async (page) => {
  const messages = await inPage(page, (hookmix) => {
    const { before, CustomElement, defineElement, defineMethod, include, mixin, prepend } = hookmix;
    class Plain extends HTMLElement {
      connectedCallback() {}
    }
    customElements.define("x-plain", Plain);
    const Ours = defineElement("x-ours", class extends HTMLElement {});
    const Observing = mixin("Observing", (Base) =>
      class extends Base {
        static observedAttributes = ["late"];
      });
    return [
      () => before(Plain, "connectedCallback", () => {}),
      () => before(new Plain(), "connectedCallback", () => {}),
      () => prepend(Plain, CustomElement),
      () => defineMethod(Plain, "disconnectedCallback", () => {}),
      () => include(Ours, Observing),
      () =>
        include(
          Ours,
          mixin("Field", (Base) =>
            class extends Base {
              static formAssociated = true;
            }),
        ),
      () => defineMethod(Ours, "formAssociated", { get: () => true }, { static: true }),
      () => defineElement("x-again", Plain),
      () => before(Plain, "connectedCallback", () => {}),
    ].map((change) => {
      try {
        return change(), "accepted";
      } catch (error) {
        return String(error);
      }
    });
  });
  const remedy = "use defineElement";
  const wanted = [
    remedy,
    remedy,
    remedy,
    remedy,
    "before define",
    "formAssociated",
    "formAssociated",
    "NotSupportedError",
    remedy,
  ];
  wanted.forEach((text, at) => assertStringIncludes(messages[at]!, text));
});

browserTest("whileConnected ties hooks to the time in the document", async (page) => {
  const log = await inPage(page, ({ after, CustomElement, defineElement, mix, whileConnected }) => {
    const log: string[] = [];
    const store = { change(_step: string) {} };
    class Card extends mix(HTMLElement, CustomElement) {}
    const card = new (defineElement("x-card", Card))();
    const follow = (who: string) => () =>
      after(store, "change", (_, { args }) => log.push(who + args));
    const handle = whileConnected(Card, follow("class "));
    store.change("before");
    document.body.append(card);
    whileConnected(card, follow("one "));
    store.change("in");
    card.remove();
    store.change("out");
    document.body.append(card);
    handle.remove();
    store.change("back");
    return log;
  });
  assertEquals(log, ["class in", "one in", "one back"]);
});
