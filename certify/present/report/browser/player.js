// The controls that step through a protocol's frames. page.html has their template.

const MILLISECONDS_PER_MOVE = 700;
const LAPS_PLAYED = 4n; // playing shows about so many laps of a block, and its last
const LAP_NOTCHES = 1000n; // the slider's; a lap between two of them is typed, or stepped to
const KEEPS_SPACE = 'input[type="text"], summary';

class Player {
  constructor(element, data) {
    element.replaceChildren(document.getElementById("_player").content.cloneNode(true));
    element.tabIndex = 0;
    element.setAttribute("role", "group");
    element.setAttribute("aria-label", "The protocol's frames");
    this.find = (selector) => element.querySelector(selector);
    this.control = (name) => this.find(`[name="${name}"]`);
    this.protocol = new Protocol(data);
    this.board = new Board(this.find(".board"), data);
    this.profiles = new Profiles(this.find(".profiles"), data);
    this.timer = null;

    const starts = data.start.map((point) => this.board.name(point)).join(", ");
    this.find(".key .start + span").textContent = `start ${starts}`;
    this.find(".key .end + span").textContent = `end ${this.board.name(data.end)}`;
    this.find(".laps").hidden = this.protocol.blocks.every((block) => block.repeat === 1n);
    this.control("move").max = this.protocol.listed.length;
    this.listen(element);
    this.show(0n);
  }

  listen(element) {
    const actions = {
      start: () => this.goTo(0n),
      back: () => this.goTo(this.step - 1n),
      play: () => (this.timer ? this.pause() : this.play()),
      next: () => this.goTo(this.step + 1n),
      end: () => this.goTo(this.protocol.steps),
    };
    for (const [name, action] of Object.entries(actions)) this.control(name).onclick = action;
    this.control("move").oninput = (event) => this.goToListed(Number(event.target.value));
    this.control("lap").oninput = (event) => this.goToNotch(BigInt(event.target.value));
    this.control("exact-lap").onchange = (event) => this.goToTypedLap(event.target);
    // Playing would write each lap over what is being typed.
    this.control("exact-lap").onfocus = () => this.pause();

    const keys = {
      Home: actions.start,
      ArrowLeft: actions.back,
      " ": actions.play,
      ArrowRight: actions.next,
      End: actions.end,
      ArrowUp: () => this.place && this.goToLap(this.place.lap + 1n),
      ArrowDown: () => this.place && this.goToLap(this.place.lap - 1n),
    };
    element.onkeydown = (event) => {
      // The sliders keep their arrows, but the space bar plays from them and from the buttons too.
      const taken = event.target.matches(event.key === " " ? KEEPS_SPACE : "input");
      if (taken || event.altKey || event.ctrlKey || event.metaKey || !keys[event.key]) return;
      event.preventDefault();
      keys[event.key]();
    };
    // Some browsers press the button that has the focus when the space bar comes up.
    element.onkeyup = (event) => {
      if (event.key === " " && !event.target.matches(KEEPS_SPACE)) event.preventDefault();
    };
  }

  goTo(step) {
    this.pause();
    this.show(clamp(step, 0n, this.protocol.steps));
  }

  /** The slider passes each block's moves once. It keeps the lap while it stays in the block. */
  goToListed(number) {
    if (!number) return this.goTo(0n);
    const { block, index } = this.protocol.listed[number - 1];
    let lap = block === this.place?.block ? this.place.lap : 0n;
    if (number === this.protocol.listed.length) lap = block.repeat - 1n;
    this.goTo(this.protocol.stepAt({ block, lap, index }));
  }

  goToLap(lap) {
    const within = clamp(lap, 0n, this.place.block.repeat - 1n);
    this.goTo(this.protocol.stepAt({ ...this.place, lap: within }));
  }

  goToNotch(notch) {
    const slider = this.control("lap");
    this.goToLap((notch * (this.place.block.repeat - 1n)) / BigInt(slider.max));
  }

  goToTypedLap(field) {
    const digits = field.value.replace(/[ ,_]/g, "");
    if (/^[0-9]+$/.test(digits)) this.goToLap(BigInt(digits) - 1n);
    else field.setAttribute("aria-invalid", "true");
  }

  play() {
    if (this.step === this.protocol.steps) this.show(0n);
    this.control("play").textContent = "Pause";
    this.timer = setInterval(() => this.advance(), MILLISECONDS_PER_MOVE);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.control("play").textContent = "Play";
  }

  /** Show the next move, but skip laps whenever a lap of a long block ends. */
  advance() {
    const next = this.protocol.locate(this.step + 1n);
    if (next?.index === 0 && next.lap > 0n) {
      const skipped = (next.block.repeat - 1n) / LAPS_PLAYED;
      next.lap = clamp(next.lap + skipped, 0n, next.block.repeat - 1n);
    }
    if (next) this.show(this.protocol.stepAt(next));
    if (this.step === this.protocol.steps) this.pause();
  }

  show(step) {
    this.step = step;
    this.place = this.protocol.locate(step);
    const frame = this.protocol.frame(step);
    const move = this.place?.block.moves[this.place.index];
    this.board.draw(frame, move);
    this.profiles.draw(move);
    this.showStatus(frame, move);
    this.showSliders();
    this.showWeights(frame);
  }

  showStatus(frame, move) {
    const total = grouped(this.protocol.steps);
    const details = [`${frame.size} point${frame.size === 1 ? "" : "s"}`];
    if (this.place?.block.repeat > 1n) {
      const { block, lap } = this.place;
      details.unshift(`lap ${grouped(lap + 1n)} of ${grouped(block.repeat)} in block ${block.number}`);
    }
    if (move) details.unshift(move.direction);
    const headline = move ? `Move ${grouped(this.step)} of ${total}` : `The start, before move 1 of ${total}`;
    this.find(".status b").textContent = headline;
    this.find(".status span").textContent = details.join(" · ");
  }

  showSliders() {
    const lastLap = this.place ? this.place.block.repeat - 1n : 0n;
    const notches = clamp(lastLap, 1n, LAP_NOTCHES);
    const slider = this.control("lap");
    const field = this.control("exact-lap");
    slider.disabled = !lastLap;
    slider.max = notches;
    // Rounding up undoes the rounding down in goToNotch, so the slider stays where it was put.
    slider.value = lastLap ? (this.place.lap * notches + lastLap - 1n) / lastLap : 0;
    field.disabled = !lastLap;
    field.value = lastLap ? grouped(this.place.lap + 1n) : "";
    field.removeAttribute("aria-invalid");
    this.control("move").value = this.place ? this.place.block.listedBefore + this.place.index + 1 : 0;
  }

  showWeights(frame) {
    const points = [...frame.keys()].map((key) => key.split(",").map(Number));
    points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const items = points.map((point) => {
      const item = document.createElement("li");
      item.textContent = `${this.board.name(point)}: ${fractionText(frame.get(point.join(",")))}`;
      return item;
    });
    this.find(".weights ul").replaceChildren(...items);
  }
}

async function startPlayer(element) {
  const bytes = Uint8Array.from(atob(element.dataset.protocol), (letter) => letter.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  new Player(element, await new Response(unpacked).json());
}
