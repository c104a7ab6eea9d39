/** `npm run test:differential -- [COUNT] [FIRST SEED]`: the whole engine against the plain subset program. */
import { Subproblem } from "../../src/engine/exact/subproblem.js";
import { caseOf, checkedSearch, FORCED, optimumOf } from "./differential.js";

const [count = 100_000, firstSeed = 1] = process.argv.slice(2).map(Number);

// A method that no case reaches has not been tested, so the calls are counted.
const calls = { ascend: 0, eliminate: 0, relax: 0, findTree: 0, trySubsets: 0, solveDensely: 0, split: 0 };
for (const name of Object.keys(calls)) {
  const method = Subproblem.prototype[name];
  Subproblem.prototype[name] = function (...args) {
    calls[name]++;
    return method.apply(this, args);
  };
}

const forced = Object.entries(FORCED);
let wrong = 0;
for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const [name, methods] = forced[seed % forced.length];
  const problem = caseOf(seed);
  try {
    checkedSearch(problem, optimumOf(problem), { seed, methods });
  } catch (error) {
    wrong++;
    console.error(`seed ${seed}, ${name}: ${error.message}`);
  }
}
console.log(`${count} cases from seed ${firstSeed}, ${wrong} wrong. Calls:`, calls);
process.exitCode = wrong > 0 || Object.values(calls).includes(0) ? 1 : 0;
