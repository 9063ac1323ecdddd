"use strict";
// A protocol's frames, from the data of player.py. Weights and counts are BigInts, so a frame is
// exact in any lap. Floats only size the marks.

// ---- Fractions: [numerator, denominator], in lowest terms ----

const ZERO = [0n, 1n];

function parseFraction(text) {
  const [top, bottom = "1"] = text.split("/");
  return [BigInt(top), BigInt(bottom)];
}

/** first + times · second. */
function addMultiple(first, times, second) {
  const top = first[0] * second[1] + times * second[0] * first[1];
  const bottom = first[1] * second[1];
  let divisor = bottom;
  let rest = top < 0n ? -top : top;
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return [top / divisor, bottom / divisor];
}

const isLess = (first, second) => first[0] * second[1] < second[0] * first[1];

/** first / second as a float, to 15 places, however long their digits are. */
function share(first, second = [1n, 1n]) {
  return Number((first[0] * second[1] * 10n ** 15n) / (first[1] * second[0])) / 1e15;
}

const fractionText = ([top, bottom]) => (bottom === 1n ? `${top}` : `${top}/${bottom}`);
const grouped = (count) => count.toLocaleString("en-US");
const clamp = (value, least, most) => (value < least ? least : value > most ? most : value);

// ---- The protocol. A frame is a Map from "x,y", as places in the grid, to a weight ----

function addMove(frame, points, times) {
  for (const [x, y, weight] of times ? points : []) {
    const key = `${x},${y}`;
    const sum = addMultiple(frame.get(key) ?? ZERO, times, weight);
    if (sum[0]) frame.set(key, sum);
    else frame.delete(key);
  }
  return frame;
}

class Protocol {
  constructor(data) {
    const exact = (points) => points.map(([x, y, weight]) => [x, y, parseFraction(weight)]);
    this.start = addMove(new Map(), exact(data.start), 1n);
    this.steps = 0n;
    this.blocks = [];
    this.listed = []; // each block's moves, once
    let frame = this.start;
    for (const { repeat, moves } of data.blocks) {
      const block = {
        number: this.blocks.length + 1,
        repeat: BigInt(repeat),
        length: BigInt(moves.length),
        moves: moves.map((move) => ({ direction: move.direction, points: exact(move.points) })),
        stepsBefore: this.steps,
        listedBefore: this.listed.length,
        frameBefore: frame,
      };
      frame = new Map(frame);
      block.moves.forEach((move, index) => {
        addMove(frame, move.points, block.repeat);
        this.listed.push({ block, index });
      });
      this.steps += block.repeat * block.length;
      this.blocks.push(block);
    }
  }

  /** Where the move of this number lies. Steps count from 1, and `lap` and `index` from 0. */
  locate(step) {
    const block = this.blocks.findLast((each) => each.stepsBefore < step);
    if (!block) return null;
    const played = step - block.stepsBefore - 1n;
    return { block, lap: played / block.length, index: Number(played % block.length) };
  }

  stepAt({ block, lap, index }) {
    return block.stepsBefore + lap * block.length + BigInt(index) + 1n;
  }

  /** The weights after so many moves. Whole laps are multiplied, not played. */
  frame(step) {
    const place = this.locate(step);
    if (!place) return this.start;
    const frame = new Map(place.block.frameBefore);
    place.block.moves.forEach((move, index) => {
      addMove(frame, move.points, index <= place.index ? place.lap + 1n : place.lap);
    });
    return frame;
  }
}

/** On each line, the lowest weight that leaves goes to the lowest gain, as in figures/frames.py. */
function arrowsOf(move) {
  const along = move.direction === "horizontal" ? 0 : 1;
  const fixed = 1 - along;
  const points = [...move.points].sort((a, b) => a[fixed] - b[fixed] || a[along] - b[along]);
  // Each line sums to zero, so in this order the gains of a line run out with its losses.
  const gains = points.filter((point) => point[2][0] > 0n).map(([x, y, room]) => ({ x, y, room }));
  const arrows = [];
  let next = 0;
  for (const [x, y, weight] of points) {
    let left = [-weight[0], weight[1]];
    while (left[0] > 0n) {
      const gain = gains[next];
      const carried = isLess(left, gain.room) ? left : gain.room;
      arrows.push({ from: [x, y], to: [gain.x, gain.y], carried });
      left = addMultiple(left, -1n, carried);
      gain.room = addMultiple(gain.room, -1n, carried);
      if (!gain.room[0]) next += 1;
    }
  }
  return arrows;
}
