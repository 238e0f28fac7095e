// The run as it goes, and what it found.
import { heading, marked, row } from "app/set_up.js";
import { button, element } from "report/dom.js";

const STALE = "This result is not of the study as it is now. Run it again.";

/** @param {import("app/api.js").Run} run */
export function runNodes({ status, seconds, lines, done, error }) {
  if (status === "failed") return [marked(["banner bad", "The run failed."]), marked(["bad", error])];
  if (status === "cancelled") return [marked(["doubt", "The run was cancelled."])];
  if (status === "done") return [];
  return [
    heading(`Running for ${seconds} s`),
    element("progress", { value: done, ariaLabel: "The tolerance over the error bar" }),
    element("pre", {}, lines.join("\n")),
    marked(["note", "The bar fills as the error closes in on the tolerance. The first mesh's stress is only rough."]),
  ];
}

/**
 * A result that is out of date loses its colours, so that its verdict is not taken for that of the study.
 * @param {import("app/api.js").Outcome} outcome @param {import("app/api.js").Result} result
 * @param {(part: string, margin?: import("app/api.js").Margin) => void} show
 */
export function outcomeNodes({ verdict, findings, margins, chapters, to_check, parts }, result, show) {
  const isCurrent = result.is_current;
  const link = (/** @type {string} */ href, /** @type {string} */ words) =>
    element("p", {}, element("a", { href, target: "_blank" }, words));
  const within = (/** @type {string} */ part, /** @type {string} */ words) => (part ? `${part}: ${words}` : words);
  const all = element(
    "div",
    { className: isCurrent ? "current" : "stale" },
    result.is_lightened && heading(`The lightened part, in ${result.name}/lightened.step`),
    marked([`banner ${verdict[0]}`, (isCurrent ? "" : "Earlier: ") + verdict[1]]),
    ...findings.map(([mark, head, words]) => marked([mark, `${head}: ${words}`])),
    link("report.html", "Open the full report"),
    result.is_lightened && link("lightening.html", "See it beside the blank"),
    parts.length > 1 &&
      element(
        "div",
        { className: "buttons" },
        ...parts.map((part) => button(part || "The study's own", () => show(part))),
      ),
    margins.length > 0 && heading("Margins"),
    ...margins.map((margin) => {
      const { Margin, Found, Limit, Reserve, Verdict, "At worst": worst } = margin.cells;
      const figures = `${Found}, at worst ${worst}, against ${Limit}. Reserve ${Reserve}: ${Verdict}.`;
      const words = element("span", {}, element("b", {}, within(margin.part, Margin)), element("br"), figures);
      return row(margin.mark, words, margin.at && button("Show", () => show(margin.part, margin)));
    }),
    ...chapters.flatMap(([part, title, words]) => [heading(within(part, title)), element("p", {}, words)]),
    to_check.length > 0 && heading("To check"),
    ...to_check.map((words) => element("p", {}, words)),
  );
  return isCurrent ? [all] : [marked(["banner doubt", STALE]), all];
}
