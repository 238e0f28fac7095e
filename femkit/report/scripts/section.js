// The face that a plane cuts from a mesh of tetrahedra, with a field's values on it.

/** A ten-node tetrahedron as eight with four nodes. */
// biome-ignore format: a row for each
const EIGHTHS = [
  [0, 4, 6, 7], [1, 4, 5, 8], [2, 5, 6, 9], [3, 7, 8, 9], [4, 9, 5, 6], [4, 9, 6, 7], [4, 9, 7, 8], [4, 9, 8, 5],
];

/**
 * The corners of its triangles, and the value at each.
 * @param {Float32Array} points @param {Uint32Array} cells @param {number} width the nodes of a cell
 * @param {ArrayLike<number>} values @param {number} axis @param {number} place along that axis
 */
export function cut(points, cells, width, values, axis, place) {
  /** @type {{ corners: number[], values: number[] }} */
  const found = { corners: [], values: [] };
  const height = (/** @type {number} */ node) => points[3 * node + axis] - place;

  function addCrossing(/** @type {number[]} */ [below, above]) {
    const share = height(below) / (height(below) - height(above));
    const between = (/** @type {number} */ one, /** @type {number} */ other) => one + share * (other - one);
    found.corners.push(...[0, 1, 2].map((k) => between(points[3 * below + k], points[3 * above + k])));
    found.values.push(between(values[below], values[above]));
  }

  for (let start = 0; start < cells.length; start += width) {
    let count = 0;
    for (let k = start; k < start + width; k++) count += Number(height(cells[k]) < 0);
    if (count === 0 || count === width) continue;
    for (const corners of width === 10 ? EIGHTHS : [[0, 1, 2, 3]]) {
      const nodes = corners.map((corner) => cells[start + corner]);
      const above = nodes.filter((node) => height(node) >= 0);
      const edges = nodes.filter((node) => height(node) < 0).flatMap((node) => above.map((other) => [node, other]));
      // Three edges are crossed in a triangle, and four in a quadrilateral.
      for (let first = 0; first + 3 <= edges.length; first++) edges.slice(first, first + 3).forEach(addCrossing);
    }
  }
  return found;
}
