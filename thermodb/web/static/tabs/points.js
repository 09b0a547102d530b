// The table of stored values.

import { href, selection } from "../address.js";
import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { label, number, unit } from "../format.js";
import {
  badge,
  checkbox,
  details,
  empty,
  hint,
  pager,
  paging,
  sourceLink,
  table,
  warning,
} from "../widgets.js";
import { whereValuesAre } from "./datasets.js";
import { filters, noPoints } from "./filters.js";

const namesOf = (row) => [row.component_1, row.component_2, row.component_3].filter(Boolean);

export const numeric = (title, field, digits) => ({
  title,
  kind: "number",
  cell: (row) => number(row[field], digits),
});

export const per = (title, unitName) => (unitName === "1" ? title : `${title} / ${unit(unitName)}`);

/** What a point was measured at. A pure liquid has no fractions, and the last one is the remainder. */
export function stateColumns(compounds) {
  const fractions = compounds
    .slice(0, -1)
    .map(({ name }, index) => numeric(`x(${name})`, `x_${index + 1}`, 6));
  return [
    ...fractions,
    numeric("T / K", "T_K"),
    numeric("p / MPa", "p_MPa"),
  ];
}

/** Other columns may be scrolled out of sight, so a doubt colours the value, and a phone has more below it. */
export const valueColumn = (unitName, sources) => ({
  title: per("Value", unitName),
  kind: "number main",
  cell: (row) => {
    const doubt = isDoubted(row) ? row.status : row.flag && "flagged";
    const below = (content) => h("span", { class: "on-phone" }, content);
    return [
      doubt ? h("mark", { "data-status": doubt, title: doubt }, number(row.value)) : number(row.value),
      row.uncertainty && below(`± ${number(row.uncertainty, 2)}`),
      below(sourceLink(row.source, sources)),
    ];
  },
});

/** What else a value depends on. */
export function conditionColumns() {
  return [
    { title: "Of component", cell: (row) => row.component },
    { title: "Phase", kind: "words", cell: phase },
    numeric("Frequency / MHz", "frequency_MHz"),
    numeric("Wavelength / nm", "wavelength_nm"),
    { title: "Conditions", kind: "name", cell: (row) => row.conditions?.replaceAll("_", " ") },
    { title: "Reference state", kind: "name", cell: (row) => row.reference_state },
  ];
}

function phase(row) {
  if (row.other_phases) return `${row.phase ?? "not stated"}, with ${row.other_phases}`;
  return row.phase === "liquid" ? null : (row.phase ?? "not stated");
}

export const origin = (row) => [row.origin, row.quoted_from && [" from ", sourceLink(row.quoted_from)]];

/** A source's table mixes systems and properties, so each row names its own. */
function mixedColumns() {
  const system = (row) =>
    h("a", { href: href({ components: namesOf(row), property: row.property }) }, namesOf(row).join(" + "));
  const fraction = (n) => ({
    ...numeric(`x${"₁₂"[n - 1]}`),
    cell: (row) => namesOf(row)[n] && number(row[`x_${n}`], 6),
  });
  return [
    { title: "System", kind: "name", cell: system },
    { title: "Property", kind: "words", cell: (row) => label(row.property) },
    fraction(1),
    fraction(2),
  ];
}

// A ThermoML file numbers its data sets, and that number is no table of the paper.
const printedTable = (row) => !/^\d+$/.test(row.table) && row.table;

const isDoubted = (row) => ["suspect", "rejected"].includes(row.status);

function notes(row) {
  const dataSet = row.table && !printedTable(row) && `Data set ${row.table} of the source.`;
  const texts = [row.note, row.table_note, row.method && `Method: ${row.method}`, dataSet].filter(Boolean);
  return (
    texts.length > 0 &&
    details(
      "Notes",
      texts.map((text) => h("p", {}, text)),
    )
  );
}

async function content({ state, signal, compounds, stored, sources }) {
  if (stored?.length === 0) return whereValuesAre({ ...state, property: null }, signal, noPoints());
  const { unit: wanted, include_rejected } = state;
  const page = await get(
    "points",
    { ...selection(state), unit: wanted, include_rejected, ...paging(state) },
    signal,
  );
  if (!page.total) return whereValuesAre(state, signal, empty("No stored value fits this selection."));
  const shared = compounds.length ? (page.items[0]?.unit ?? "1") : "1";
  // A whole table is often flagged for one reason, so each stands once, above the table.
  const reasons = new Set(page.items.filter(isDoubted).flatMap((row) => row.note ?? []));
  const numbered = (text) => `[${[...reasons].indexOf(text) + 1}]`;
  const why = (row) => h("span", { title: row.note }, numbered(row.note));
  const columns = [
    ...(compounds.length ? [] : mixedColumns()),
    ...stateColumns(compounds),
    valueColumn(shared, sources),
    numeric("Uncertainty", "uncertainty", 3),
    { title: "Unit", cell: (row) => !compounds.length && unit(row.unit) },
    { title: "Status", cell: (row) => badge(row.status) },
    { title: "Why", cell: (row) => reasons.has(row.note) && isDoubted(row) && why(row) },
    ...conditionColumns(),
    { title: "Source", cell: (row) => joined([sourceLink(row.source, sources), printedTable(row)], ", ") },
    { title: "Origin", kind: "words", cell: origin },
    { title: "Notes", cell: notes },
  ];
  return [
    [...reasons].map((text) => warning(numbered(text), text)),
    table("Stored values", columns, page.items),
    pager(state, page, "values"),
    hint(
      "x is the mole fraction. Where no phase is named, it is the liquid. ",
      "Where no uncertainty stands, the source gives none.",
    ),
  ];
}

export const points = {
  title: "Table",
  controls: (context) =>
    filters(context, checkbox("Show rejected", "include_rejected", context.state.include_rejected)),
  content,
};
