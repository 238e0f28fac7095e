// Undoes the packing of report/web.py.

/** @typedef {{ centre: number[], step: number, whole: string }} PackedPoints */

/** @param {string} text */
export async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).arrayBuffer();
}

/** Whole numbers that were packed `in_steps`. @param {string} text @param {number} width of a row */
export async function summed(text, width) {
  const bytes = new Uint8Array(await unpacked(text));
  const count = bytes.length / 4;
  const values = new Int32Array(count);
  for (let k = 0; k < count; k++) {
    const folded = bytes[k] | (bytes[count + k] << 8) | (bytes[2 * count + k] << 16) | (bytes[3 * count + k] << 24);
    values[k] = (k < width ? 0 : values[k - width]) + ((folded >>> 1) ^ -(folded & 1));
  }
  return values;
}

/** @param {string} text @param {number} width */
export async function indices(text, width) {
  return new Uint32Array((await summed(text, width)).buffer);
}

/** In mm. @param {PackedPoints} packed */
export async function points({ centre, step, whole }) {
  return Float32Array.from(await summed(whole, 3), (value, k) => centre[k % 3] + step * value);
}
