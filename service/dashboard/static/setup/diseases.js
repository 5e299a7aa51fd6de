// What set-up proposes for each disease. The service has its rates, and the catalogue its words.

/** The vaccine's figures are percentages, and ages are in years.
 * @typedef {{efficacy: number, lead: number, wastage: number, vial: number,
 *   from?: number, below?: number, coverage?: number}} Proposal
 * @type {Record<string, Proposal>} */
export const DISEASES = {
  cholera: { efficacy: 60, lead: 6, wastage: 5, vial: 1, from: 1, coverage: 85 },
  measles: { efficacy: 84, lead: 4, wastage: 10, vial: 10, from: 0.5, below: 15, coverage: 95 },
  ebola: { efficacy: 80, lead: 2, wastage: 10, vial: 10, from: 1, coverage: 85 },
  "covid-19": { efficacy: 80, lead: 0, wastage: 0, vial: 10 },
};
/** @type {Proposal} */
export const ANOTHER = { efficacy: 80, lead: 4, wastage: 5, vial: 10, coverage: 85 };
