// What the server sends, and how it is asked. Addresses are relative, and so each bears the token.

/** @typedef {Record<string, any>} Keys */
/** @typedef {(string | number)[]} Path */
/** @typedef {{ path: Path, before: unknown, after: unknown }} Change */
/**
 * @typedef {{ name: string, keys: Keys | null, included: string[], words: Record<string, string[]>,
 *   problems: string[], edition: string, can_undo: boolean, can_redo: boolean }} Study
 * @typedef {{ started: number, status: "running" | "done" | "failed" | "cancelled", seconds: number,
 *   lines: string[], done: number, error: string, scenes: number }} Run
 * @typedef {{ name: string, edition: string, is_current: boolean, is_lightened: boolean }} Result
 * @typedef {{ folder: string, files: Record<"studies" | "shapes" | "tables" | "results", string[]>,
 *   study: Study | null, run: Run | null, result: Result | null }} State
 * @typedef {{ lines: number[][][], points: Record<string, number[]>, source: string | null }} Linkage
 * @typedef {{ regions: Record<string, number[]>, lost: Record<string, string>, cases: string[],
 *   symbols: import("app/symbols.js").Symbol[], checks: [string, string][], linkage: Linkage | null,
 *   placed: Linkage | null, outlook: import("report/viewer.js").Outlook, shape_edition: string,
 *   shape?: import("report/faces.js").Shape | null }} SetUp
 * @typedef {{ cells: Record<string, string>, mark: string, part: string, case: string,
 *   at: number[] | null }} Margin
 * @typedef {{ verdict: [string, string], findings: string[][], margins: Margin[], chapters: string[][],
 *   to_check: string[], parts: string[] }} Outcome
 */

export const END = -1; // in a path: after a list's last entry

export class Stopped extends Error {
  message = "femkit app has stopped. Your study is saved. Start it again, and use the address that it prints.";
}

/** @param {string} address @param {RequestInit} request */
async function answerTo(address, request) {
  const response = await fetch(address, request).catch(() => {
    throw new Stopped();
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** @param {string} address @param {Record<string, string>} query */
export const get = (address, query = {}) => answerTo(`${address}?${new URLSearchParams(query)}`, {});

/** @param {string} action @param {unknown} sent @returns {Promise<State>} */
export function post(action, sent = null) {
  const headers = { "Content-Type": "application/json" };
  return answerTo(action, { method: "POST", headers, body: JSON.stringify(sent) });
}

/** Copies a CAD file into the study's folder. @param {File} file @returns {Promise<string>} its name there */
export function upload(file) {
  return answerTo(`upload?${new URLSearchParams({ name: file.name })}`, { method: "POST", body: file });
}

/** @param {unknown} one @param {unknown} other */
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** A key that takes one value or several, as a list. @param {any} value @returns {any[]} */
export const listed = (value) => (value === undefined || value === null ? [] : [value].flat());
