// The profiles of one move's lines. figures/profiles.py defines a profile, and draws it for a paper.

const PROFILE_SAMPLES = 100;
const PROFILE_MARGIN = 2; // powers of ten beyond the coordinates, after which a profile is level
const SPARE_DIGITS = 100; // a tight line's terms cancel, so its sum is taken to so many more places
const NAMED_LINES = 3;
const PROFILE_BOX = { left: 34, top: 42, width: 352, height: 130 };

/** The logarithm of a positive fraction of any size. */
function log10([top, bottom]) {
  const ofWhole = (digits) => digits.length + Math.log10(Number(`0.${digits.slice(0, 15)}`));
  return ofWhole(`${top}`) - ofWhole(`${bottom}`);
}

/** 10^power as a fraction, to four digits. */
function tenTo(power) {
  const exponent = Math.floor(power) - 3;
  const digits = BigInt(Math.round(10 ** (power - exponent)));
  const scale = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [digits, scale] : [digits * scale, 1n];
}

/** (λ+x₀)(λ+xₙ)·Σ −a(x)/(λ+x) at each λ, scaled to a height of 1. The line has [x, a], x rising. */
function profileOf(line, lambdas) {
  const longest = Math.max(...line.flat(2).map((whole) => `${whole}`.length));
  const unit = 10n ** BigInt(4 * longest + SPARE_DIGITS);
  const values = lambdas.map(([p, q]) => {
    const shifted = line.map(([[top, bottom]]) => [p * bottom + top * q, q * bottom]);
    let sum = 0n;
    line.forEach(([, weight], i) => {
      sum -= (unit * weight[0] * shifted[i][1]) / (weight[1] * shifted[i][0]);
    });
    const first = shifted[0];
    const last = shifted.at(-1);
    return (sum * first[0] * last[0]) / (first[1] * last[1]);
  });
  const height = values.reduce((most, value) => (value > most ? value : most), 1n);
  return values.map((value) => share([value, height]));
}

class Profiles {
  constructor(svg, data) {
    this.names = data.names;
    this.grid = data.grid.map(parseFraction);
    const scales = this.grid.filter(([top]) => top).map(log10);
    this.low = scales[0] - PROFILE_MARGIN;
    this.high = scales.at(-1) + PROFILE_MARGIN;
    const gap = (this.high - this.low) / (PROFILE_SAMPLES - 1);
    this.powers = Array.from({ length: PROFILE_SAMPLES }, (_, k) => this.low + k * gap);
    this.lambdas = this.powers.map(tenTo);
    this.drawAxes(svg);
    this.marks = shape(svg, "g", {});
  }

  position(power, value) {
    const { left, top, width, height } = PROFILE_BOX;
    return [left + (width * (power - this.low)) / (this.high - this.low), top + height * (1 - value)];
  }

  drawAxes(svg) {
    const { left, top, width, height } = PROFILE_BOX;
    const axes = `M${left} ${top}v${height}h${width}`;
    shape(svg, "path", { d: axes, fill: "none", stroke: "currentColor", "stroke-width": 0.8 });
    for (const value of [0, 1]) {
      shape(svg, "text", { x: left - 12, y: this.position(0, value)[1] + 4 }, value);
    }
    const stride = Math.ceil((this.high - this.low) / 7);
    for (let power = Math.ceil(this.low); power <= this.high; power += stride) {
      const [x, y] = this.position(power, 0);
      shape(svg, "path", { d: `M${x} ${y}v4`, stroke: "currentColor", "stroke-width": 0.8 });
      const label = shape(svg, "text", { x, y: y + 17, "text-anchor": "middle" }, "10");
      shape(label, "tspan", { dy: -4, "font-size": "0.8em" }, `${power}`.replace("-", "−"));
    }
    shape(svg, "text", { x: left + width / 2, y: top + height + 32 }, "λ");
    const upright = `translate(11 ${top + height / 2}) rotate(-90)`;
    shape(svg, "text", { transform: upright, "text-anchor": "middle" }, "profile, scaled");
  }

  /** The move's lines, with the one that comes closest to zero first. */
  curves(move) {
    const along = move.direction === "horizontal" ? 0 : 1;
    const lines = new Map();
    for (const point of [...move.points].sort((a, b) => a[along] - b[along])) {
      const at = point[1 - along];
      if (!lines.has(at)) lines.set(at, []);
      lines.get(at).push([this.grid[point[along]], point[2]]);
    }
    const curves = [...lines].map(([at, line]) => ({
      name: `${along ? "x" : "y"} = ${this.names[at]}`,
      values: profileOf(line, this.lambdas),
    }));
    return curves.sort((a, b) => Math.min(...a.values) - Math.min(...b.values));
  }

  draw(move) {
    this.marks.replaceChildren();
    const curves = move ? this.curves(move) : [];
    let title = `This move's ${curves.length} lines. Closest to 0:`;
    if (curves.length === 1) title = "This move's line:";
    if (!curves.length) title = move ? "This move is empty." : "Step on to see each move's lines.";
    shape(this.marks, "text", { x: PROFILE_BOX.left, y: 12 }, title);
    for (let rank = curves.length - 1; rank >= 0; rank -= 1) {
      const { name, values } = curves[rank];
      const look = rank < NAMED_LINES ? `curve named-${rank}` : "curve";
      const points = values.map((value, k) => this.position(this.powers[k], value)).join(" ");
      shape(shape(this.marks, "polyline", { class: look, points }), "title", {}, name);
      if (rank < NAMED_LINES) {
        const x = PROFILE_BOX.left + (rank * PROFILE_BOX.width) / NAMED_LINES;
        shape(this.marks, "path", { class: look, d: `M${x} 26h20` });
        shape(this.marks, "text", { x: x + 24, y: 30 }, name);
      }
    }
  }
}
