// What campaigns, countries and policies are called. A researcher knows a policy by its id, so that is shown.

/** @import { Agent, Campaign } from "../types.js" */
import { weekName } from "../base/formats.js";
import { t, word } from "../base/text.js";

/** @param {Campaign} campaign */
export const nameOf = ({ name, policy, sharing: { mechanism } }) =>
  name || (mechanism === "none" ? policy : `${policy} + ${mechanism}`);

export const progressOf = (/** @type {Campaign} */ { finished, week, weeks }) =>
  t("world-progress", { finished, week, weeks });

export const countryName = (/** @type {Agent} */ { name, agent }) => name ?? agent;

/** @param {string} name @param {string} id */
const withId = (name, id) => (name === id ? id : `${name} [${id}]`);
export const policyName = (/** @type {string} */ id) => withId(word("policy", id), id);
export const sharingName = (/** @type {string} */ id) => withId(word("sharing", id), id);

/** A heading with its week's dates, if there are any. @param {string} heading @param {Campaign} campaign @param {number} week */
export const dated = (heading, campaign, week) =>
  campaign.start_date ? `${heading} (${weekName(campaign, week)})` : heading;
