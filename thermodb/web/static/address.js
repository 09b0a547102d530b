// The whole state of a view is in its address, so that links can be shared and Back works.

import { queryString } from "./api.js";

export function readAddress() {
  const query = new URLSearchParams(location.search);
  const lists = { components: query.getAll("components"), fraction: query.getAll("fraction") };
  return { ...Object.fromEntries(query), ...lists };
}

export const href = (state) => `./${queryString(state)}`;

export function go(url) {
  if (new URL(url, location).href !== location.href) history.pushState(null, "", url);
  dispatchEvent(new Event("navigated"));
}

/** "20 to 40 °C" as the API's pair. The first end may borrow the unit of the second. */
function range(text = "") {
  const ends = text.trim().split(/\s*(?:\bto\b|\.\.|[–—])\s*|(?<=[\d°CKFar]\s?)-\s?(?=\d)/);
  if (ends.length !== 2) return text.trim();
  const unit = ends[1].replace(/^[-−+]?[\d.,]+(e[-+]?\d+)?\s*/i, "");
  return [/\d$/.test(ends[0]) ? `${ends[0]} ${unit}` : ends[0], ends[1]];
}

/** The API's parameters for the points that a view shows. */
export function selection(state) {
  const { property, components, source } = state;
  return { property, components, source, T: range(state.T), p: range(state.p) };
}
