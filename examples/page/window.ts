/// <reference lib="dom" />

import { type Constructor, mix, mixin } from "@hookmix/core";
import { attributes } from "@hookmix/concerns";
import { CustomElement } from "@hookmix/browser";

type Pen = CanvasRenderingContext2D;
type Painter = Constructor<{ paint(pen: Pen): void }>;

const [WIDTH, HEIGHT] = [880, 700];

const Surface = mixin("Surface", (Base) =>
  class extends Base {
    #canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });

    override connectedCallback(): void {
      super.connectedCallback();
      this.append(this.#canvas);
    }

    redraw(): void {
      this.paint(this.#canvas.getContext("2d")!);
    }

    paint(pen: Pen): void {
      pen.fillStyle = this.background;
      pen.fillRect(0, 0, WIDTH, HEIGHT);
    }
  }, { includes: [CustomElement, attributes({ background: "white", text: "" })] });

export class Window extends mix(HTMLElement, Surface) {
  override paint(pen: Pen): void {
    super.paint(pen);
    Object.assign(pen, { fillStyle: "white", font: "600 76px sans-serif", textAlign: "center" });
    pen.fillText(this.text, WIDTH / 2, HEIGHT / 2, WIDTH - 60);
  }
}

export const Grid = mixin("Grid", (Base: Painter) =>
  class extends Base {
    override paint(pen: Pen): void {
      super.paint(pen);
      pen.fillStyle = "#ffffff26";
      for (let at = 0; at < WIDTH; at += 44) {
        pen.fillRect(at, 0, 2, HEIGHT);
        pen.fillRect(0, at, WIDTH, 2);
      }
    }
  });

export const Sunrise = mixin("Sunrise", (Base: Painter) =>
  class extends Base {
    override paint(pen: Pen): void {
      super.paint(pen);
      pen.fillStyle = "#f4a259";
      pen.beginPath();
      pen.arc(WIDTH / 2, HEIGHT + 40, 290, 0, 2 * Math.PI);
      pen.fill();
    }
  });

export const TitleBar = mixin("TitleBar", (Base: Painter) =>
  class extends Base {
    override paint(pen: Pen): void {
      super.paint(pen);
      pen.fillStyle = "#1f2433";
      pen.fillRect(0, 0, WIDTH, 68);
      ["#ef6f6c", "#f4c95d", "#7bc47f"].forEach((colour, at) => {
        pen.fillStyle = colour;
        pen.beginPath();
        pen.arc(40 + at * 42, 34, 12, 0, 2 * Math.PI);
        pen.fill();
      });
    }
  });
