// A part's faces in colours of their own, and which of them lies under the pointer.
import { indices, points } from "report/arrays.js";
import * as three from "report/three.js";
import { dispose } from "report/viewer.js";

/** @typedef {{ label: string, selector: string, faces: number[], kind: string, words: string }} Choice */
/**
 * What report/picker.py writes. `faces` has each one's choices, and `body_of` the number of its body.
 * @typedef {{ points: import("report/arrays.js").PackedPoints, face_of: string, triangles: string, borders: string,
 *   faces: number[][], choices: Choice[], bodies: string[], body_of: number[], taken: string[] }} Shape
 */

export const COLOURS = { chosen: "#ffc81e", support: "#4687d7", load: "#e14646", joint: "#3fae7c", bare: "#cdd2d8" };

/** The surface lies a little behind its edges, which it would else half hide. */
export const BEHIND_EDGES = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };

export class Faces {
  group = new three.Group();

  /** @param {import("report/viewer.js").Viewer} viewer @param {Shape} shape */
  static async shown(viewer, shape) {
    const arrays = [indices(shape.face_of, 1), indices(shape.triangles, 3), indices(shape.borders, 2)];
    const [faceOf, triangles, borders] = await Promise.all(arrays);
    return new Faces(viewer, shape, await points(shape.points), faceOf, triangles, borders);
  }

  /**
   * @param {import("report/viewer.js").Viewer} viewer @param {Shape} shape @param {Float32Array} places
   * @param {Uint32Array} faceOf each node's @param {Uint32Array} triangles @param {Uint32Array} borders
   */
  constructor(viewer, shape, places, faceOf, triangles, borders) {
    this.viewer = viewer;
    this.shape = shape;
    this.places = places;
    this.faceOf = faceOf;
    this.triangles = triangles;
    this.borders = borders;
    const position = new three.BufferAttribute(places, 3);
    const material = new three.MeshLambertMaterial({ vertexColors: true, side: three.DoubleSide, ...BEHIND_EDGES });
    this.skin = new three.Mesh(new three.BufferGeometry().setAttribute("position", position), material);
    this.skin.geometry.setAttribute("color", new three.BufferAttribute(new Float32Array(places.length), 3));
    const ink = new three.LineBasicMaterial({ color: "#262626" });
    this.edges = new three.LineSegments(new three.BufferGeometry().setAttribute("position", position), ink);
    this.hide(new Set());
    this.skin.geometry.computeVertexNormals();
    viewer.scene.add(this.group.add(this.skin, this.edges));
    viewer.frame(places);
  }

  /** @param {(face: number) => string} colourOf */
  paint(colourOf) {
    const colours = this.shape.faces.map((_, face) => new three.Color(colourOf(face)));
    const attribute = this.skin.geometry.getAttribute("color");
    this.faceOf.forEach((face, node) => {
      colours[face].toArray(attribute.array, 3 * node);
    });
    attribute.needsUpdate = true;
    this.viewer.draw();
  }

  /** The other bodies are shown. @param {Set<string>} bodies */
  hide(bodies) {
    const isShown = (/** @type {number} */ node) => !bodies.has(this.bodyOf(this.faceOf[node]));
    this.skin.geometry.setIndex(new three.BufferAttribute(this.triangles.filter(isShown), 1));
    this.edges.geometry.setIndex(new three.BufferAttribute(this.borders.filter(isShown), 1));
    this.viewer.draw();
  }

  /** @param {number} face */
  bodyOf(face) {
    return this.shape.bodies[this.shape.body_of[face]];
  }

  /** @param {MouseEvent} event */
  faceAt(event) {
    const hit = this.viewer.hits(event, [this.skin])[0];
    return hit?.face ? this.faceOf[hit.face.a] : undefined;
  }

  remove() {
    dispose(this.group);
  }
}
