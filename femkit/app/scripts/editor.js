// The form for one entry of the study. It sends what it took the entry to be, so that no other edit is overwritten.
import { same } from "app/api.js";
import { tableInput } from "app/forms.js";
import { Picking } from "app/picking.js";
import { button, element } from "report/dom.js";

/** @typedef {{ title: string, table: string, path: import("app/api.js").Path, now: any }} Entry */
/**
 * @typedef {{ part: import("app/part.js").Part, offered: (names: string) => string[],
 *   save: (changes: import("app/api.js").Change[]) => Promise<void>, close: () => void,
 *   onAsking: (key: string | undefined) => void }} Surroundings
 */

export class Editor {
  /** @param {HTMLElement} box @param {Entry} entry @param {import("app/api.js").Keys} keys @param {Surroundings} page */
  constructor(box, entry, keys, page) {
    const picking = new Picking(page.part, keys.regions ?? {}, entry.table === "Placement", page.onAsking);
    const input = tableInput(entry.table, entry.now ?? {}, {
      picked: (...field) => picking.input(...field),
      offered: page.offered,
    });
    const fault = element("p", { className: "bad", role: "alert", hidden: true });
    const save = element("button", { className: "main" }, "Save");
    const buttons = element("div", { className: "buttons" }, save, button("Discard", page.close));
    const form = element(
      "form",
      {},
      element("h2", {}, entry.title),
      input.node,
      element("div", { className: "ending" }, fault, buttons),
    );

    form.onsubmit = async (event) => {
      event.preventDefault();
      save.disabled = true;
      try {
        const change = { path: entry.path, before: entry.now ?? null, after: input.read() };
        const changes = [...picking.newRegions(), ...(same(change.before, change.after) ? [] : [change])];
        if (changes.length) await page.save(changes);
        page.close();
      } catch (error) {
        Object.assign(fault, { hidden: false, textContent: error instanceof Error ? error.message : error });
        save.disabled = false;
      }
    };
    form.addEventListener("change", (event) => {
      if (event.target instanceof HTMLSelectElement && event.target.name === "part") picking.askForTheNext();
    });
    box.replaceChildren(form);
    box.hidden = false;
    this.picking = picking;
    picking.askForTheNext();
  }
}
