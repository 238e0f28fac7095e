// A field's colours: on the part, and as a scale with ticks.
import { element } from "report/dom.js";
import * as three from "report/three.js";

/** @typedef {{ low: number, high: number, unit: string, ticks: number[], colours: number[][], beyond: boolean }} Scale */

export const STEPS = 1000; // from a scale's foot to its top, as in report/field_scene.py
const TEXELS = 1024; // those beyond the top are magenta

/** Where a value, in steps, finds its colour in the texture. @param {number} steps */
export const inTexture = (steps) => (steps + 0.5) / TEXELS;

/** @param {Scale} scale */
export function texture({ low, high, ticks, colours, beyond }) {
  const bytes = new Uint8Array(4 * TEXELS).fill(255);
  for (let steps = 0; steps < TEXELS; steps++) {
    const band = ticks.filter((tick) => tick <= low + (steps / STEPS) * (high - low)).length;
    bytes.set(beyond && steps > STEPS + 1 ? [255, 0, 255] : colours[band], 4 * steps);
  }
  return Object.assign(new three.DataTexture(bytes, TEXELS, 1), {
    colorSpace: three.SRGBColorSpace,
    needsUpdate: true,
  });
}

/** With no more digits than were packed. @param {Scale} scale @param {number} steps */
export function reading({ low, high, unit }, steps) {
  const step = (high - low) / STEPS;
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(step) - 0.5), 0), 12);
  return `${(low + steps * step).toFixed(decimals)} ${unit || "of the largest"}`;
}

/** It stands upright beside the part. @param {Scale} scale */
export function legend({ low, high, unit, ticks, colours, beyond }) {
  const share = (/** @type {number} */ value) => (100 * (value - low)) / (high - low || 1);
  const ends = [low, ...ticks, high];
  const bands = colours.map((rgb, k) => `rgb(${rgb}) ${share(ends[k])}% ${share(ends[k + 1])}%`);
  const bar = element("div", { className: "bar" });
  bar.style.background = `linear-gradient(to top, ${bands})`;
  for (const value of [low, ...ticks.filter((tick) => share(tick) > 4.5 && share(tick) < 95.5), high]) {
    bar.appendChild(element("span", {}, String(+value.toPrecision(4)))).style.bottom = `${share(value)}%`;
  }
  return [unit, ...(beyond ? [element("div", { className: "beyond" }, "singular")] : []), bar];
}
