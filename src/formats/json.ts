import { InputError } from "../problem/errors.js";
import { printable } from "../problem/wording.js";

export function parseJson(text: string, fileName: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? `, line ${text.slice(0, Number(position)).split("\n").length}` : "";
    const cause = printable(message.replace(/( in JSON)? at position .*/s, "").replace(/\s+/g, " "));
    throw new InputError(`${fileName}${line}: this is not valid JSON (${cause})`);
  }
}
