// The first page, and the results of a search.

import { href } from "../address.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { count, counted } from "../format.js";
import { describeHit } from "../search-box.js";
import { empty, hint, pager, paging } from "../widgets.js";

export function hitList(hits) {
  const item = (hit) =>
    h(
      "li",
      {},
      h("a", { href: href({ components: hit.components }) }, hit.system),
      h("small", {}, describeHit(hit)),
    );
  return h("ul", { class: "hits" }, hits.map(item));
}

export async function home(state, signal) {
  const [about, systems] = await Promise.all([
    get("about", {}, signal),
    get("search", { limit: 24, offset: state.offset }, signal),
  ]);
  const figure = (number, noun) => h("li", {}, h("strong", {}, count(number)), ` ${noun}`);
  const example = (text) => h("a", { href: href({ text }) }, text);
  const content = [
    h(
      "section",
      { class: "hero" },
      h("h1", {}, "Properties of liquids and their mixtures"),
      h(
        "p",
        {},
        "Look up published values, compare papers, and calculate at your own state. ",
        "Every number comes with its source, unit, uncertainty and range.",
      ),
      h(
        "p",
        {},
        "Search above for a name like ",
        example("hexylamine"),
        ", a formula like ",
        example("C3H8O"),
        ", a CAS number like ",
        example("71-43-2"),
        ", or a mixture like ",
        example("benzene + cyclohexane"),
        ".",
      ),
      h(
        "ul",
        { class: "figures" },
        figure(about.points, "values"),
        figure(about.parameter_sets, "parameter sets"),
        figure(about.compounds, "compounds"),
        figure(about.systems, "systems"),
      ),
    ),
    h("h2", {}, "Systems with the most data"),
    hitList(systems.items),
    pager(state, systems, "systems"),
  ];
  return { title: "", content };
}

export async function results(state, signal) {
  const found = await get("search", { text: state.text, ...paging(state) }, signal);
  const title = `Search for “${state.text}”`;
  const guessed = found.items[0]?.suggestion;
  const content = [
    h("h1", {}, title),
    found.total
      ? hint(guessed ? "Nothing has this name. Did you mean one of these?" : counted(found.total, "result"))
      : empty(
          "Nothing fits. Try part of a name, a formula or a CAS number. Join up to three compounds with +.",
        ),
    hitList(found.items),
    pager(state, found, "results"),
  ];
  return { title, content };
}
