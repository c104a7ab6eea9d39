const LONGEST_QUOTE = 60;

/** Escapes whatever could move a terminal's cursor, recolor it or reorder its text. Line breaks are kept. */
export function printable(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being escaped
  return text.replace(/[\0-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** A user's text as it appears in a message: in quotes, on one line, and cut short if it is long. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${printable(shown).replaceAll("\n", "\\n")}"`;
}

/** 1234567 as "1,234,567". Not `toLocaleString`, whose first call takes longer than solving a small problem. */
export function withCommas(count: number): string {
  return String(count).replace(/^\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** "1 row", "2,000 rows". */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 30 ? `${Math.ceil(bytes / 2 ** 20)} MB` : `${(bytes / 2 ** 30).toFixed(1)} GB`;
}

/** The first few items, and how many more there are. */
export function listed(items: string[], most = 10): string {
  const rest = items.length > most ? ` and ${withCommas(items.length - most)} more` : "";
  return items.slice(0, most).join(", ") + rest;
}

/** Any value that a caller passed, as it appears in a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `the BigInt ${value}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? `an array of ${value.length}` : "an object";
}
