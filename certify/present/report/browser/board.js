// One frame as discs, with the arrows of its move. Lengths are in the units of the viewBox.

const PLOT_LEFT = 66; // room for the labels
const LONGEST_LABEL = 8; // letters that fit that room; a longer label is shrunk
const PLOT_TOP = 4;
const PLOT_SIZE = 330;
const LEAST_RADIUS = 2; // so that no weight is too small to see
const GREATEST_RADII = [9, 18]; // weight 1 fills its cell, but stays in this range
const BEND = 0.22; // arrows on one line would hide each other if they were straight

function shape(parent, name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  parent.append(element);
  return element;
}

class Board {
  constructor(svg, data) {
    this.data = data;
    this.cell = PLOT_SIZE / (data.values.length + 0.4);
    this.radius = clamp(0.48 * this.cell, ...GREATEST_RADII);
    this.drawAxes(svg);
    for (const point of data.start) this.drawSquare(svg, point, "start");
    this.drawSquare(svg, data.end, "end");
    this.marks = shape(svg, "g", {});
  }

  position([x, y]) {
    return [PLOT_LEFT + (x + 0.7) * this.cell, PLOT_TOP + PLOT_SIZE - (y + 0.7) * this.cell];
  }

  name([x, y]) {
    return `[${this.data.values[x]}, ${this.data.values[y]}]`;
  }

  drawAxes(svg) {
    const bottom = PLOT_TOP + PLOT_SIZE;
    for (const [place, colour] of this.data.labelled) {
      const label = this.data.names[place];
      const [x, y] = this.position([place, place]);
      const rules = `M${x} ${PLOT_TOP}v${PLOT_SIZE}M${PLOT_LEFT} ${y}h${PLOT_SIZE}`;
      shape(svg, "path", { class: "rule", d: rules });
      const look = { "text-anchor": "end", dy: "0.35em" };
      if (label.length > LONGEST_LABEL) look["font-size"] = `${LONGEST_LABEL / label.length}em`;
      if (colour) Object.assign(look, { fill: colour, "font-weight": "bold" });
      shape(svg, "text", { ...look, x: PLOT_LEFT - 4, y }, label);
      shape(svg, "text", { ...look, transform: `translate(${x} ${bottom + 4}) rotate(-90)` }, label);
    }
    const axes = `M${PLOT_LEFT} ${PLOT_TOP}v${PLOT_SIZE}h${PLOT_SIZE}`;
    shape(svg, "path", { d: axes, fill: "none", stroke: "currentColor", "stroke-width": 0.8 });
    shape(svg, "text", { x: PLOT_LEFT + PLOT_SIZE / 2, y: 397, "font-style": "italic" }, "x");
    shape(svg, "text", { x: 1, y: PLOT_TOP + PLOT_SIZE / 2, "font-style": "italic" }, "y");
  }

  drawSquare(svg, point, kind) {
    const [x, y] = this.position(point);
    const half = this.radius + 1.5;
    shape(svg, "rect", { class: kind, x: x - half, y: y - half, width: 2 * half, height: 2 * half });
  }

  drawFrame(frame, kind) {
    for (const [key, weight] of frame) {
      const point = key.split(",").map(Number);
      const [cx, cy] = this.position(point);
      const r = Math.max(this.radius * Math.sqrt(share(weight)), LEAST_RADIUS);
      const disc = shape(this.marks, "circle", { class: kind, cx, cy, r });
      shape(disc, "title", {}, `${this.name(point)}, ${kind}: ${fractionText(weight)}`);
    }
  }

  /** A curve with a head. `strength` runs from 0 to 1. */
  drawArrow(arrow, strength) {
    const [x0, y0] = this.position(arrow.from);
    const [x1, y1] = this.position(arrow.to);
    const bendX = (x0 + x1) / 2 - BEND * (y1 - y0);
    const bendY = (y0 + y1) / 2 + BEND * (x1 - x0);
    const degrees = (Math.atan2(y1 - bendY, x1 - bendX) * 180) / Math.PI;
    const group = shape(this.marks, "g", { class: "arrow", opacity: 0.4 + 0.6 * strength });
    shape(group, "path", {
      d: `M${x0} ${y0}Q${bendX} ${bendY} ${x1} ${y1}`,
      fill: "none",
      stroke: "currentColor",
      "stroke-width": 0.4 + 1.3 * strength,
    });
    const placed = `translate(${x1} ${y1}) rotate(${degrees}) scale(${0.6 + 0.5 * strength})`;
    shape(group, "path", { d: "M1 0L-7 3V-3Z", fill: "currentColor", transform: placed });
  }

  draw(frame, move) {
    this.marks.replaceChildren();
    if (move) this.drawFrame(addMove(new Map(frame), move.points, -1n), "before");
    this.drawFrame(frame, "after");
    const arrows = move ? arrowsOf(move) : [];
    let largest = ZERO;
    for (const { carried } of arrows) if (isLess(largest, carried)) largest = carried;
    for (const arrow of arrows) {
      const size = share(arrow.carried, largest);
      if (size >= this.data.leastArrow) this.drawArrow(arrow, Math.sqrt(size));
    }
  }
}
