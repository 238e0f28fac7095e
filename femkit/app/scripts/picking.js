// The fields that are filled by clicking on the part: regions and bodies.
import { listed, same } from "app/api.js";
import { inWords } from "app/typing.js";
import { button, element } from "report/dom.js";

/** @typedef {import("report/faces.js").Choice & { region: import("app/api.js").Keys }} Choice */
/** @typedef {{ name: string, face?: number, choice?: Choice }} Pick  one with a `choice` is a region still to be made */
/** @typedef {{ field: import("app/forms.js").Field, picks: Pick[], node: HTMLElement, show: () => void }} Picked */

/** The picks of one open form. */
export class Picking {
  /** @type {Picked[]} */
  #fields = [];
  /** @type {Picked | undefined} */
  #active;

  /**
   * @param {import("app/part.js").Part} part @param {import("app/api.js").Keys} regions the study's
   * @param {boolean} namesByKeys whether each field takes one face, whose region is called as its key
   * @param {(key: string | undefined) => void} onAsking
   */
  constructor(part, regions, namesByKeys, onAsking) {
    this.part = part;
    this.regions = regions;
    this.namesByKeys = namesByKeys;
    this.onAsking = onAsking;
  }

  /** @param {import("app/forms.js").Field} field @param {unknown} value @returns {import("app/forms.js").Input} */
  input(field, value) {
    const list = element("select", { name: field.key, ariaLabel: `${inWords(field.key)}, from a list` });
    const [rows, note] = [element("div"), element("p", { className: "note" }, field.meaning)];
    const label = element("label", {}, inWords(field.key), field.is_required && " *");
    const node = element("div", { className: "field" }, label, rows, list, note);
    /** @type {Picked} */
    const picked = {
      field,
      node,
      picks: listed(value).map((name) => ({ name: String(name) })),
      show: () => rows.replaceChildren(...picked.picks.map((pick) => this.#row(picked, pick))),
    };
    const offers = this.#offers(field);
    list.append(new Option(`Click a ${field.names === "body" ? "body" : "face"}, or choose here`));
    list.append(...offers.map(([words]) => new Option(words)));
    list.onchange = () => {
      this.#toggle(picked, offers[list.selectedIndex - 1][1]());
      list.selectedIndex = 0;
    };
    for (const kind of ["pointerdown", "focusin"]) node.addEventListener(kind, () => this.#activate(picked));
    this.#fields.push(picked);
    picked.show();
    const read = () => {
      const names = picked.picks.map((pick) => pick.name.trim());
      if (same(names, listed(value))) return value;
      return names.length > 1 || field.key === "between" ? names : names[0];
    };
    return { node, read };
  }

  /** Goes on to the first field in sight that has nothing yet, unless the active one is such a one. */
  askForTheNext() {
    const shown = this.#fields.filter(({ node }) => node.checkVisibility());
    const later = shown.slice(this.namesByKeys && this.#active ? shown.indexOf(this.#active) + 1 : 0);
    const next = later.find(({ picks }) => !picks.length);
    this.#activate(next ?? (this.#active && shown.includes(this.#active) ? this.#active : shown[0]));
    if (this.namesByKeys) next?.node.scrollIntoView({ block: "center" });
  }

  /** @param {number} face */
  click(face) {
    if (!this.#active?.node.checkVisibility()) this.askForTheNext();
    const picked = this.#active;
    if (!picked) return;
    const taken = picked.picks.find((pick) => this.#facesOf(picked, pick).includes(face));
    const isBody = picked.field.names === "body";
    this.#toggle(picked, taken ?? (isBody ? { name: this.part.bodyOf(face) } : this.#pickOf(picked.field, face)));
  }

  /** The regions that must be added to the study for these picks. @returns {import("app/api.js").Change[]} */
  newRegions() {
    const picks = this.#fields.filter(({ node }) => node.isConnected).flatMap((each) => each.picks);
    const made = picks.flatMap(({ name, choice }) => (choice ? [{ name: name.trim(), choice }] : []));
    for (const { name } of made) {
      if (
        !name ||
        name in this.part.regions ||
        name in this.regions ||
        picks.filter((pick) => pick.name.trim() === name).length > 1
      ) {
        throw new Error(`The name "${name}" is ${name ? "taken" : "empty"}. Give the region another.`);
      }
    }
    return made.map(({ name, choice }) => ({ path: ["regions", name], before: null, after: choice.region }));
  }

  /** @param {import("app/forms.js").Field} field @returns {[string, () => Pick][]} */
  #offers(field) {
    const named = (/** @type {string} */ name) => /** @type {[string, () => Pick]} */ ([name, () => ({ name })]);
    if (field.names === "body") return this.part.bodies.map(named);
    const names = new Set([...Object.keys(this.regions), ...Object.keys(this.part.regions)]);
    /** @type {[string, () => Pick][]} */
    const faces = this.part.choices.map((each) => [
      `${each.label}: ${each.words}`,
      () => this.#pickOf(field, each.faces[0], each),
    ]);
    return [...[...names].map(named), ...faces];
  }

  /** A region that has just these faces is used again. @param {import("app/forms.js").Field} field @param {number} face */
  #pickOf(field, face, choice = this.part.choicesOf(face)[0]) {
    const known = Object.keys(this.part.regions).find((name) =>
      same(this.part.regions[name].toSorted(), choice.faces.toSorted()),
    );
    if (known) return { name: known };
    const taken = [
      ...Object.keys({ ...this.regions, ...this.part.regions }),
      ...this.#fields.flatMap(({ picks }) => picks.map((pick) => pick.name)),
    ];
    const stem = this.namesByKeys ? field.key : choice.kind === "other" ? "face" : choice.kind;
    let name = this.namesByKeys ? stem : `${stem}_1`;
    for (let count = 2; taken.includes(name); count++) name = `${stem}_${count}`;
    return { name, face, choice };
  }

  /** @param {Picked} picked @param {Pick} pick */
  #toggle(picked, pick) {
    const others = picked.picks.filter((each) => each.name !== pick.name);
    const isAdded = others.length === picked.picks.length;
    picked.picks = isAdded ? [...others, pick] : others;
    picked.show();
    this.#activate(picked);
    if (isAdded && this.namesByKeys) this.askForTheNext();
  }

  /** @param {Picked | undefined} picked */
  #activate(picked) {
    this.#active = picked;
    for (const each of this.#fields) each.node.classList.toggle("picking", each === picked);
    const lit = this.#fields.filter((each) => each === picked || this.namesByKeys);
    this.part.highlight(lit.flatMap((each) => each.picks.flatMap((pick) => this.#facesOf(each, pick))));
    this.onAsking(picked?.field.key);
  }

  /** @param {Picked} picked @param {Pick} pick */
  #facesOf({ field }, { name, choice }) {
    return field.names === "body" ? this.part.facesOfBody(name) : (choice?.faces ?? this.part.regions[name] ?? []);
  }

  /** @param {Picked} picked @param {Pick} pick */
  #row(picked, pick) {
    const remove = button("×", () => this.#toggle(picked, pick), { ariaLabel: `Remove ${pick.name}` });
    const { choice, face } = pick;
    if (!choice || face === undefined)
      return element("div", { className: "row chosen" }, element("span", {}, pick.name), remove);
    const name = element("input", { name: "region", value: pick.name, ariaLabel: "The region's name" });
    name.oninput = () => Object.assign(pick, { name: name.value });
    const other = this.part.choicesOf(face).find((each) => each !== choice);
    const swap = () => {
      pick.choice = other;
      picked.show();
      this.#activate(picked);
    };
    const offer = other && button(other.faces.length > choice.faces.length ? "All alike" : "Only this", swap);
    const words = element("span", {}, name, element("span", { className: "note" }, choice.words));
    return element("div", { className: "row chosen" }, words, offer, remove);
  }
}
