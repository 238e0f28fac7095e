// The 3-D view that the report, the picking page and the app share: its camera, its axes and its labels.
import { button, element } from "report/dom.js";
import * as three from "report/three.js";

/** @typedef {{ up: number[], home: number[], views: { name: string, eye: number[] }[] }} Outlook */
/** @typedef {{ at: number[], text: string, kind: string }} Label */

const CLICK = 5; // pixels: a longer move is a drag
const AXIS = 30; // pixels
const MARGIN = 1.08;

export const NO_WEBGL = "This browser has no WebGL 2, and so cannot draw in three dimensions.";

/** @param {ArrayLike<number>} numbers */
export const vector = (numbers, index = 0) => new three.Vector3().fromArray(numbers, 3 * index);

/** Frees what an object and its children hold in the graphics card. @param {import("three").Object3D} object */
export function dispose(object) {
  object.removeFromParent();
  object.traverse((each) => {
    if (!(each instanceof three.Mesh || each instanceof three.LineSegments)) return;
    each.geometry.dispose();
    each.material.map?.dispose();
    each.material.dispose();
  });
}

export class Viewer {
  scene = new three.Scene();
  camera = new three.OrthographicCamera();
  centre = new three.Vector3();
  size = 1;
  /** @type {(event: PointerEvent) => void} */
  onClick = () => {};
  /** @type {(event: PointerEvent | null) => void} */
  onHover = () => {};
  onTurned = () => {};

  #outline = [new three.Vector3()];
  /** @type {Map<string, { at: import("three").Vector3, tag: HTMLElement }[]>} */
  #labels = new Map();
  #axes = [..."xyz"].map((name) => ({ line: element("i"), tag: element("span", {}, name) }));
  #overlay = element("div", { className: "labels" });
  #buttons = element("div", { className: "views" });
  /** The side from which the part was last fitted into the view, until the user moves it.
   * @type {import("three").Vector3 | null} */
  #fitted = null;
  #isDue = false;
  #outlook;
  #renderer;
  #controls;

  /** Null if the browser cannot draw. @param {HTMLElement} box @param {Outlook} outlook @param {boolean} fillsThePage */
  static inside(box, outlook, fillsThePage) {
    const canvas = element("canvas");
    const context = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
    return context && new Viewer(box, canvas, context, outlook, fillsThePage);
  }

  /**
   * @param {HTMLElement} box @param {HTMLCanvasElement} canvas @param {WebGL2RenderingContext} context
   * @param {Outlook} outlook @param {boolean} fillsThePage whether the wheel is free to zoom
   */
  constructor(box, canvas, context, outlook, fillsThePage) {
    this.canvas = canvas;
    this.#outlook = outlook;
    this.#renderer = new three.WebGLRenderer({ canvas, context });
    this.#renderer.setClearColor("white");
    this.#renderer.localClippingEnabled = true;
    const triad = element("div", { className: "triad" }, ...this.#axes.flatMap(Object.values));
    box.append(canvas, this.#overlay, triad, this.#buttons);
    const lamp = new three.DirectionalLight("white", 0.6 * Math.PI);
    lamp.position.set(-0.25, 0.4, 0.88);
    this.camera.add(lamp, lamp.target);
    this.scene.add(this.camera, new three.AmbientLight("white", 0.42 * Math.PI));
    this.#controls = this.#newControls();
    this.#listen(box, fillsThePage);
    new ResizeObserver(() => (this.#fitted ? this.lookFrom(this.#fitted) : this.#resize())).observe(canvas);
    this.reset();
  }

  /** @param {Outlook} outlook */
  setOutlook(outlook) {
    if (JSON.stringify(outlook) === JSON.stringify(this.#outlook)) return;
    this.#outlook = outlook;
    this.#controls.dispose(); // they read the camera's up only once
    this.#controls = this.#newControls();
    this.reset();
  }

  /** What a reset is to show. The view stays if that is much the same as before. @param {ArrayLike<number>} points */
  frame(points) {
    const box = new three.Box3().setFromArray(points);
    const [centre, size] = [box.getCenter(new three.Vector3()), box.min.distanceTo(box.max) || 1];
    const stride = Math.ceil(points.length / 3 / 20000);
    this.#outline = Array.from({ length: points.length / 3 / stride }, (_, k) => vector(points, k * stride));
    if (centre.distanceTo(this.centre) + Math.abs(size - this.size) < 0.1 * size) return;
    Object.assign(this, { centre, size });
    this.reset();
  }

  reset() {
    this.lookFrom(vector(this.#outlook.home));
  }

  /** @param {import("three").Vector3} direction toward the eye */
  lookFrom(direction) {
    const { camera, size } = this;
    const controls = this.#controls;
    controls.target.copy(this.centre);
    camera.position
      .copy(direction)
      .setLength(20 * size)
      .add(this.centre);
    controls.update();
    camera.updateMatrixWorld();
    const seen = new three.Box3().setFromPoints(this.#outline.map((each) => camera.worldToLocal(each.clone())));
    const shift = seen.getCenter(new three.Vector3()).setZ(0).applyQuaternion(camera.quaternion);
    controls.target.add(shift);
    camera.position.add(shift);
    const span = seen.getSize(new three.Vector3());
    const { width, height } = this.#frustum();
    camera.zoom = 1 / (MARGIN * Math.max(span.x / width, span.y / (0.85 * height), 0.01));
    this.#fitted = direction;
    this.#resize();
    this.onTurned();
  }

  /** They take the place of those that had this name. @param {string} name @param {Label[]} labels */
  label(name, labels) {
    for (const { tag } of this.#labels.get(name) ?? []) tag.remove();
    const made = labels.map(({ at, text, kind }) => ({
      at: vector(at),
      tag: element("div", { className: `label ${kind}` }, element("span", {}, text)),
    }));
    this.#labels.set(name, made);
    this.#overlay.append(...made.map(({ tag }) => tag));
    this.draw();
  }

  /** What lies under the pointer, nearest first. @param {MouseEvent} event @param {import("three").Object3D[]} among */
  hits(event, among) {
    const box = this.canvas.getBoundingClientRect();
    const [x, y] = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    return this.#along(2 * x - 1, 1 - 2 * y, among);
  }

  /** What the eye meets on its way to a point. @param {number[]} point @param {import("three").Object3D[]} among */
  before(point, among) {
    const { x, y } = vector(point).project(this.camera);
    const depth = -this.camera.worldToLocal(vector(point)).z;
    return this.#along(x, y, among).filter((hit) => hit.distance < depth - 0.01 * this.size);
  }

  /** In pixels from the canvas's top left corner. @param {import("three").Vector3} point */
  pixelOf(point) {
    const { x, y } = point.clone().project(this.camera);
    return [((x + 1) / 2) * this.canvas.clientWidth, ((1 - y) / 2) * this.canvas.clientHeight];
  }

  draw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#renderer.render(this.scene, this.camera);
      this.#placeLabels();
      this.#placeAxes();
    });
  }

  /** @param {number} x @param {number} y @param {import("three").Object3D[]} among */
  #along(x, y, among) {
    const ray = new three.Raycaster();
    ray.setFromCamera(new three.Vector2(x, y), this.camera);
    return ray.intersectObjects(among, false);
  }

  #newControls() {
    this.camera.up.copy(vector(this.#outlook.up));
    const controls = new three.OrbitControls(this.camera, this.canvas);
    controls.zoomToCursor = true;
    controls.addEventListener("change", () => {
      this.#fitted = null;
      this.camera.updateMatrixWorld(); // a click may come before the next frame, which would do this
      this.draw();
    });
    controls.addEventListener("end", () => this.onTurned());
    const views = this.#outlook.views.map(({ name, eye }) => button(name, () => this.lookFrom(vector(eye))));
    this.#buttons.replaceChildren(
      ...views,
      button("Reset", () => this.reset()),
    );
    return controls;
  }

  /** @param {HTMLElement} box @param {boolean} fillsThePage */
  #listen(box, fillsThePage) {
    let pressed = [0, 0];
    this.canvas.addEventListener("pointerdown", (event) => {
      pressed = [event.clientX, event.clientY];
    });
    this.canvas.addEventListener("pointerup", (event) => {
      const moved = Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]);
      if (event.button === 0 && moved <= CLICK) this.onClick(event);
    });
    this.canvas.addEventListener("pointermove", (event) => this.onHover(event.buttons ? null : event));
    this.canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.onHover(null));
    // On a long page the wheel scrolls. Browsers report a pinch on a trackpad as the wheel with Ctrl.
    box.addEventListener("wheel", (event) => fillsThePage || event.ctrlKey || event.stopPropagation(), true);
  }

  /** In mm, at a zoom of one. */
  #frustum() {
    return { width: (this.size * (this.canvas.clientWidth || 1)) / (this.canvas.clientHeight || 1), height: this.size };
  }

  #resize() {
    const { width, height } = this.#frustum();
    const sides = { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 };
    Object.assign(this.camera, sides, { near: 0, far: 40 * this.size }).updateProjectionMatrix();
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#renderer.setSize(this.canvas.clientWidth, this.canvas.clientHeight, false);
    this.draw();
  }

  /** Each one's text goes to the side that has room, and below any that it would cover. */
  #placeLabels() {
    /** @type {DOMRect[]} */
    const taken = [];
    for (const { at, tag } of [...this.#labels.values()].flat()) {
      const [x, y] = this.pixelOf(at);
      tag.style.translate = `${x}px ${y}px`;
      tag.classList.toggle("leftward", x > this.canvas.clientWidth / 2);
      const text = /** @type {HTMLElement} */ (tag.firstChild);
      for (let drop = 0; drop < 100; drop += 11) {
        text.style.translate = `0 ${drop}px`;
        if (!taken.some((other) => overlap(other, text.getBoundingClientRect()))) break;
      }
      taken.push(text.getBoundingClientRect());
    }
  }

  #placeAxes() {
    const turn = this.camera.quaternion.clone().invert();
    this.#axes.forEach(({ line, tag }, axis) => {
      const { x, y } = new three.Vector3().setComponent(axis, AXIS).applyQuaternion(turn);
      Object.assign(line.style, { width: `${Math.hypot(x, y)}px`, rotate: `${Math.atan2(-y, x)}rad` });
      tag.style.translate = `${1.3 * x}px ${-1.3 * y}px`;
    });
  }
}

/** @param {DOMRect} one @param {DOMRect} other */
function overlap(one, other) {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}
