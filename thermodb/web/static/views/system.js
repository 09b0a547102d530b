// A compound or a mixture.

import { href } from "../address.js";
import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { formula } from "../format.js";
import { calculate } from "../tabs/calculate.js";
import { compare } from "../tabs/compare.js";
import { download } from "../tabs/download.js";
import { errata } from "../tabs/errata.js";
import { overview } from "../tabs/overview.js";
import { parameters } from "../tabs/parameters.js";
import { plot } from "../tabs/plot.js";
import { points } from "../tabs/points.js";
import { tabbed } from "./tabbed.js";

const TABS = { overview, plot, points, compare, parameters, errata, calculate, download };

function heading(compounds) {
  const name = (compound) =>
    compounds.length > 1 ? h("a", { href: href({ components: [compound.name] }) }, compound.name) : compound.name;
  const formulas = compounds.every((compound) => compound.formula) && compounds.map((one) => formula(one.formula));
  return h(
    "div",
    { class: "heading" },
    h("h1", {}, joined(compounds.map(name), " + ")),
    formulas && h("p", {}, joined(formulas, " + ")),
  );
}

export async function systemPage(address, signal) {
  const { components } = address;
  const [about, { items: properties }, ...compounds] = await Promise.all([
    get("about", {}, signal),
    get("properties", { components, limit: 1000 }, signal),
    ...components.map((name) => get("compound", { name }, signal)),
  ]);
  const stored = properties.filter((entry) => entry.points);
  // The API lists the usual properties first. A pure liquid's excess is zero by definition.
  const candidates = stored.filter((entry) => compounds.length > 1 || !entry.excess);
  const usual = candidates.find((entry) => entry.calculable) ?? stored[0];
  const state = { ...address, property: address.property || usual?.property };
  const { items: sources } = await get("sources", { components, property: state.property, limit: 1000 }, signal);

  const { property, T, p, source, unit } = address;
  return tabbed({
    subject: compounds.map((compound) => compound.name).join(" + "),
    heading: heading(compounds),
    tabs: TABS,
    kept: { components, property, T, p, source, unit },
    context: { state, signal, about, compounds, properties, stored, sources },
  });
}
