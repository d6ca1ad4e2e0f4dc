// The parts of the engine that only an upgrade needs. Reach them through `upgradeParts()`.

export { UPGRADE_RULES } from "../../rewrites/upgrade/index.js";
export { planJourney } from "./journeys.js";
