// What is stored for a system.

import { href } from "../address.js";
import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { count, formula, label, modelName, number, span, unit } from "../format.js";
import { hitList } from "../search-box.js";
import { facts, hint, pager, table } from "../widgets.js";
import { whereValuesAre } from "./datasets.js";
import { noPoints } from "./filters.js";

function holdings({ components }, stored) {
  const link = ({ property }, view, text) => h("a", { href: href({ components, property, view }) }, text);
  const columns = [
    { title: "Property", kind: "name", cell: (row) => link(row, "plot", label(row.property)) },
    { title: "Values", kind: "number", cell: (row) => link(row, "points", count(row.points)) },
    { title: "Sources", kind: "number", cell: (row) => count(row.sources) },
    { title: "Temperature", cell: (row) => span(row.T_range, "K") },
    { title: "Pressure", cell: (row) => span(row.p_range, "MPa") },
    { title: "Unit", cell: (row) => unit(row.unit) },
  ];
  return table("Stored properties", columns, stored);
}

function identity(compound) {
  const quantity = (value, unitName) => value && `${number(value, 6)} ${unitName}`;
  return h(
    "article",
    { class: "card" },
    h("h4", {}, compound.name),
    facts([
      ["Formula", compound.formula && formula(compound.formula)],
      ["CAS", compound.cas],
      ["Molar mass", quantity(compound.molar_mass, "g/mol")],
      ["Melting point", quantity(compound.melting_point, "K")],
      ["Boiling point", quantity(compound.boiling_point, "K")],
      ["InChIKey", compound.inchikey],
      ["Also called", compound.synonyms.join("; ")],
    ]),
  );
}

async function content({ state, signal, compounds, stored, sets }) {
  const { components } = state;
  const mixtures = await get("search", { components, limit: 24, offset: state.offset }, signal);
  const { items: systems } = await get("systems", { components, limit: 1 }, signal);
  const itself = systems.find((system) => !system[`component_${components.length + 1}`]);
  const evaluated = (itself?.evaluated.split(", ") ?? []).filter(Boolean);
  const toEvaluated = (property) =>
    h("a", { href: href({ components, view: "parameters", sets: "evaluated" }) }, label(property));
  const models = [...new Set(sets.map((set) => modelName(set.model)))];
  const toParameters = h("a", { href: href({ components, view: "parameters" }) }, models.join(", "));
  return [
    evaluated.length > 0 && [h("h3", {}, "Evaluated"), h("p", {}, joined(evaluated.map(toEvaluated), ", "))],
    h("h3", {}, "Stored data"),
    stored.length ? holdings(state, stored) : await whereValuesAre({ components }, signal, noPoints()),
    models.length > 0 && h("p", {}, "Parameter sets: ", toParameters),
    h("h3", {}, compounds.length > 1 ? "Components" : "Compound"),
    h("div", { class: "cards" }, compounds.map(identity)),
    mixtures.total > 0 && [
      h("h3", {}, compounds.length > 1 ? "With a third component" : "Mixtures"),
      mixtures.total > 24 &&
        hint(`To find one, search for “${compounds.map(({ name }) => name).join(" + ")} + …”.`),
      hitList(mixtures.items),
      pager(state, mixtures, "mixtures"),
    ],
  ];
}

export const overview = { title: "Overview", content };
