import type { Graph } from "../../graph/graph.js";
import { EDGE, FLOW, SLOT } from "./kernel.js";

/** Where everything lies in the kernel's memory. Four lanes make a block, and a node has a slot for each block on it. */
export interface Layout {
  /** Each node's slots and their blocks, in compressed rows. Slot 0 stands for all nodes outside a block. */
  firstSlot: Int32Array;
  slotBlock: Int32Array;
  /** The arc that counts as ahead on each edge, and the edge's flow records in compressed rows. */
  edgeArc: Int32Array;
  firstFlow: Int32Array;
  edgeOfArc: Int32Array;
  /** Where the records of each kind start, in words. */
  slots: number;
  flows: number;
  edges: number;
  ends: number;
  words: number;
}

export function layOut(graph: Graph, regions: Int32Array[], lanes: Int32Array): Layout {
  const { nodeCount, firstArc, head, twin } = graph;
  const { firstSlot, slotBlock } = listSlots(nodeCount, regions, lanes);
  const edgeArc = new Int32Array(head.length / 2);
  const edgeOfArc = new Int32Array(head.length);
  const firstFlow = new Int32Array(edgeArc.length + 1);
  let edge = 0;
  for (let node = 0; node < nodeCount; node++) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const next = head[arc];
      if (next < node) continue;
      let blocks = firstSlot[next + 1] - firstSlot[next];
      for (let own = firstSlot[node], other = firstSlot[next]; own < firstSlot[node + 1]; own++) {
        while (other < firstSlot[next + 1] && slotBlock[other] < slotBlock[own]) other++;
        if (other === firstSlot[next + 1] || slotBlock[other] !== slotBlock[own]) blocks++;
      }
      edgeArc[edge] = arc;
      edgeOfArc[arc] = edgeOfArc[twin[arc]] = edge;
      firstFlow[edge + 1] = firstFlow[edge] + blocks;
      edge++;
    }
  }
  // The kernel's scratch space comes first: a vector for each block.
  const slots = SLOT.words * Math.ceil((regions.length + 4) / SLOT.words);
  const flows = slots + SLOT.words * slotBlock.length;
  const edges = flows + FLOW.words * firstFlow[edge];
  const ends = edges + EDGE.words * edge;
  const words = ends + 2 * firstFlow[edge];
  return { firstSlot, slotBlock, edgeArc, firstFlow, edgeOfArc, slots, flows, edges, ends, words };
}

function listSlots(
  nodeCount: number,
  regions: Int32Array[],
  lanes: Int32Array,
): Pick<Layout, "firstSlot" | "slotBlock"> {
  const order = regions.map((_, rank) => rank).sort((a, b) => lanes[b] - lanes[a]);
  const lastBlock = new Int32Array(nodeCount).fill(-1);
  const firstSlot = new Int32Array(nodeCount + 1);
  firstSlot[0] = 1;
  for (const rank of order) {
    const region = regions[rank];
    const block = lanes[rank] >> 2;
    for (let index = 0; index < region.length; index++) {
      if (lastBlock[region[index]] !== block) firstSlot[region[index]]++;
      lastBlock[region[index]] = block;
    }
  }
  for (let node = 0; node < nodeCount; node++) firstSlot[node + 1] += firstSlot[node];
  const slotBlock = new Int32Array(firstSlot[nodeCount]);
  lastBlock.fill(-1);
  for (const rank of order) {
    const region = regions[rank];
    const block = lanes[rank] >> 2;
    for (let index = 0; index < region.length; index++) {
      if (lastBlock[region[index]] !== block) slotBlock[--firstSlot[region[index]]] = block;
      lastBlock[region[index]] = block;
    }
  }
  return { firstSlot, slotBlock };
}
