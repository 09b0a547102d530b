// The papers on a system.

import { href, range } from "../address.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { count, counted, label, number, span, unit } from "../format.js";
import { empty, form, hint, input, pager, paging, table } from "../widgets.js";
import { ownState } from "./datasets.js";

function authors({ authors: all, source }) {
  const names = all.split("; ").map((name) => name.split(",")[0]);
  return all ? names.slice(0, 2).join(", ") + (names.length > 2 ? " et al." : "") : source;
}

function agreement(row) {
  if (row.findings) return h("mark", { "data-status": "suspect" }, `flagged: ${row.findings}`);
  return row.agreeing === null ? "nothing flagged" : `${Math.round(100 * row.agreeing)} % agree`;
}

function controls(context) {
  const state = ownState(context.state);
  const any = { placeholder: "any" };
  return form(
    state,
    { name: "Find papers", button: "Find" },
    input("Property", "property", state.property, any),
    input("Author", "author", state.author, any),
    input("Year", "year", state.year, { placeholder: "2010 to 2015" }),
    input("Temperature", "T", state.T, any),
    input("Pressure", "p", state.p, any),
  );
}

async function content({ state: given, signal }) {
  const state = ownState(given);
  const { components, property, author } = state;
  const ranges = { year: range(state.year), T: range(state.T), p: range(state.p) };
  const filters = { components, property, author, compared: given.property, ...ranges };
  const page = await get("papers", { ...filters, ...paging(state) }, signal);
  if (!page.total) return empty("No paper fits.");
  const compared = label(given.property).toLowerCase();
  const deviation = (row) => row.deviation !== null && `${number(row.deviation, 2)} ${unit(row.deviation_unit)}`;
  const link = (row) => h("a", { href: href({ source: row.source }), title: row.title }, authors(row));
  const columns = [
    { title: "Authors", kind: "name", cell: link },
    { title: "Year", kind: "number", cell: (row) => row.year },
    { title: "Properties", kind: "name", cell: (row) => row.properties.map(label).join(", ") },
    { title: "Temperature", cell: (row) => span(row.T_range, "K") },
    { title: "Pressure", cell: (row) => span(row.p_range, "MPa") },
    { title: "Values", kind: "number", cell: (row) => count(row.points) },
    { title: `Deviation in ${compared}`, kind: "number", cell: deviation },
    { title: "Agreement", kind: "words", cell: agreement },
  ];
  return [
    hint(counted(page.total, "paper")),
    table("Papers", columns, page.items),
    pager(state, page, "papers"),
    hint(
      "Each paper is screened against the others, and flagged where it disagrees. Where its values are stored, ",
      "the deviation is their median from the evaluation, and they agree within twice the combined uncertainty.",
    ),
  ];
}

export const papers = { title: "Papers", controls, content };
