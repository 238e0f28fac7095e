// Forms, built from what app/forms.py makes of the study's schema.
import { same } from "app/api.js";
import { asText, fromText, inWords } from "app/typing.js";
import { button, element, embedded } from "report/dom.js";

/**
 * @typedef {{ shape: "table" | "list" | "named" | "choice" | "text", table?: string, entry?: Value,
 *   options?: unknown[], unit?: string, takes_list?: boolean, takes_numbers?: boolean }} Value
 * @typedef {Value & { key: string, meaning: string, is_required: boolean, default: string, names: string | null }} Field
 * @typedef {{ fields: Field[], main: string[], by?: string | null, kinds?: Record<string, string[]> }} Table
 * @typedef {{ node: HTMLElement, read: () => any }} Input  `read` gives undefined for one that is left empty
 * @typedef {{ picked: (field: Field, value: unknown) => Input, offered: (names: string) => string[] }} Helps
 */

/** @type {{ tables: Record<string, Table>, materials: string[], outlook: import("report/viewer.js").Outlook }} */
export const FIXED = embedded();
let made = 0;

/**
 * Keys that it does not know, and values that are not touched, come back as they were.
 * @param {string} name @param {import("app/api.js").Keys} keys @param {Helps} helps @returns {Input}
 */
export function tableInput(name, keys, helps) {
  const table = FIXED.tables[name];
  const inputs = new Map(table.fields.map((field) => [field.key, fieldInput(field, keys[field.key], helps)]));
  const [front, more] = [element("div"), element("details", {}, element("summary", {}, "More keys"))];
  const kinds = Object.keys(table.kinds ?? {});
  const own = table.by === null ? choiceInput(kinds, kinds.find((kind) => kind in keys) ?? kinds[0], "") : null;
  const kind = own ?? inputs.get(table.by ?? "");
  /** @type {string[]} */
  let shown = [];

  // A key of another kind is hidden, and is left out unless the file has it and the kind is still the same.
  function arrange(/** @type {boolean} */ isAsInTheFile) {
    const ofItsKind = table.kinds?.[kind?.read()] ?? [];
    const given = isAsInTheFile ? Object.keys(keys).filter((key) => inputs.has(key)) : [];
    const first = [...new Set([...table.main, ...ofItsKind, ...given])];
    const ofOthers = kinds.length && kind?.read() ? Object.values(table.kinds ?? {}).flat() : [];
    const rest = [...inputs.keys()].filter((key) => !first.includes(key) && !ofOthers.includes(key));
    const nodes = (/** @type {string[]} */ names) => names.flatMap((key) => inputs.get(key)?.node ?? []);
    front.replaceChildren(...nodes(first));
    if (own) front.children[0].after(labelled("kind", own.node, "What acts on the part."));
    more.replaceChildren(more.children[0], ...nodes(rest));
    more.hidden = !rest.length;
    shown = [...first, ...rest];
  }

  kind?.node.addEventListener("change", () => arrange(false));
  arrange(true);
  return {
    node: element("div", {}, front, more),
    read() {
      const found = { ...keys };
      for (const key of new Set([...shown, ...inputs.keys()])) {
        found[key] = shown.includes(key) ? inputs.get(key)?.read() : undefined;
      }
      return JSON.parse(JSON.stringify(found));
    },
  };
}

/** @param {string} key @param {HTMLElement} control @param {string} meaning */
function labelled(key, control, meaning, isRequired = false) {
  Object.assign(control, { id: `field-${made++}`, name: key });
  const label = element("label", { htmlFor: control.id }, inWords(key), isRequired && " *");
  return element("div", { className: "field" }, label, control, element("p", { className: "note" }, meaning));
}

/** @param {Field} field @param {any} value @param {Helps} helps @returns {Input} */
function fieldInput(field, value, helps) {
  if (field.names === "region" || field.names === "body") return helps.picked(field, value);
  const options = field.names ? helps.offered(field.names) : field.options;
  const input = valueInput({ ...field, options }, value, helps, field.default);
  if (["choice", "text"].includes(field.shape)) {
    const node = labelled(field.key, input.node, field.meaning, field.is_required);
    if (field.shape === "text" && options?.length) {
      const offers = element(
        "datalist",
        { id: `${input.node.id}-offers` },
        ...options.map((each) => new Option(`${each}`)),
      );
      input.node.setAttribute("list", node.appendChild(offers).id);
    }
    return { node, read: input.read };
  }
  const legend = element("legend", {}, inWords(field.key));
  const node = element(
    "fieldset",
    { name: field.key },
    legend,
    element("p", { className: "note" }, field.meaning),
    input.node,
  );
  return { node, read: input.read };
}

/** @param {Value} value @param {any} now @param {Helps} helps @returns {Input} */
function valueInput(value, now, helps, usual = "") {
  if (value.shape === "choice") return choiceInput(value.options ?? [], now, `Default${usual && `: ${usual}`}`);
  if (value.shape === "text") return textInput(value, now, usual);
  return value.shape === "table" ? optionalTable(value.table ?? "", now, helps) : entriesInput(value, now, helps);
}

/** @param {unknown[]} options @param {unknown} now @param {string} none the words for no choice, if that is allowed */
function choiceInput(options, now, none) {
  const values = [...new Set([...(none ? [undefined] : []), ...options, now])];
  const words = (/** @type {unknown} */ each) =>
    typeof each === "boolean" ? (each ? "yes" : "no") : `${each ?? none}`;
  const node = element("select", {}, ...values.map((each) => new Option(words(each).replaceAll("_", " "))));
  node.selectedIndex = values.indexOf(now);
  return { node, read: () => values[node.selectedIndex] };
}

/** @param {Value} value @param {unknown} now @param {string} usual */
function textInput(value, now, usual) {
  const unit = value.unit === "a direction" ? "-y, or 0, 1, 1" : value.unit;
  const placeholder = [usual && `Default: ${usual}`, unit].filter(Boolean).join("; ");
  const node = element("input", { value: asText(now), placeholder, autocomplete: "off", spellcheck: false });
  return { node, read: () => (node.value === asText(now) ? now : fromText(node.value, value)) };
}

/** It is built only when it is wanted, since tables can hold each other. @param {string} name @param {any} now @param {Helps} helps */
function optionalTable(name, now, helps) {
  /** @type {Input | null} */
  let input = null;
  const node = element("div");
  const show = (/** @type {any} */ keys) => {
    input = keys ? tableInput(name, keys, helps) : null;
    const toggle = input ? button("Leave out", () => show(null)) : button("Add", () => show({}));
    node.replaceChildren(input?.node ?? "", element("div", { className: "buttons" }, toggle));
  };
  show(now);
  return { node, read: () => input?.read() };
}

/** Of a list of tables, or of entries that each have a name. @param {Value} value @param {any} now @param {Helps} helps */
function entriesInput({ shape, entry }, now, helps) {
  /** @type {Set<{ name: HTMLInputElement, input: Input }>} */
  const rows = new Set();
  const adding = element(
    "div",
    { className: "buttons" },
    button("Add one", () => add("", undefined)),
  );
  const node = element("div", {}, adding);

  function add(/** @type {string} */ key, /** @type {any} */ own) {
    if (!entry) return;
    const input = entry.table ? tableInput(entry.table, own ?? {}, helps) : valueInput(entry, own, helps);
    const row = { name: element("input", { value: key, required: true }), input };
    const remove = button("Remove", () => rows.delete(row) && box.remove());
    const name = shape === "named" && labelled("name", row.name, "What it is called.");
    const body = entry.table ? input.node : labelled("value", input.node, "");
    const box = element("fieldset", {}, name, body, element("div", { className: "buttons" }, remove));
    rows.add(row);
    adding.before(box);
  }

  for (const [key, own] of Object.entries(now ?? {})) add(key, own);
  function read() {
    const pairs = [...rows].map(({ name, input }) => [name.value.trim(), input.read()]);
    const found = shape === "named" ? Object.fromEntries(pairs) : pairs.map(([, own]) => own);
    if (Object.keys(found).length < pairs.length) throw new Error("Two entries have one name. Give each its own.");
    return pairs.length || same(found, now) ? found : undefined;
  }
  return { node, read };
}
