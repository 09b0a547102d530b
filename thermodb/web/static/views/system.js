// A compound or a mixture.

import { href } from "../address.js";
import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { formula } from "../format.js";
import { calculate } from "../tabs/calculate.js";
import { compare } from "../tabs/compare.js";
import { datasets } from "../tabs/datasets.js";
import { download } from "../tabs/download.js";
import { equilibrium } from "../tabs/equilibrium.js";
import { errata } from "../tabs/errata.js";
import { appliesTo } from "../tabs/filters.js";
import { overview } from "../tabs/overview.js";
import { papers } from "../tabs/papers.js";
import { parameters } from "../tabs/parameters.js";
import { plot } from "../tabs/plot.js";
import { points } from "../tabs/points.js";
import { tabbed } from "./tabbed.js";

function tabsFor(compounds) {
  const ofMixtures = compounds.length > 1 ? { equilibrium } : {};
  return { overview, papers, plot, points, datasets, compare, parameters, errata, calculate, ...ofMixtures, download };
}

const USUAL_PROPERTY = { eras: "excess_molar_enthalpy", pfp: "excess_molar_volume" };

function heading(compounds) {
  const name = (compound) =>
    compounds.length > 1
      ? h("a", { href: href({ components: [compound.name] }) }, compound.name)
      : compound.name;
  const formulas =
    compounds.every((compound) => compound.formula) && compounds.map((compound) => formula(compound.formula));
  return h(
    "div",
    { class: "heading" },
    h("h1", {}, joined(compounds.map(name), " + ")),
    formulas && h("p", {}, joined(formulas, " + ")),
  );
}

/** The property to start with. The API lists the usual ones first. */
function firstProperty(compounds, stored, sets) {
  const measured = stored.find((entry) => appliesTo(compounds, entry)) ?? stored[0];
  const modelled = compounds.length > 1 ? sets.map((set) => set.property ?? USUAL_PROPERTY[set.model]) : [];
  return measured?.property ?? modelled.find(Boolean) ?? "density";
}

export async function systemPage(address, signal) {
  const { components } = address;
  const [about, { items: listed }, { items: sets }, ...compounds] = await Promise.all([
    get("about", {}, signal),
    get("properties", { components, limit: 1000 }, signal),
    get("parameters", { components, limit: 1000 }, signal),
    ...components.map((name) => get("compound", { name }, signal)),
  ]);
  // A pure liquid's excess properties are only the zeros at the ends of mixture series.
  const properties = listed.filter((entry) => compounds.length > 1 || !entry.excess);
  const stored = properties.filter((entry) => entry.points);
  const state = { ...address, property: address.property || firstProperty(compounds, stored, sets) };
  const { items: sources } = await get(
    "sources",
    { components, property: state.property, limit: 1000 },
    signal,
  );

  const { property, T, p, source, unit } = address;
  return tabbed({
    subject: compounds.map((compound) => compound.name).join(" + "),
    heading: heading(compounds),
    tabs: tabsFor(compounds),
    kept: { components, property, T, p, source, unit },
    context: { state, signal, about, compounds, properties, stored, sets, sources },
  });
}
