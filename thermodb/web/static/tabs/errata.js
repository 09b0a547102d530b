// Known faults of the sources.

import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { rowsNamed } from "../format.js";
import { badge, empty, facts, hint, pager, paging, sourceLink, warning } from "../widgets.js";

function card(erratum) {
  const place = [erratum.table, rowsNamed(erratum.rows), erratum.column];
  return h(
    "article",
    { class: "card" },
    h("h3", {}, h("span", {}, joined([sourceLink(erratum.source), ...place], ", ")), badge(erratum.action)),
    facts([
      ["Printed", erratum.printed],
      ["Corrected", erratum.corrected],
    ]),
    h("p", {}, erratum.evidence),
    erratum.labelled_by && hint(`${erratum.labelled_by}-labelled`),
  );
}

async function content({ state, signal }) {
  const scope = state.components.length ? { components: state.components } : { source: state.source };
  const page = await get("errata", { ...scope, ...paging(state) }, signal);
  if (!page.total) return empty("No errata are recorded here. That does not prove the values right.");
  return [
    page.items.some((erratum) => erratum.labelled_by === "model") &&
      warning(
        "Model-labelled.",
        "An AI model found the errata so marked and wrote their evidence. ",
        "They are not the authors' own corrections, and no person has checked them.",
      ),
    h("div", { class: "cards" }, page.items.map(card)),
    pager(state, page, "errata"),
  ];
}

export const errata = { title: "Errata", content };
