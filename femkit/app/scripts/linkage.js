// The suspension in a small view of its own, which points at the joint that is being asked for.
import { same } from "app/api.js";
import { FIXED } from "app/forms.js";
import { lines } from "app/symbols.js";
import { one } from "report/dom.js";
import * as three from "report/three.js";
import { dispose, Viewer } from "report/viewer.js";

export class LinkageView {
  /** @type {import("app/api.js").Linkage | null} */
  #linkage = null;
  /** @type {Viewer | null} */
  #viewer = null;
  #drawn = new three.Group();

  /** @param {HTMLElement} box */
  constructor(box) {
    this.box = box;
  }

  /** @param {import("app/api.js").Linkage | null} linkage */
  show(linkage) {
    this.box.hidden = !linkage;
    if (!linkage || same(linkage, this.#linkage)) return;
    this.#linkage = linkage;
    one(".note", HTMLElement, this.box).textContent = linkage.source ?? "The linkage at rest, in the car's axes.";
    const fromAhead = { ...FIXED.outlook, home: [1, 0.55, 0.45] };
    this.#viewer ??= Viewer.inside(one(".stage", HTMLElement, this.box), fromAhead, false);
    if (!this.#viewer) return;
    this.#viewer.frame(linkage.lines.flat(2));
    dispose(this.#drawn);
    this.#drawn = lines(linkage.lines, 0.004 * this.#viewer.size, "#555b66");
    this.#viewer.scene.add(this.#drawn);
    this.#viewer.draw();
  }

  /** A seat or a mount has no hard point, and lies about the wheel's centre. @param {string | undefined} key */
  ask(key) {
    const points = this.#linkage?.points ?? {};
    const at = key && (points[key] ?? points.wheel_centre);
    this.box.classList.toggle("asking", Boolean(at));
    this.#viewer?.label("asked", at ? [{ at, text: `Which face is ${key}?`, kind: "peak" }] : []);
  }
}
