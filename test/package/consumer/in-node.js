import { readFile } from "node:fs/promises";
import { exercise } from "./exercise.js";

console.log(await exercise((name) => readFile(`public/${name}`)));
