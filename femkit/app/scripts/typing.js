// Between a study's values and the text of a field. The server checks them, as it would in the file.

/** @param {unknown} value @returns {string} */
export function asText(value) {
  if (value === undefined || value === null) return "";
  const isPlainList = Array.isArray(value) && value.every((each) => typeof each !== "object");
  if (isPlainList) return value.join(", ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/**
 * A list is parted by semicolons, or by commas with spaces. So "0,2" stays text, and is read as a decimal.
 * @param {string} typed @param {{ takes_list?: boolean, takes_numbers?: boolean }} field
 * @returns {unknown}
 */
export function fromText(typed, { takes_list, takes_numbers }) {
  const text = typed.trim();
  if (!text) return undefined;
  if (takes_list && takes_numbers && text.startsWith("[")) {
    try {
      return JSON.parse(text);
    } catch {
      return fromText(text.slice(1).replace(/]$/, ""), { takes_list, takes_numbers });
    }
  }
  const hasThreeParts = /^[^,\s]+,[^,\s]+,[^,\s]+$/.test(text);
  const parts = takes_list ? text.split(text.includes(";") ? ";" : hasThreeParts ? "," : /,\s+/) : [text];
  if (parts.length > 1) return parts.map((part) => fromText(part, { takes_numbers }) ?? "");
  return takes_numbers && /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : text;
}

/** @param {string} key */
export const inWords = (key) => key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");

/** A table in one line. @param {unknown} value @returns {string} */
export function inBrief(value) {
  if (Array.isArray(value)) return value.map(inBrief).join(", ");
  if (typeof value !== "object" || value === null) return String(value);
  const parts = Object.entries(value).map(([key, inner]) => {
    const isTable = typeof inner === "object" && [inner].flat().some((each) => typeof each === "object");
    return `${key.replaceAll("_", " ")} ${isTable ? `(${inBrief(inner)})` : inBrief(inner)}`;
  });
  return parts.join("; ");
}
