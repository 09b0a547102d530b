// The first page, and the results of a search.

import { href } from "../address.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { count, counted } from "../format.js";
import { hitList } from "../search-box.js";
import { datasetSearch } from "./literature.js";
import { systemPage } from "./system.js";
import { empty, hint, pager, paging, warning } from "../widgets.js";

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
        ", a mixture like ",
        example("ethanol water"),
        ", an author, a DOI, or a question like ",
        example("ionic liquids with viscosity above 350 K"),
        ".",
      ),
      h(
        "ul",
        { class: "figures" },
        figure(about.points, "stored values"),
        figure(about.library_points, "values in the index"),
        figure(about.compounds, "compounds"),
        figure(Math.max(about.systems, about.library_systems), "systems"),
      ),
    ),
    h("h2", {}, "Systems with the most data"),
    hitList(systems.items),
    pager(state, systems, "systems"),
  ];
  return { title: "", content };
}

/** The filters that the words of a search stand for, unless the form has changed them. */
async function literature(state, question, signal) {
  const ranges = ["year", "T", "p"].map((name) => [name, question[name].join(" to ").trim()]);
  const { text, ...filters } = { ...state, ...question, ...Object.fromEntries(ranges), view: "datasets" };
  const { unread, ...asked } = filters;
  history.replaceState(null, "", href(asked));
  const view = await (asked.components.length ? systemPage : datasetSearch)(asked, signal);
  const skipped = unread.length > 0 && warning("Not understood:", unread.join(" "));
  return { ...view, content: [skipped, view.content] };
}

export async function results(state, signal) {
  const [page, question] = await Promise.all([
    get("search", { text: state.text, ...paging(state) }, signal),
    get("question", { text: state.text }, signal),
  ]);
  const filtered = ["property", "family", "author", "doi", "year", "T", "p"].some((name) => question[name]?.length);
  const byName = page.total > 0 && !page.items[0].suggestion && question.unread.length > 0;
  if (filtered && !byName) return literature(state, question, signal);
  const title = `Search for “${state.text}”`;
  const guessed = page.items[0]?.suggestion;
  const content = [
    h("h1", {}, title),
    page.total
      ? hint(guessed ? "Nothing has this name. Did you mean one of these?" : counted(page.total, "result"))
      : empty(
          "Nothing fits. Try part of a name, a formula, a CAS number, an author or a DOI.",
        ),
    hitList(page.items),
    pager(state, page, "results"),
  ];
  return { title, content };
}
