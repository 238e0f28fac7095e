// Building the page. Text only ever becomes text nodes, so that a user's names cannot become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {(Node | string | false | null | undefined)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child instanceof Node || typeof child === "string"));
  return made;
}

/**
 * The second click of a double click is ignored: by then another entry's button may lie under the pointer.
 * @param {string} text @param {() => unknown} action @param {Partial<HTMLButtonElement>} properties
 */
export function button(text, action, properties = {}) {
  return element("button", { type: "button", onclick: (event) => event.detail > 1 || action(), ...properties }, text);
}

/** @template {Element} Kind @param {string} selector @param {new () => Kind} kind @param {ParentNode} within */
export function one(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page lacks ${selector}.`);
  return found;
}

/** The JSON that Python has put into the page. @param {ParentNode} within */
export function embedded(within = document) {
  return JSON.parse(one("script[type='application/json']", HTMLScriptElement, within).text);
}
