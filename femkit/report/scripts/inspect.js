// The form beside the part: from chosen faces to supports and loads, and from those to a study file.
import { button, element, embedded, one } from "report/dom.js";
import { COLOURS, Faces } from "report/faces.js";
import { NO_WEBGL, Viewer } from "report/viewer.js";

/** @typedef {import("report/faces.js").Choice} Choice */
/** @typedef {{ role: "support" | "load", names: string[], selectors: string[], keys: Record<string, string> }} Entry */

/**
 * @type {import("report/faces.js").Shape & { file: string, title: string, unit: string | null,
 *   outlook: import("report/viewer.js").Outlook }}
 */
const part = embedded();
/** @type {Record<string, string[]>} */
const UNITS = { force: ["N", "kN", "lbf"], torque: ["N*m", "lbf*ft"], pressure: ["MPa", "bar", "psi"] };
const STORE = `femkit inspect ${part.file}`;

const input = (/** @type {string} */ name) => one(`[name=${name}]`, HTMLInputElement);
const select = (/** @type {string} */ name) => one(`[name=${name}]`, HTMLSelectElement);
const [list, kind, unit, material] = ["list", "kind", "unit", "material"].map(select);
const [size, direction, at, bearing] = ["size", "direction", "at", "bearing"].map(input);
const [loadCase, region, factor] = ["case", "region", "factor"].map(input);
const [form, whole] = ["#entry", "#whole"].map((name) => one(name, HTMLFormElement));
const save = one("#save", HTMLButtonElement);
const quoted = (/** @type {string} */ text) => JSON.stringify(text); // JSON's strings are TOML's too
const numbers = (/** @type {string} */ text) => text.split(",").map(Number);

/** @type {{ face: number, choice: Choice }[]} */
let chosen = [];
/** @type {Entry[]} */
let entries = [];
/** @type {Record<string, string>} */
const lastUnits = {}; // by the kind of load
/** @type {Faces | null} */
let faces = null;

/** @param {number | undefined} face @param {boolean} isAdded @param {Choice | undefined} choice */
function choose(face, isAdded, choice = part.choices[part.faces[face ?? -1]?.[0]]) {
  const others = isAdded ? chosen.filter((each) => !each.choice.faces.includes(face ?? -1)) : [];
  const isTakenBack = isAdded && others.length < chosen.length;
  chosen = face !== undefined && choice && !isTakenBack ? [...others, { face, choice }] : others;
  bearing.checked = chosen.length > 0 && chosen.every((each) => each.choice.kind === "hole");
  show();
}

function keysOfTheForm() {
  const text = direction.value.trim();
  const way = text.includes(",") ? `[${numbers(text).join(", ")}]` : quoted(text.toLowerCase());
  if (!(kind.value in UNITS)) return { type: quoted(kind.value), ...(kind.value === "link" && { axis: way }) };
  // A number such as 1.500 must not be taken for one with a thousands mark, so it is written afresh.
  const keys = { [kind.value]: quoted(`${size.valueAsNumber} ${unit.value}`) };
  if (kind.value === "torque") keys.axis = way;
  if (kind.value === "force") keys.direction = way;
  if (kind.value === "force" && at.value.trim()) keys.at = `[${numbers(at.value).join(", ")}]`;
  if (kind.value === "force" && bearing.checked) keys.bearing = "true";
  return { ...keys, case: quoted(loadCase.value.trim() || "default") };
}

/** Each region's name, with its selector. */
const regions = () => new Map(entries.flatMap((each) => each.names.map((name, k) => [name, each.selectors[k]])));

function add() {
  const known = regions();
  const names = chosen.map(({ choice }) => {
    const wanted = region.value.trim() || [...known].find(([, own]) => own === choice.selector)?.[0] || choice.label;
    const isFree = (/** @type {string} */ name) => (known.get(name) ?? choice.selector) === choice.selector;
    let name = wanted;
    for (let count = 2; part.taken.includes(name) || !isFree(name); count++) name = `${wanted}_${count}`;
    known.set(name, choice.selector);
    return name;
  });
  const selectors = chosen.map(({ choice }) => choice.selector);
  entries.push({ role: kind.value in UNITS ? "load" : "support", names, selectors, keys: keysOfTheForm() });
  region.value = size.value = at.value = "";
  choose(undefined, false);
  remember();
}

/** @param {string} head @param {Record<string, string>} keys */
const table = (head, keys) => [head, ...Object.entries(keys).map((pair) => pair.join(" = "))].join("\n");

/** @param {Entry} entry */
function entryText({ role, names, keys }) {
  return table(`[[${role}s]]`, {
    on: names.length > 1 ? `[${names.map(quoted).join(", ")}]` : quoted(names[0]),
    ...keys,
  });
}

function studyText() {
  const bare = (/** @type {string} */ name) => (/^[\w-]+$/.test(name) ? name : quoted(name));
  const file = part.file.includes('"') ? `'${part.file}'` : quoted(part.file);
  const tables = [
    `title = ${quoted(part.title)}`,
    table("[geometry]", { file, ...(part.unit && { unit: quoted(part.unit) }) }),
    table("[material]", { name: quoted(material.value) }),
    ["[regions]", ...[...regions()].map(([name, selector]) => `${bare(name)} = ${selector}`)].join("\n"),
    ...["support", "load"].flatMap((role) => entries.filter((each) => each.role === role).map(entryText)),
    table("[static]", factor.valueAsNumber > 0 ? { min_safety_factor: String(factor.valueAsNumber) } : {}),
  ];
  return `${tables.join("\n\n")}\n`;
}

/** @param {(typeof chosen)[number]} each */
function chosenItem(each) {
  const other = part.faces[each.face].map((index) => part.choices[index]).find((choice) => choice !== each.choice);
  const swap = () => {
    each.choice = other ?? each.choice;
    show();
  };
  const { label, words, selector } = each.choice;
  const offer =
    other && button(other.faces.length > each.choice.faces.length ? "All that are alike" : "Only this one", swap);
  return element("li", {}, offer, `${label}: ${words}`, element("br"), element("code", {}, selector));
}

/** None if a new export of the part has lost it. @param {string} selector */
const choiceOf = (selector) => part.choices.find((choice) => choice.selector === selector);

/** @param {Entry} entry */
function entryItem(entry) {
  const words = Object.entries(entry.keys).map((pair) => pair.join(" ").replaceAll('"', ""));
  const remove = () => {
    entries = entries.filter((other) => other !== entry);
    show();
    remember();
  };
  const lost = !entry.selectors.every(choiceOf) && element("strong", {}, " The part no longer has this face.");
  const text = `${entry.names.join(" + ")}: ${words.join(", ")}.`;
  return element("li", { className: entry.role }, button("Remove", remove), text, lost);
}

/** What the fields' own patterns cannot see. */
function check() {
  const areRound = chosen.every(({ choice }) => ["hole", "shaft"].includes(choice.kind));
  const isNone = direction.value.includes(",") && !numbers(direction.value).some(Boolean);
  direction.setCustomValidity(isNone ? "0, 0, 0 points nowhere. Give an axis such as -y, or a vector." : "");
  kind.setCustomValidity(kind.value === "pin" && !areRound ? "A pin needs a hole or a shaft." : "");
  bearing.setCustomValidity(bearing.checked && !areRound ? "A pin needs a hole or a shaft." : "");
  size.setCustomValidity(size.valueAsNumber === 0 ? "A load of zero does nothing." : "");
  factor.setCustomValidity(factor.valueAsNumber <= 0 ? "The safety factor must be above zero." : "");
}

function whatIsLacking() {
  const roles = ["support", "load"].filter((role) => !entries.some((each) => each.role === role));
  const lacking = [...roles, ...(material.value ? [] : ["material"])];
  if (!entries.every((each) => each.selectors.every(choiceOf))) return "Remove the entries whose faces are lost.";
  return factor.validationMessage || (lacking.length ? `It still needs a ${lacking.join(" and a ")}.` : "");
}

function show() {
  check();
  one("#chosen", HTMLElement).replaceChildren(...chosen.map(chosenItem));
  one("#entries", HTMLElement).replaceChildren(...entries.map(entryItem));
  one("button", HTMLButtonElement, form).disabled = !chosen.length;
  save.disabled = Boolean(whatIsLacking());
  one("#next", HTMLElement).textContent = whatIsLacking() || `Then run: femkit run ${quoted(`${part.title}.toml`)}`;
  one("#study", HTMLTextAreaElement).value = studyText();
  /** @type {Map<number, keyof typeof COLOURS>} */
  const roles = new Map();
  for (const { selectors, role } of entries) {
    for (const face of selectors.flatMap((each) => choiceOf(each)?.faces ?? [])) roles.set(face, role);
  }
  for (const face of chosen.flatMap((each) => each.choice.faces)) roles.set(face, "chosen");
  faces?.paint((face) => COLOURS[roles.get(face) ?? "bare"]);
}

/** A number that was typed for one kind of load must not stay beside another's unit. */
function showFields() {
  size.value = "";
  unit.replaceChildren(...(UNITS[kind.value] ?? []).map((name) => new Option(name)));
  unit.value = lastUnits[kind.value] ?? unit.value;
  for (const label of form.querySelectorAll("label")) {
    if (!label.dataset.for) continue;
    label.hidden = one("input", HTMLInputElement, label).disabled = !label.dataset.for.split(" ").includes(kind.value);
  }
  check();
}

function remember() {
  try {
    localStorage.setItem(STORE, JSON.stringify({ entries, material: material.value, factor: factor.value }));
  } catch {
    one("#kept", HTMLElement).textContent = "This browser keeps nothing for local pages, so save before you leave.";
  }
}

function recall() {
  try {
    const kept = JSON.parse(localStorage.getItem(STORE) ?? "{}");
    [entries, material.value, factor.value] = [kept.entries ?? [], kept.material ?? "", kept.factor ?? ""];
  } catch {
    entries = [];
  }
}

for (const [index, choice] of part.choices.entries())
  list.add(new Option(`${choice.label}: ${choice.words}`, `${index}`));
list.onchange = () => {
  const choice = part.choices[list.selectedIndex - 1];
  if (choice) choose(choice.faces[0], true, choice);
  list.value = "";
};
kind.onchange = showFields;
unit.onchange = () => Object.assign(lastUnits, { [kind.value]: unit.value });
form.oninput = check;
form.onsubmit = (event) => {
  event.preventDefault();
  add();
};
whole.onsubmit = (event) => event.preventDefault();
whole.oninput = whole.onchange = () => {
  show();
  remember();
};
save.onclick = () => {
  element("a", { href: URL.createObjectURL(new Blob([studyText()])), download: `${part.title}.toml` }).click();
};
recall();
showFields();

export const viewer = Viewer.inside(one(".stage", HTMLElement), part.outlook, true);
if (viewer) {
  faces = await Faces.shown(viewer, part);
  viewer.onClick = (event) => choose(faces?.faceAt(event), event.ctrlKey || event.metaKey);
} else {
  one("#help", HTMLElement).textContent = `${NO_WEBGL} Pick faces from the list, by their labels in the pictures.`;
}
show();
document.body.dataset.ready = "";
