// The form beside the part: from chosen faces to supports and loads, and from those to a study file.
const part = JSON.parse(document.getElementById("part").textContent);
const [list, entry, whole, studyBox, save] = ["list", "entry", "whole", "study", "save"].map((id) => document.getElementById(id));
const UNITS = { force: ["N", "kN", "lbf"], torque: ["N*m", "lbf*ft"], pressure: ["MPa", "bar", "psi"] };
const COLOURS = { chosen: [255, 200, 30], support: [70, 135, 215], load: [225, 70, 70], bare: [205, 210, 216] };
const quoted = JSON.stringify; // JSON's strings are TOML's too
const numbers = (text) => `[${text.split(",").map(Number).join(", ")}]`;

let chosen = []; // each has the face that was clicked, and the choice that is to find it
const entries = []; // each has its role, its choices, its regions' names and its keys
let paint = null;

function choose(face, isAdded, choice = part.choices[part.faces[face]?.[0]]) {
  const others = isAdded ? chosen.filter((each) => !each.choice.faces.includes(face)) : [];
  const isTakenBack = isAdded && others.length < chosen.length;
  chosen = choice && !isTakenBack ? [...others, { face, choice }] : others;
  entry.bearing.checked = chosen.length > 0 && chosen.every((each) => each.choice.is_hole);
  show();
}

function keysOf(kind) {
  const text = entry.direction.value.trim(), direction = text.includes(",") ? numbers(text) : quoted(text.toLowerCase());
  if (!(kind in UNITS)) return { type: quoted(kind), ...(kind === "link" && { axis: direction }) };
  // A number such as 1.500 must not be taken for one with a thousands mark, so it is written afresh.
  const keys = { [kind]: quoted(`${entry.size.valueAsNumber} ${entry.unit.value}`) };
  if (kind === "torque") keys.axis = direction;
  if (kind === "force") keys.direction = direction;
  if (kind === "force" && entry.at.value.trim()) keys.at = numbers(entry.at.value);
  if (kind === "force" && entry.bearing.checked) keys.bearing = "true";
  return { ...keys, case: quoted(entry.case.value.trim() || "default") };
}

// Each region's name, with its choice.
const regions = () => new Map(entries.flatMap((each) => each.names.map((name, k) => [name, each.choices[k]])));

function add() {
  const kind = entry.kind.value, known = regions(), choices = chosen.map((each) => each.choice);
  const names = choices.map((choice) => {
    const wanted = entry.region.value.trim() || [...known].find(([, own]) => own === choice)?.[0] || choice.label;
    let name = wanted;
    for (let count = 2; part.taken.includes(name) || (known.get(name) ?? choice) !== choice; count++) name = `${wanted}_${count}`;
    known.set(name, choice);
    return name;
  });
  entries.push({ role: kind in UNITS ? "load" : "support", choices, names, keys: keysOf(kind) });
  entry.region.value = "";
  choose(undefined, false);
}

function studyText() {
  const table = (head, keys) => [head, ...Object.entries(keys).map((pair) => pair.join(" = "))].join("\n");
  const bare = (name) => (/^[\w-]+$/.test(name) ? name : quoted(name));
  const file = part.file.includes('"') ? `'${part.file}'` : quoted(part.file);
  const ofRole = (role) => entries.filter((each) => each.role === role).map((each) => {
    const on = each.names.length > 1 ? `[${each.names.map((name) => quoted(name)).join(", ")}]` : quoted(each.names[0]);
    return table(`[[${role}s]]`, { on, ...each.keys });
  });
  return [
    `title = ${quoted(part.title)}`,
    table("[geometry]", { file, ...(part.unit && { unit: quoted(part.unit) }) }),
    table("[material]", { name: quoted(whole.material.value) }),
    ["[regions]", ...[...regions()].map(([name, choice]) => `${bare(name)} = ${choice.selector}`)].join("\n"),
    ...ofRole("support"),
    ...ofRole("load"),
    table("[static]", whole.factor.value ? { min_safety_factor: whole.factor.valueAsNumber } : {}),
  ].join("\n\n") + "\n";
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function chosenItem(each) {
  const item = element("li", {}, `${each.choice.label}: ${each.choice.words}`, element("br"), element("code", {}, each.choice.selector));
  const other = part.faces[each.face].map((index) => part.choices[index]).find((choice) => choice !== each.choice);
  const swap = () => { each.choice = other; show(); };
  if (other) item.prepend(element("button", { onclick: swap }, other.faces.length > each.choice.faces.length ? "All that are alike" : "Only this one"));
  return item;
}

function entryItem(each) {
  const words = Object.entries(each.keys).map((pair) => pair.join(" ").replaceAll('"', "")).join(", ");
  const remove = () => { entries.splice(entries.indexOf(each), 1); show(); };
  return element("li", { className: each.role }, element("button", { onclick: remove }, "Remove"), `${each.names.join(" + ")}: ${words}`);
}

function show() {
  document.getElementById("chosen").replaceChildren(...chosen.map(chosenItem));
  document.getElementById("entries").replaceChildren(...entries.map(entryItem));
  entry.querySelector("button").disabled = !chosen.length;
  const lacking = ["support", "load"].filter((role) => !entries.some((each) => each.role === role)).concat(whole.material.value ? [] : "material");
  save.disabled = lacking.length > 0;
  document.getElementById("next").textContent = lacking.length ? `It still needs a ${lacking.join(" and a ")}.` : `Then run: femkit run ${quoted(`${part.title}.toml`)}`;
  studyBox.value = studyText();
  const roles = new Map(entries.flatMap((each) => each.choices.flatMap((choice) => choice.faces.map((face) => [face, each.role]))));
  for (const face of chosen.flatMap((each) => each.choice.faces)) roles.set(face, "chosen");
  paint?.((face) => COLOURS[roles.get(face) ?? "bare"]);
}

function showFields() {
  const kind = entry.kind.value;
  entry.unit.replaceChildren(...(UNITS[kind] ?? []).map((unit) => new Option(unit)));
  for (const label of entry.querySelectorAll("[data-for]")) {
    label.hidden = label.querySelector("input").disabled = !label.dataset.for.split(" ").includes(kind);
  }
}

part.choices.forEach((choice, index) => list.add(new Option(`${choice.label}: ${choice.words}`, index)));
list.onchange = () => {
  const choice = part.choices[list.value];
  if (choice) choose(choice.faces[0], true, choice);
  list.value = "";
};
entry.kind.onchange = showFields;
entry.onsubmit = (event) => { event.preventDefault(); add(); };
whole.onsubmit = (event) => event.preventDefault();
whole.oninput = show;
save.onclick = () => element("a", { href: URL.createObjectURL(new Blob([studyText()])), download: `${part.title}.toml` }).click();
showFields();
showFaces(document.querySelector("canvas"), document.querySelector("svg"), part, choose).then((painter) => {
  paint = painter;
  if (!paint) document.getElementById("help").textContent = "This browser has no WebGL 2. Pick faces from the list, by their labels in the pictures beside this page.";
  show();
  document.body.dataset.ready = "";
});
