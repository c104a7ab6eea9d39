/*
 * One iteration of the flow relaxation (src/engine/bound/flow/relaxation.ts), in AssemblyScript, four commodities to
 * a vector. src/engine/bound/flow/kernel.ts describes the records that these addresses point to.
 */

/** Where the tentative flows of one edge wait between its passes. */
const SCRATCH: usize = 0;
/** Rounding can make Newton's method go back and forth. */
const MOST_TRIES = 10;

/** The sums of the first vector and of the second, twice over. */
function sumPairs(first: v128, second: v128): v128 {
  const halves = f32x4.add(v128.shuffle<f32>(first, second, 0, 4, 1, 5), v128.shuffle<f32>(first, second, 2, 6, 3, 7));
  return f32x4.add(halves, v128.shuffle<f32>(halves, halves, 2, 3, 0, 1));
}

function countPairs(first: v128, second: v128): v128 {
  const halves = i32x4.add(v128.shuffle<i32>(first, second, 0, 4, 1, 5), v128.shuffle<i32>(first, second, 2, 6, 3, 7));
  return i32x4.add(halves, v128.shuffle<i32>(halves, halves, 2, 3, 0, 1));
}

/**
 * Moves each edge's flows along the fall in potential, and cuts them off at the level where what is cut off equals
 * the edge's price in that direction. That level is how much of the arc the relaxation buys.
 */
export function stepFlows(edges: usize, edgesEnd: usize, ends: usize, flows: usize, fresh: f32, old: f32): void {
  const zero = f32x4.splat(0);
  // Where no flow is cut off, a tiny slope sends the level to 0, unless the arc is free.
  const leastSlope = f32x4.splat(1e-9);
  const freshPart = f32x4.splat(fresh);
  const oldPart = f32x4.splat(old);
  const anchorPart = f32x4.splat(1 - fresh - old);
  for (let edge = edges; edge < edgesEnd; edge += 32) {
    const bytes = load<usize>(edge, 20) << 4;
    const step = v128.load32_splat(edge, 16);
    const prices = v128.load64_splat(edge, 8);
    let levels = v128.load64_splat(edge);
    let ahead = v128.shuffle<f32>(levels, levels, 0, 0, 0, 0);
    let back = f32x4.neg(v128.shuffle<f32>(levels, levels, 1, 1, 1, 1));
    let overAhead = zero;
    let overBack = zero;
    let countAhead = zero;
    let countBack = zero;
    for (let at: usize = 0; at < bytes; at += 16) {
      const pair = ends + (at >> 1);
      const fall = f32x4.sub(v128.load(load<usize>(pair)), v128.load(load<usize>(pair, 4)));
      const tentative = f32x4.add(v128.load(flows + (at << 1)), f32x4.mul(step, fall));
      v128.store(SCRATCH + at, tentative);
      overAhead = f32x4.add(overAhead, f32x4.pmax(zero, f32x4.sub(tentative, ahead)));
      overBack = f32x4.add(overBack, f32x4.pmax(zero, f32x4.sub(back, tentative)));
      countAhead = i32x4.sub(countAhead, f32x4.gt(tentative, ahead));
      countBack = i32x4.sub(countBack, f32x4.lt(tentative, back));
    }

    // Newton's method from the last levels, both directions at once. It is exact once the same flows stay cut off.
    let count = inline.always(countPairs(countAhead, countBack));
    for (let tries = 1; ; tries++) {
      const over = f32x4.sub(inline.always(sumPairs(overAhead, overBack)), prices);
      // Many edges are bought in neither direction, and stay so.
      if (!v128.any_true(v128.or(levels, f32x4.gt(over, zero)))) break;
      const slope = f32x4.pmax(f32x4.convert_i32x4_s(count), leastSlope);
      levels = f32x4.pmax(zero, f32x4.add(levels, f32x4.div(over, slope)));
      ahead = v128.shuffle<f32>(levels, levels, 0, 0, 0, 0);
      back = f32x4.neg(v128.shuffle<f32>(levels, levels, 1, 1, 1, 1));
      if (tries === MOST_TRIES) break;
      overAhead = overBack = countAhead = countBack = zero;
      for (let at: usize = 0; at < bytes; at += 16) {
        const tentative = v128.load(SCRATCH + at);
        overAhead = f32x4.add(overAhead, f32x4.pmax(zero, f32x4.sub(tentative, ahead)));
        overBack = f32x4.add(overBack, f32x4.pmax(zero, f32x4.sub(back, tentative)));
        countAhead = i32x4.sub(countAhead, f32x4.gt(tentative, ahead));
        countBack = i32x4.sub(countBack, f32x4.lt(tentative, back));
      }
      const lastCount = count;
      count = inline.always(countPairs(countAhead, countBack));
      if (!v128.any_true(v128.xor(count, lastCount))) break;
    }
    v128.store64_lane(edge, levels, 0);

    for (let at: usize = 0; at < bytes; at += 16) {
      const flow = f32x4.pmin(f32x4.pmax(v128.load(SCRATCH + at), back), ahead);
      const before = v128.load(flows);
      const extrapolated = f32x4.sub(f32x4.add(flow, flow), before);
      const tail = load<usize>(ends);
      const head = load<usize>(ends, 4);
      v128.store(tail, f32x4.sub(v128.load(tail, 16), extrapolated), 16);
      v128.store(head, f32x4.add(v128.load(head, 16), extrapolated), 16);
      const mixed = f32x4.add(f32x4.mul(freshPart, flow), f32x4.mul(oldPart, before));
      v128.store(flows, f32x4.add(mixed, f32x4.mul(anchorPart, v128.load(flows, 16))));
      ends += 8;
      flows += 32;
    }
  }
}

/** Raises each potential where flow piles up and lowers it where flow is missing, then clears that surplus. */
export function stepPotentials(slots: usize, slotsEnd: usize, fresh: f32, old: f32): void {
  const zero = f32x4.splat(0);
  const freshPart = f32x4.splat(fresh);
  const oldPart = f32x4.splat(old);
  const anchorPart = f32x4.splat(1 - fresh - old);
  for (let slot = slots; slot < slotsEnd; slot += 64) {
    const before = v128.load(slot);
    const potential = f32x4.pmax(f32x4.add(before, f32x4.mul(v128.load(slot, 32), v128.load(slot, 16))), zero);
    const mixed = f32x4.add(f32x4.mul(freshPart, potential), f32x4.mul(oldPart, before));
    v128.store(slot, f32x4.add(mixed, f32x4.mul(anchorPart, v128.load(slot, 48))));
    v128.store(slot, zero, 16);
  }
}

/** Copies the first vector of each record to its last, the anchor. */
export function setAnchors(records: usize, recordsEnd: usize, recordBytes: usize): void {
  for (let record = records; record < recordsEnd; record += recordBytes) {
    v128.store(record + recordBytes - 16, v128.load(record));
  }
}
