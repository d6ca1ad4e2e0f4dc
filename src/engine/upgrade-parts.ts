// The parts of the engine that an upgrade needs, and that other tasks seldom do. Reach them through `upgradeParts()`.

export { UPGRADE_RULES } from "../../rewrites/upgrade/index.js";
export { planJourney } from "./journeys.js";
