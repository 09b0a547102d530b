// Paper against paper.

import { selection } from "../address.js";
import { get } from "../api.js";
import { chart } from "../chart.js";
import { fill, h } from "../dom.js";
import { label, modelName } from "../format.js";
import { badge, details, hint, pager, paging, sourceLink, table } from "../widgets.js";
import { filters, modelChoice, noPoints } from "./filters.js";
import { picture } from "./plot.js";
import { conditionColumns, numeric, origin, per, stateColumns, valueColumn } from "./points.js";

function summary(rows, excess, sources) {
  // Percentages of a value that passes through zero say little.
  const [suffix, unitName] = excess ? ["", rows[0].unit] : ["_percent", "%"];
  const columns = [
    {
      title: "Source",
      cell: (row) => (row.model ? `Model: ${modelName(row.model)}` : sourceLink(row.source, sources)),
    },
    numeric("Values", "points"),
    numeric("Compared", "compared"),
    { title: "Flagged", kind: "number", cell: (row) => row.flagged || null },
    numeric(per("Mean deviation", unitName), `bias${suffix}`, 2),
    numeric(per("Mean absolute", unitName), `aad${suffix}`, 2),
    numeric(per("Largest", unitName), `max${suffix}`, 2),
    numeric("RMS z", "rms_z", 2),
    { title: "Note", kind: "prose", cell: (row) => row.note },
  ];
  const size = (row) => (row.model ? -1 : (row[`aad${suffix}`] ?? Infinity));
  return table("Agreement of each source", columns, rows.toSorted((a, b) => size(a) - size(b) || 0));
}

function pointTable(rows, { compounds, sources }, model) {
  const doubts = (row) =>
    [row.status !== "ok" && row.status, row.flag && "flagged"].filter(Boolean).map(badge);
  const notes = (row) =>
    (row.flag || row.note) && details("Notes", [row.flag, row.note].map((text) => text && h("p", {}, text)));
  const columns = [
    ...stateColumns(compounds),
    valueColumn(rows[0]?.unit ?? "1", sources),
    numeric("Other sources", "consensus", 6),
    numeric("Deviation", "deviation", 2),
    numeric("z", "z", 2),
    ...(model ? [numeric(modelName(model), model, 6), numeric("Minus model", `${model}_deviation`, 2)] : []),
    { title: "Status", cell: doubts },
    ...conditionColumns(),
    { title: "Source", cell: (row) => sourceLink(row.source, sources) },
    { title: "Origin", kind: "words", cell: origin },
    { title: "Notes", cell: notes },
  ];
  return table("Each point beside the other sources", columns, rows);
}

async function content({ state, signal, compounds, properties, stored, sources }) {
  if (!stored.length) return noPoints();
  const wanted = { ...selection(state), unit: state.unit };
  const page = await get("compare", { ...wanted, models: state.models, ...paging(state) }, signal);
  const excess = properties.find((entry) => entry.property === state.property)?.excess;
  const figure = h("div");
  if (page.summary.some((row) => !row.model && row.compared)) {
    const alt = `Plot of each source's deviations in ${label(state.property).toLowerCase()}`;
    // The tables hold the same numbers, so they neither wait for the figure nor fail with it.
    const picked = compounds.length < 3 && chart({ ...wanted, deviations: "true" }, compounds, signal);
    Promise.resolve(picked || picture({ ...wanted, kind: "deviations" }, alt, signal))
      .catch((error) => hint(`There is no plot. ${error.message}`))
      .then((shown) => fill(figure, shown));
  }
  return [
    h("h3", {}, `By source (${page.summary.filter((row) => !row.model).length})`),
    hint(
      "Each value is set beside the consensus of the other sources at the same state. ",
      "z is its deviation over the combined uncertainty: beyond about 2, they disagree.",
    ),
    h("div", { class: "bounded" }, summary(page.summary, excess, sources)),
    figure,
    h("h3", {}, "By value"),
    pointTable(page.items, { compounds, sources }, state.models),
    pager(state, page, "values"),
  ];
}

export const compare = {
  title: "Compare",
  controls: (context) => filters(context, modelChoice(context, "models", "Against a model", "None")),
  content,
};
