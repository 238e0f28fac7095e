// The arrows of loads, the cones of supports and the lines of a linkage.
import { COLOURS } from "report/faces.js";
import * as three from "report/three.js";
import { vector } from "report/viewer.js";

/**
 * A force or a held motion is `along` a direction, and a moment or a held rotation is `about` one.
 * @typedef {{ kind: "support" | "load", at: number[], from?: number[], along: number[][], about: number[][],
 *   text: string, cases?: string[], is_a_joint?: boolean }} Symbol
 */

const ARROW = 0.22; // of the part's size
const Y = new three.Vector3(0, 1, 0); // along which three.js makes cones and cylinders

/** They show through the part, since a bore's middle lies inside it. @param {string} colour */
const paint = (colour) => new three.MeshLambertMaterial({ color: colour, depthTest: false, transparent: true });

/** @param {import("three").BufferGeometry[]} pieces @param {number[]} at @param {number[]} way @param {string} colour */
function placed(pieces, at, way, colour) {
  const group = new three.Group().add(...pieces.map((piece) => new three.Mesh(piece, paint(colour))));
  group.position.copy(vector(at));
  group.quaternion.setFromUnitVectors(Y, vector(way).normalize());
  return group;
}

/** It starts at its point. A moment has two heads, as in the textbooks. @param {number} length @param {number} heads */
function arrow(length, heads) {
  const shaft = new three.CylinderGeometry(length / 55, length / 55, 0.85 * length).translate(0, 0.425 * length, 0);
  const head = (/** @type {number} */ k) =>
    new three.ConeGeometry(length / 15, length / 5).translate(0, (0.9 - 0.17 * k) * length, 0);
  return [shaft, ...Array.from({ length: heads }, (_, k) => head(k))];
}

/** Its tip is on the held point. A held rotation has a second behind the first. @param {number} length @param {number} rank */
const cone = (length, rank) => [new three.ConeGeometry(length / 3.2, length).translate(0, -(0.5 + rank) * length, 0)];

/** @param {Symbol} symbol @param {number} size of the part */
export function drawn({ kind, at, from, along, about, is_a_joint }, size) {
  const [group, colour] = [new three.Group(), kind === "load" ? "#c8282d" : "#1f5fa8"];
  const shape = (/** @type {number} */ rank) =>
    kind === "load" ? arrow(ARROW * size, rank + 1) : cone(0.045 * size, rank);
  for (const way of along) group.add(placed(shape(0), at, way, colour));
  for (const way of about) group.add(placed(shape(1), at, way, colour));
  group.add(placed([new three.SphereGeometry((is_a_joint ? 0.012 : 0.006) * size)], at, [0, 1, 0], colour));
  return from ? group.add(lines([[from, at]], 0.0015 * size, COLOURS.load)) : group;
}

/** That of a load is at its arrow's tip, which it would else cover. @param {Symbol} symbol @param {number} size */
export function labelOf({ kind, at, along, about, text }, size) {
  const way = (kind === "load" && (along[0] ?? about[0])) || [0, 0, 0];
  return {
    kind,
    text,
    at: vector(at)
      .addScaledVector(vector(way), ARROW * size)
      .toArray(),
  };
}

/** @param {number[][][]} routes @param {number} radius @param {string} colour */
export function lines(routes, radius, colour) {
  const group = new three.Group();
  for (const [start, end] of routes.flatMap((route) => route.slice(1).map((point, k) => [route[k], point]))) {
    const way = vector(end).sub(vector(start));
    const tube = new three.CylinderGeometry(radius, radius, way.length(), 8).translate(0, way.length() / 2, 0);
    if (way.length() > 0) group.add(placed([tube], start, way.toArray(), colour));
  }
  return group;
}
