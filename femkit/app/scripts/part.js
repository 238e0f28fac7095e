// The part as it is set up: its faces in the colours of what acts on them, and the symbols of that.
import { listed } from "app/api.js";
import { drawn, labelOf, lines } from "app/symbols.js";
import { COLOURS, Faces } from "report/faces.js";
import * as three from "report/three.js";
import { dispose } from "report/viewer.js";

const LINKS = "#555b66";

export class Part {
  /** @type {import("app/api.js").SetUp | null} */
  setUp = null;
  /** @type {Set<string>} */
  hiddenBodies = new Set();
  /** @type {import("report/faces.js").Shape | null} */
  #shape = null;
  /** @type {Faces | null} */
  #faces = null;
  /** @type {import("app/api.js").Keys} */
  #keys = {};
  /** @type {number[]} */
  #highlighted = [];
  #symbols = new three.Group();
  #case = "";
  #isShown = true;

  /** @param {import("report/viewer.js").Viewer | null} viewer none if the browser cannot draw */
  constructor(viewer) {
    this.viewer = viewer;
  }

  get bodies() {
    return this.#shape?.bodies ?? [];
  }

  get choices() {
    return /** @type {import("app/picking.js").Choice[]} */ (this.#shape?.choices ?? []);
  }

  /** Each one's faces. */
  get regions() {
    return this.setUp?.regions ?? {};
  }

  /** @param {number} face */
  choicesOf(face) {
    return (this.#shape?.faces[face] ?? []).map((index) => this.choices[index]);
  }

  /** @param {number} face */
  bodyOf(face) {
    return this.bodies[this.#shape?.body_of[face] ?? 0];
  }

  /** @param {string} name */
  facesOfBody(name) {
    return [...(this.#shape?.faces.keys() ?? [])].filter((face) => this.bodyOf(face) === name);
  }

  /** @param {MouseEvent} event */
  faceAt(event) {
    return this.#faces?.faceAt(event);
  }

  /** @param {import("app/api.js").SetUp | null} setUp @param {import("app/api.js").Keys} keys */
  async update(setUp, keys) {
    if (!setUp || setUp.shape !== undefined) {
      const shape = setUp?.shape ?? null;
      const faces = shape && this.viewer && (await Faces.shown(this.viewer, shape));
      this.#faces?.remove();
      [this.#shape, this.#faces, this.#highlighted] = [shape, faces, []];
      this.#faces?.hide(this.hiddenBodies);
    }
    [this.setUp, this.#keys] = [setUp, keys];
    this.show(this.#isShown, this.#case);
  }

  /** @param {boolean} isShown @param {string} loadCase */
  show(isShown, loadCase) {
    [this.#isShown, this.#case] = [isShown, loadCase];
    if (this.#faces) this.#faces.group.visible = isShown;
    if (isShown && this.setUp) this.viewer?.setOutlook(this.setUp.outlook);
    this.#drawSymbols();
    this.#paint();
  }

  /** @param {number[]} faces */
  highlight(faces) {
    this.#highlighted = faces;
    this.#paint();
  }

  /** @param {string} body */
  toggle(body) {
    if (!this.hiddenBodies.delete(body)) this.hiddenBodies.add(body);
    this.#faces?.hide(this.hiddenBodies);
  }

  #paint() {
    /** @type {Map<number, string>} */
    const colours = new Map();
    const loads = listed(this.#keys.loads).filter((load) => listed(load.case ?? "default").includes(this.#case));
    const uses = [
      [Object.values(this.#keys.placement ?? {}), COLOURS.joint],
      [listed(this.#keys.bolts).map((bolt) => bolt.through), COLOURS.joint],
      [listed(this.#keys.supports).map((support) => support.on), COLOURS.support],
      [loads.map((load) => load.on), COLOURS.load],
    ];
    for (const [names, colour] of uses) {
      for (const face of listed(names)
        .flat()
        .flatMap((name) => this.regions[name] ?? []))
        colours.set(face, `${colour}`);
    }
    for (const face of this.#highlighted) colours.set(face, COLOURS.chosen);
    this.#faces?.paint((face) => colours.get(face) ?? COLOURS.bare);
  }

  /** A load's point may lie far from the part, as the road does, and is then framed with it. */
  #drawSymbols() {
    const viewer = this.viewer;
    if (!viewer) return;
    const all = this.#isShown ? (this.setUp?.symbols ?? []) : [];
    const symbols = all.filter(({ cases }) => cases?.includes(this.#case) ?? true);
    const linkage = this.#isShown && (this.#faces ? this.setUp?.placed : this.setUp?.linkage);
    const places = [...(this.#faces?.places ?? (linkage ? linkage.lines.flat(2) : []))];
    if (this.#isShown && places.length) viewer.frame(places.concat(all.flatMap((each) => each.at)));
    dispose(this.#symbols);
    this.#symbols = new three.Group();
    for (const symbol of symbols) this.#symbols.add(drawn(symbol, viewer.size));
    if (linkage) this.#symbols.add(lines(linkage.lines, 0.002 * viewer.size, LINKS));
    viewer.scene.add(this.#symbols);
    viewer.label(
      "symbols",
      symbols.map((symbol) => labelOf(symbol, viewer.size)),
    );
  }
}
