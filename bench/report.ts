export interface Result {
  proven: boolean;
  cost: number;
  seconds: number;
  megabytes: number;
}

export interface Row {
  name: string;
  own: Result & { gap: number };
  peer?: Result;
}

/** Peers may print few digits, so only a clear difference counts. */
const AGREEMENT = 1e-6;

const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
const memory = ({ megabytes }: Result): string => (Number.isNaN(megabytes) ? "" : megabytes.toFixed(0));

export function header(hasPeer: boolean): string {
  const names = ["Instance", "Cost", "Gap", "Seconds", "MB", ...(hasPeer ? ["Peer's seconds", "MB", "Ratio"] : [])];
  return `${line(names)}\n${line(names.map((_, column) => (column === 0 ? "---" : "---:")))}`;
}

export function formatRow({ name, own, peer }: Row): string {
  const gap = own.proven ? "optimal" : `${(100 * own.gap).toFixed(2)}%`;
  const cells = [name, String(Number(own.cost.toPrecision(10))), gap, own.seconds.toFixed(2), memory(own)];
  if (!peer) return line(cells);
  const disagreement = disagrees(own, peer) ? `, but says ${peer.cost}` : "";
  const ratio = own.proven && peer.proven ? (peer.seconds / own.seconds).toFixed(2) : "";
  return line([...cells, peer.proven ? peer.seconds.toFixed(2) + disagreement : "unproven", memory(peer), ratio]);
}

/** Our plan is verified, so a dearer "optimum" is the peer's fault. A cheaper one than our proof needs looking into. */
function disagrees(own: Result, peer: Result): boolean {
  const excess = (peer.cost - own.cost) / (own.cost || 1);
  return peer.proven && (excess > AGREEMENT || (own.proven && excess < -AGREEMENT));
}

/** Time is a geometric mean, shifted by a second so that the quickest runs do not rule it. Unproven counts as the limit. */
export function summary(rows: Row[], timeLimit: number): string {
  const describe = (who: string, results: Result[]): { text: string; seconds: number } => {
    const logs = results.map(({ proven, seconds }) => Math.log1p(proven ? seconds : timeLimit));
    const seconds = Math.expm1(logs.reduce((total, log) => total + log, 0) / results.length);
    const proven = results.filter((result) => result.proven).length;
    return { seconds, text: `${who} proves ${proven} of ${results.length}, in a mean of ${seconds.toFixed(2)} s.` };
  };
  const own = describe(
    "Steinerplan",
    rows.map((row) => row.own),
  );
  const peerResults = rows.flatMap((row) => row.peer ?? []);
  if (peerResults.length === 0) return own.text;
  const peer = describe("The peer", peerResults);
  return `${own.text} ${peer.text} Ratio: ${(peer.seconds / own.seconds).toFixed(2)}.`;
}
