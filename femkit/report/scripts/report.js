// Starts each of the report's 3-D views as it scrolls into sight.
import { embedded, one } from "report/dom.js";
import { Fields } from "report/fields.js";
import { NO_WEBGL, Viewer } from "report/viewer.js";

/** @param {Element} box */
function start(box) {
  /** @type {import("report/fields.js").Scene} */
  const scene = embedded(box);
  const viewer = Viewer.inside(one(".stage", HTMLElement, box), scene.outlook, false);
  if (viewer) new Fields(viewer, scene, one(".controls", HTMLElement, box));
  else one(".note", HTMLElement, box).textContent = `${NO_WEBGL} Use femkit view, or open the .vtu files in ParaView.`;
}

const watcher = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    watcher.unobserve(target);
    start(target);
  }
});
for (const box of document.querySelectorAll(".viewer")) watcher.observe(box);
