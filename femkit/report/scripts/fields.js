// A result's fields and mode shapes on the part, with their controls.
import { indices, points, summed, unpacked } from "report/arrays.js";
import { button, element } from "report/dom.js";
import { BEHIND_EDGES } from "report/faces.js";
import { inTexture, legend, reading, texture } from "report/scale.js";
import { cut } from "report/section.js";
import * as three from "report/three.js";
import { dispose, vector } from "report/viewer.js";

/**
 * What report/field_scene.py writes. A mesh's first nodes are those of its skin, and most layers end with those.
 * @typedef {{ points: import("report/arrays.js").PackedPoints, triangles: string, creases: string,
 *   cells: string | null, width: number }} PackedMesh
 * @typedef {import("report/scale.js").Scale & { group: string, name: string, mesh: number, values: string,
 *   motion: number, peak: { at: number[], text: string } | null }} Layer
 * @typedef {{ meshes: PackedMesh[], motions: string[], layers: Layer[], first: number,
 *   outlook: import("report/viewer.js").Outlook }} Scene
 */

const SWING = 0.035; // of the part's size: the largest motion, where the slider stands at one

/** @param {Scene} scene @param {Layer} layer */
async function arraysOf(scene, layer) {
  const mesh = scene.meshes[layer.mesh];
  return {
    layer,
    places: await points(mesh.points),
    triangles: await indices(mesh.triangles, 3),
    creases: await indices(mesh.creases, 2),
    cells: mesh.cells ? await indices(mesh.cells, mesh.width) : null,
    width: mesh.width,
    steps: await summed(layer.values, 1),
    motion: new Int8Array(await unpacked(scene.motions[layer.motion])),
  };
}

/** @param {ArrayLike<number>} steps @param {number} count of the nodes */
function textureCoordinates(steps, count) {
  const found = Float32Array.from({ length: 2 * count }, (_, k) => (k % 2 ? 0.5 : inTexture(steps[k / 2] ?? 0)));
  return new three.BufferAttribute(found, 2);
}

/** One layer as it is drawn. */
class Drawn {
  group = new three.Group();
  /** Keeps all of the part, until it is moved. */
  plane = new three.Plane(new three.Vector3(1, 0, 0), 1e9);

  /** @param {Awaited<ReturnType<typeof arraysOf>>} arrays */
  constructor(arrays) {
    this.arrays = arrays;
    const { layer, places, triangles, creases, steps } = arrays;
    const position = new three.BufferAttribute(places.slice(), 3);
    const on = (/** @type {Uint32Array} */ nodes) =>
      new three.BufferGeometry().setAttribute("position", position).setIndex(new three.BufferAttribute(nodes, 1));
    const [clippingPlanes, map] = [[this.plane], texture(layer)];
    const paint = { map, flatShading: true, side: three.DoubleSide, ...BEHIND_EDGES };
    this.skin = new three.Mesh(on(triangles), new three.MeshLambertMaterial({ ...paint, clippingPlanes }));
    this.skin.geometry.setAttribute("uv", textureCoordinates(steps, position.count));
    this.face = new three.Mesh(new three.BufferGeometry(), new three.MeshLambertMaterial(paint));
    const edges = new three.LineSegments(
      on(creases),
      new three.LineBasicMaterial({ color: "#262626", clippingPlanes }),
    );
    this.group.add(this.skin, this.face, edges);
  }

  /** Whether a section has values on its face. */
  get isSolid() {
    return this.arrays.cells !== null && 3 * this.arrays.steps.length === this.arrays.places.length;
  }

  /** @param {number} reach of the largest motion, in mm */
  deform(reach) {
    const { places, motion } = this.arrays;
    const position = this.skin.geometry.getAttribute("position");
    for (let k = 0; k < motion.length; k++) position.array[k] = places[k] + (reach * motion[k]) / 127;
    position.needsUpdate = true;
    this.skin.geometry.computeBoundingSphere();
  }

  /** @param {number} axis or -1 for none @param {number} place @param {number} side that is taken away: 1 or -1 */
  section(axis, place, side) {
    const { places, cells, width, steps } = this.arrays;
    this.plane.set(new three.Vector3().setComponent(Math.max(axis, 0), -side), axis < 0 ? 1e9 : side * place);
    const found = axis >= 0 && cells && this.isSolid ? cut(places, cells, width, steps, axis, place) : null;
    this.face.geometry.dispose();
    this.face.geometry = new three.BufferGeometry()
      .setAttribute("position", new three.BufferAttribute(Float32Array.from(found?.corners ?? []), 3))
      .setAttribute("uv", textureCoordinates(found?.values ?? [], found?.values.length ?? 0));
  }

  /** Without what a section has taken away. @param {import("three").Intersection[]} hits */
  visible(hits) {
    return hits.filter((hit) => hit.object === this.face || this.plane.distanceToPoint(hit.point) >= 0);
  }

  /** The value at a hit, and where that lies on the part at rest. @param {import("three").Intersection} hit */
  words({ object, face, barycoord, point, uv }) {
    if (!face || !barycoord || !uv) return "";
    const at = object === this.face ? point : new three.Vector3();
    for (const [k, node] of object === this.face ? [] : [face.a, face.b, face.c].entries()) {
      at.addScaledVector(vector(this.arrays.places, node), barycoord.getComponent(k));
    }
    const steps = (uv.x - inTexture(0)) / (inTexture(1) - inTexture(0));
    return `${reading(this.arrays.layer, steps)} at (${[...at].map((each) => each.toFixed(1)).join(", ")})`;
  }
}

export class Fields {
  #menu = element("select", { name: "field", ariaLabel: "Field or mode", onchange: () => this.#choose() });
  #deformation = element("input", { type: "range", min: "0", max: "3", step: "0.1", oninput: () => this.#deform() });
  #animate = element("input", { type: "checkbox", onchange: () => this.#play() });
  #axis = element("select", { name: "section", onchange: () => this.#startSection() });
  #place = element("input", { type: "range", step: "any", ariaLabel: "Its place", oninput: () => this.#section() });
  #where = element("span");
  #toThePeak = button("Turn to the peak", () => this.#turnToThePeak());
  #scale = element("div", { className: "scale" });
  #reading = element("output", { className: "reading" });
  #side = 1;
  /** @type {Drawn | null} */
  #drawn = null;

  /**
   * @param {import("report/viewer.js").Viewer} viewer @param {Scene} scene
   * @param {HTMLElement} bar takes the controls
   */
  constructor(viewer, scene, bar) {
    this.viewer = viewer;
    this.scene = scene;
    this.bar = bar;
    for (const layer of scene.layers) this.#menu.add(new Option(`${layer.group}: ${layer.name}`));
    for (const name of ["none", "across x", "across y", "across z"]) this.#axis.add(new Option(name));
    this.#menu.selectedIndex = scene.first;
    bar.replaceChildren(
      this.#menu,
      this.#toThePeak,
      element("label", {}, "Deformation ", this.#deformation),
      element("label", {}, this.#animate, " Animate"),
      element("label", {}, "Section ", this.#axis),
      element("label", {}, this.#place, this.#where),
    );
    viewer.canvas.after(this.#scale, this.#reading);
    viewer.onHover = viewer.onClick = (/** @type {PointerEvent | null} */ event) => this.#read(event);
    viewer.onTurned = () => this.#markThePeak();
    this.#choose();
  }

  /** Its first layer, if it has one. @param {string} name */
  showCase(name) {
    const index = this.scene.layers.findIndex((layer) => layer.group === name);
    if (index < 0 || index === this.#menu.selectedIndex) return;
    this.#menu.selectedIndex = index;
    this.#choose();
  }

  remove() {
    if (this.#drawn) dispose(this.#drawn.group);
    this.#drawn = null;
    this.#menu.replaceChildren(); // a layer that is still being unpacked is then dropped
    for (const each of [this.#scale, this.#reading, ...this.bar.children]) each.remove();
    this.viewer.onHover = this.viewer.onClick = this.viewer.onTurned = () => {};
    this.viewer.label("peak", []);
    delete this.bar.dataset.shown;
  }

  async #choose() {
    const layer = this.scene.layers[this.#menu.selectedIndex];
    const arrays = await arraysOf(this.scene, layer);
    if (layer !== this.scene.layers[this.#menu.selectedIndex]) return;
    if (this.#drawn) dispose(this.#drawn.group);
    this.#drawn = new Drawn(arrays);
    this.viewer.scene.add(this.#drawn.group);
    this.viewer.frame(arrays.places);
    this.#scale.replaceChildren(...legend(layer));
    this.#deformation.value = layer.unit ? "0" : "1";
    this.#toThePeak.hidden = !layer.peak;
    this.#section();
    this.bar.dataset.shown = this.#menu.value;
  }

  #deform() {
    const phase = this.#animate.checked ? Math.cos(performance.now() / 200) : 1;
    const share = this.#deformation.disabled ? 0 : this.#deformation.valueAsNumber;
    this.#drawn?.deform(SWING * this.viewer.size * share * phase);
    this.viewer.draw();
  }

  #play() {
    if (this.#animate.checked && !this.#deformation.valueAsNumber) this.#deformation.value = "1";
    this.#deform();
    if (this.#animate.checked && this.#drawn) requestAnimationFrame(() => this.#play());
  }

  /** It starts in the part's middle, and takes away the side that faces the eye. */
  #startSection() {
    const axis = this.#axis.selectedIndex - 1;
    if (this.#drawn && axis >= 0) {
      const box = new three.Box3().setFromArray(this.#drawn.arrays.places);
      const [low, high] = [box.min.getComponent(axis), box.max.getComponent(axis)];
      Object.assign(this.#place, { min: low, max: high, value: (low + high) / 2 });
      this.#side = this.viewer.camera.getWorldDirection(new three.Vector3()).getComponent(axis) > 0 ? -1 : 1;
    }
    this.#section();
  }

  #section() {
    const [axis, place] = [this.#axis.selectedIndex - 1, this.#place.valueAsNumber];
    const remark = this.#drawn?.isSolid ? "" : ", of the surface alone";
    this.#place.hidden = axis < 0;
    this.#where.textContent = axis < 0 ? "" : ` ${"xyz"[axis]} = ${place.toFixed(1)} mm${remark}`;
    this.#deformation.disabled = this.#animate.disabled = axis >= 0 || !this.#drawn?.arrays.motion.length;
    this.#drawn?.section(axis, place, this.#side);
    this.#deform();
    this.#markThePeak();
  }

  /** @param {number[]} point */
  #isHidden(point) {
    const drawn = this.#drawn;
    return drawn !== null && drawn.visible(this.viewer.before(point, [drawn.skin, drawn.face])).length > 0;
  }

  #markThePeak() {
    const peak = this.#drawn?.arrays.layer.peak;
    const isHidden = peak && this.#isHidden(peak.at);
    const label = peak && { ...peak, text: peak.text + (isHidden ? ", behind" : ""), kind: "peak" };
    this.viewer.label("peak", label ? [label] : []);
  }

  /** Of the directions from which it can be seen, the one that lies most in their middle. */
  #turnToThePeak() {
    const drawn = this.#drawn;
    const peak = drawn?.arrays.layer.peak;
    if (!drawn || !peak) return;
    const [at, now] = [vector(peak.at), this.viewer.camera.getWorldDirection(new three.Vector3()).negate()];
    const spiral = Array.from({ length: 40 }, (_, k) =>
      new three.Vector3().setFromSphericalCoords(1, Math.acos(1 - (k + 0.5) / 20), 2.4 * k),
    );
    const isClear = (/** @type {import("three").Vector3} */ way) => {
      const start = at.clone().addScaledVector(way, 0.004 * this.viewer.size);
      return !drawn.visible(new three.Raycaster(start, way).intersectObject(drawn.skin)).length;
    };
    const clear = spiral.filter(isClear);
    const middle = clear.reduce((sum, way) => sum.add(way), now.multiplyScalar(0.1));
    const [best] = clear.sort((one, other) => other.dot(middle) - one.dot(middle));
    if (best) this.viewer.lookFrom(best);
  }

  /** @param {PointerEvent | null} event */
  #read(event) {
    const drawn = this.#drawn;
    const [hit] = event && drawn ? drawn.visible(this.viewer.hits(event, [drawn.skin, drawn.face])) : [];
    this.#reading.value = hit && drawn ? drawn.words(hit) : "";
  }
}
