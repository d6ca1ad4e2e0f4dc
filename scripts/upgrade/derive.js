// `npm run derive`: writes the tables of `--upgrade`, and prints the guesses in them that should be checked by hand.
import { writeFileSync } from "node:fs";
import { readSteps, tablesText } from "./tables.js";

const steps = readSteps();
for (const { newer, doubts } of steps) for (const doubt of doubts) console.log(`0.${newer.minor}: ${doubt}`);
writeFileSync("rewrites/upgrade/matching/tables.json", tablesText(steps));
