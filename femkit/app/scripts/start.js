// What can be opened.
import { heading, marked } from "app/set_up.js";
import { button, element } from "report/dom.js";

/**
 * @param {import("app/api.js").State} state @param {(name: string) => void} open
 * @param {() => void} choose a CAD file from elsewhere
 */
export function startNodes({ folder, files }, open, choose) {
  const list = (/** @type {string} */ title, /** @type {string[]} */ names) =>
    names.length
      ? [
          heading(title),
          element("div", { className: "buttons files" }, ...names.map((name) => button(name, () => open(name)))),
        ]
      : [];
  return [
    heading("Start from a CAD file"),
    element("div", { className: "buttons" }, button("Choose a STEP file…", choose, { className: "main" })),
    marked(["note", `It is copied into the folder "${folder}", and its study is saved beside it as you go.`]),
    ...list("Studies in this folder", files.studies),
    ...list("CAD files and meshes in this folder", files.shapes),
    ...list("Results", files.results),
  ];
}
