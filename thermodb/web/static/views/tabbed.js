// A page with tabs. Its heading and form show at once, and the tab's content follows.

import { href } from "../address.js";
import { fill, h } from "../dom.js";
import { failure } from "../widgets.js";

/**
 * A tab is {title, controls?, content}. Both functions get `context`, which has the address's `state`
 * and the abort `signal`. `kept` is the part of the state that goes along to another tab.
 */
export function tabbed({ subject, heading, tabs, kept, context }) {
  const names = Object.keys(tabs);
  const current = names.includes(context.state.view) ? context.state.view : names[0];
  const tab = tabs[current];
  const link = (view) =>
    h(
      "a",
      { id: `tab-${view}`, href: href({ ...kept, view }), "aria-current": view === current && "page" },
      tabs[view].title,
    );
  const slot = h("div", {}, h("p", { class: "loading" }, "Loading…"));
  const ready = tab.content(context).then(
    (content) => fill(slot, content),
    (error) => fill(slot, failure(error)),
  );
  const content = [
    heading,
    h("nav", { class: "tabs", "aria-label": "Views" }, names.map(link)),
    h("section", { class: "panel" }, h("h2", { class: "unseen" }, tab.title), tab.controls?.(context), slot),
  ];
  return { title: `${subject}: ${tab.title}`, subject, content, ready };
}
