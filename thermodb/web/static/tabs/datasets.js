// Who measured what, stored or in the library.

import { href, range, selection } from "../address.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { count, counted, label, span } from "../format.js";
import { checkbox, empty, form, hint, input, pager, paging, table } from "../widgets.js";

const howToFetch = () => [
  "The values come with ",
  h("code", {}, "thermodb --db lab.sqlite fetch nist"),
  ".",
];

/** In place of `otherwise`, where the values are that the library lists for a selection without points. */
export async function whereValuesAre(state, signal, otherwise) {
  const { items } = await get("datasets", { ...selection(state), limit: 1000 }, signal);
  if (items.every((row) => row.stored)) return otherwise;
  const { components, property, source } = state;
  const list = h("a", { href: href({ components, property, source, view: "datasets" }) }, "who measured this");
  return empty("The library lists ", list, ". ", howToFetch());
}

function paper(row) {
  const name = `${row.authors.split(/[,;]/)[0]} ${row.year ?? ""}`.trim();
  return h("a", { href: href({ source: row.source }), title: row.title }, row.authors ? name : row.source);
}

function columns(withSystem, withPaper) {
  const components = (row) => [row.component_1, row.component_2, row.component_3].filter(Boolean);
  const system = (row) => h("a", { href: href({ components: components(row) }) }, row.system);
  const values = (row) => {
    const view = { components: components(row), property: row.property, source: row.source, view: "points" };
    return row.stored ? h("a", { href: href(view) }, "stored") : "at NIST";
  };
  return [
    { title: "Paper", cell: (row) => withPaper && paper(row) },
    { title: "System", kind: "name", cell: (row) => withSystem && system(row) },
    { title: "Property", kind: "words", cell: (row) => label(row.property) },
    { title: "Phase", kind: "words", cell: (row) => row.phase },
    { title: "Points", kind: "number", cell: (row) => count(row.points) },
    { title: "Temperature", cell: (row) => span([row.T_min_K, row.T_max_K], "K") },
    { title: "Pressure", cell: (row) => span([row.p_min_MPa, row.p_max_MPa], "MPa") },
    { title: "Values", cell: values },
  ];
}

// A system's page fills in a property for the other tabs. This one starts with all, so it reads the address.
const askedProperty = () => new URLSearchParams(location.search).get("property");
export const ownState = (state) => ({ ...state, property: askedProperty() });

export function datasetFilters(given) {
  const state = ownState(given);
  const any = { placeholder: "any" };
  return form(
    state,
    { name: "Find datasets", button: "Find" },
    input("Property", "property", state.property, any),
    input("Family", "family", state.family, any),
    input("Author", "author", state.author, any),
    input("Year", "year", state.year, { placeholder: "2010 to 2015" }),
    input("Temperature", "T", state.T, any),
    input("Pressure", "p", state.p, any),
    state.components.length
      ? checkbox("With further compounds", "mixtures", state.mixtures)
      : input("DOI", "doi", state.doi, any),
  );
}

export async function datasetTable(given, signal) {
  const state = ownState(given);
  const { mixtures, family, author, doi, components, source } = state;
  const filters = { ...selection(state), mixtures, family, author, doi, year: range(state.year) };
  const page = await get("datasets", { ...filters, ...paging(state) }, signal);
  if (!page.total) return empty("No dataset fits.");
  const withSystem = Boolean(!components.length || mixtures || family);
  return [
    hint(counted(page.total, "dataset")),
    table("Datasets", columns(withSystem, components.length > 0 || !source), page.items),
    pager(state, page, "datasets"),
    page.items.some((row) => !row.stored) &&
      hint("Ranges are rounded outwards where the values are in NIST's ThermoML Archive. ", howToFetch()),
  ];
}

export const datasets = {
  title: "Datasets",
  controls: ({ state, compounds }) => compounds.length > 0 && datasetFilters(state),
  content: ({ state, signal }) => datasetTable(state, signal),
};
