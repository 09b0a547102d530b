// A search of all datasets.

import { h } from "../dom.js";
import { datasetFilters, datasetTable } from "../tabs/datasets.js";
import { empty, failure } from "../widgets.js";

const FIELDS = ["property", "family", "author", "year", "T", "p", "doi"];

export async function datasetSearch(state, signal) {
  const listing = FIELDS.some((name) => state[name])
    ? await datasetTable(state, signal).catch(failure)
    : empty("Fill in a field to see who measured what. For one compound or mixture, search at the top.");
  return { title: "Datasets", content: [h("h1", {}, "Datasets"), datasetFilters(state), listing] };
}
