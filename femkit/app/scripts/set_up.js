// The list of all that the study says, with a button for each change.
import { END, listed } from "app/api.js";
import { inBrief } from "app/typing.js";
import { button, element } from "report/dom.js";

/**
 * @typedef {{ part: import("app/part.js").Part, edit: (entry: import("app/editor.js").Entry) => void,
 *   change: (change: import("app/api.js").Change) => void, replaceTheCad: () => void, refresh: () => void,
 *   chooseAgain: (region: string) => void, lighten: () => void }} Actions
 */

// Each has its key in the study, its table in the schema, and its words.
const LISTS = [
  ["supports", "Support", "Supports", "a support", "support"],
  ["loads", "Load", "Loads", "a load", "load"],
  ["contacts", "Contact", "Contacts", "a contact", "joint"],
  ["bolts", "Bolt", "Bolts", "bolts", "joint"],
];
const ANALYSES = [
  ["static", "Static", "Stress"],
  ["stiffness", "Stiffness", "Stiffness"],
  ["fatigue", "Fatigue", "Fatigue"],
  ["modal", "Modal", "Modes"],
  ["thermal", "Thermal", "Heat"],
];
const CORNER = [
  ["vehicle", "Vehicle", "Car"],
  ["suspension", "Suspension", "Suspension"],
  ["wheel_bearings", "WheelBearings", "Wheel bearings"],
  ["placement", "Placement", "Which face is which joint"],
  ["disc_brake", "DiscBrake", "Disc brake"],
];
const OTHERS = [
  ["mesh", "MeshOptions", "First mesh"],
  ["report", "ReportOptions", "Report"],
];
const KNOWN = [
  "title",
  "geometry",
  "material",
  "materials",
  "regions",
  "lighten",
  ...[LISTS, ANALYSES, CORNER, OTHERS].flat().map(([key]) => key),
];

/** @param {string} mark @param {(Node | string | false | null | undefined)[]} children */
export const row = (mark, ...children) => element("div", { className: `row ${mark}` }, ...children);
/** @param {string} words */
export const heading = (words) => element("h2", {}, words);
/** @param {string[]} finding its mark and its words */
export const marked = ([mark, words]) => element("p", { className: mark }, words);

export class SetUpList {
  /** @param {import("app/api.js").Study} study @param {import("app/api.js").Keys} keys @param {Actions} actions */
  constructor(study, keys, actions) {
    this.study = study;
    this.keys = keys;
    this.actions = actions;
  }

  nodes() {
    const { keys } = this;
    const hasJoints = this.actions.part.bodies.length > 1 || keys.contacts || keys.bolts;
    const others = Object.keys(keys).filter((key) => !KNOWN.includes(key));
    return [
      heading("Part"),
      ...this.#part(),
      ...LISTS.slice(0, hasJoints ? 4 : 2).flatMap((list) => this.#list(list)),
      heading("Analyses and their requirements"),
      ...ANALYSES.map((section) => this.#section(section)),
      heading("Loads from the corner"),
      ...CORNER.map((section) => this.#section(section)),
      ...this.#regions(),
      heading("Take metal away"),
      this.#section(["lighten", "Lighten", "Pockets"]),
      element("div", { className: "buttons" }, keys.lighten && button("Lighten it", this.actions.lighten)),
      heading("Others"),
      ...OTHERS.map((section) => this.#section(section)),
      ...(others.length
        ? [marked(["note", `The file also has ${others.join(", ")}, which only an editor changes.`])]
        : []),
    ];
  }

  #part() {
    const { keys, actions } = this;
    const now = keys.geometry;
    const edit = button("Edit", () => actions.edit({ title: "Geometry", table: "Geometry", path: ["geometry"], now }));
    const file = element("span", {}, now?.file ?? (now ? "A revolved profile" : "It has no part of its own."));
    const bodies = actions.part.bodies.length > 1 ? actions.part.bodies : [];
    return [
      row("", file, button("New export…", actions.replaceTheCad), edit),
      this.#section(["material", "Material", "Material"]),
      ...bodies.map((body) => this.#body(body)),
    ];
  }

  /** @param {string} body */
  #body(body) {
    const { part, edit, refresh } = this.actions;
    const [now, path] = [this.keys.materials?.[body], ["materials", body]];
    const toggle = () => {
      part.toggle(body);
      refresh();
    };
    const made = row(
      "",
      element("span", {}, `Body ${body}`, now && `: ${inBrief(now)}`),
      button(part.hiddenBodies.has(body) ? "Show" : "Hide", toggle),
      button("Material", () => edit({ title: `Material of ${body}`, table: "Material", path, now })),
      now && this.#remover(path, now),
    );
    return this.#pointingAt(made, part.facesOfBody(body));
  }

  /** @param {string[]} list */
  #list([key, table, title, one, mark]) {
    const { edit, part } = this.actions;
    const rows = listed(this.keys[key]).map((now, index) => {
      const names = listed(now.on ?? now.through);
      const isLost = names.some((name) => name in (part.setUp?.lost ?? {}));
      const words = element("span", {}, this.study.words[key]?.[index] ?? inBrief(now));
      const editing = button("Edit", () => edit({ title: table, table, path: [key, index], now }));
      const faces = [
        ...names.flatMap((name) => part.regions[name] ?? []),
        ...listed(now.between).flatMap((body) => part.facesOfBody(body)),
      ];
      return this.#pointingAt(row(isLost ? "lost" : mark, words, editing, this.#remover([key, index], now)), faces);
    });
    const add = button(`Add ${one}`, () => edit({ title: table, table, path: [key, END], now: undefined }));
    return [heading(title), ...rows, element("div", { className: "buttons" }, add)];
  }

  /** @param {string[]} section */
  #section([key, table, title]) {
    const now = this.keys[key];
    const said = now ? inBrief(now) : this.study.included.includes(key) ? "from an included study" : "";
    const words = element(
      "span",
      {},
      element("b", {}, title),
      said && `: ${said.length > 150 ? `${said.slice(0, 150)}…` : said}`,
    );
    const edit = button(now ? "Edit" : "Add", () => this.actions.edit({ title, table, path: [key], now }), {
      name: key,
    });
    return row(now || said ? "" : "off", words, edit, now && this.#remover([key], now));
  }

  #regions() {
    const { part, edit, chooseAgain } = this.actions;
    const rows = Object.entries(this.keys.regions ?? {}).map(([name, now]) => {
      const count = part.regions[name]?.length;
      const isLost = name in (part.setUp?.lost ?? {});
      const words = element(
        "span",
        {},
        name,
        isLost ? ": lost" : count ? `: ${count} face${count > 1 ? "s" : ""}` : "",
      );
      const path = ["regions", name];
      const made = row(
        isLost ? "lost" : "",
        words,
        button("Choose again", () => chooseAgain(name), { name: `region ${name}` }),
        button("Edit", () => edit({ title: `Region ${name}`, table: "Region", path, now })),
        this.#remover(path, now),
      );
      return this.#pointingAt(made, part.regions[name] ?? []);
    });
    return rows.length ? [heading("Regions"), ...rows] : [];
  }

  /** @param {import("app/api.js").Path} path @param {unknown} before */
  #remover(path, before) {
    return button("×", () => this.actions.change({ path, before, after: null }), {
      ariaLabel: "Remove",
      title: "Remove",
    });
  }

  /** @param {HTMLElement} node @param {number[]} faces */
  #pointingAt(node, faces) {
    node.onpointerenter = () => this.actions.part.highlight(faces);
    node.onpointerleave = () => node.checkVisibility() && this.actions.part.highlight([]);
    return node;
  }
}
