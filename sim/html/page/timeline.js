// The lanes of one run, the part of it that they show, and the cursor over them.

class Timeline {
  constructor(run, lightsOfChips) {
    this.end = Math.max(run.end, 1000);
    this.rows = [];
    byId("lanes").replaceChildren();
    this.add(axisLane(run.events));
    this.add(busLane(new Series(run.bus)));
    run.chips.forEach((chip, i) => {
      const name = chip.name === chip.type ? chip.name : `${chip.name} (${chip.type})`;
      if (run.chips.length > 1) byId("lanes").append(element("div", { className: "chip-name" }, name));
      for (const lane of lanesOfChip(chip, lightsOfChips[i])) this.add(lane);
    });
    this.time = 0;
    this.show(0, this.end);
  }

  add(lane) {
    const row = { lane, value: element("output"), canvas: element("canvas") };
    row.canvas.style.height = `${lane.height}px`;
    const name = element("span", {}, lane.name, element("small", {}, lane.scale ?? ""));
    const label = element("div", { className: "label" }, name, row.value);
    byId("lanes").append(element("div", { className: `lane ${lane.className ?? ""}` }, label, row.canvas));
    this.rows.push(row);
  }

  draw() {
    const width = Math.max(byId("track").clientWidth, 1);
    const density = Math.ceil(devicePixelRatio);
    for (const { lane, canvas } of this.rows) {
      canvas.width = width * density;
      canvas.height = lane.height * density;
      const pen = canvas.getContext("2d");
      pen.scale(density, density);
      pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
      lane.draw(pen, this.view, width, lane.height);
    }
    this.drawCursor();
  }

  drawCursor() {
    const { from, span } = this.view;
    const share = (this.time - from) / span;
    byId("cursor").hidden = share < 0 || share > 1;
    byId("cursor").style.left = `${100 * share}%`;
    byId("time").textContent = timeText(this.time, Math.min(span / 2000, 1e6), this.end);
    for (const { lane, value } of this.rows) value.textContent = lane.valueAt?.(this.time) ?? "";
  }

  show(from, span) {
    this.view = { from: clamp(from, 0, this.end - span), span };
    this.draw();
  }

  // `fixed` is the time that stays where it is.
  zoom(factor, fixed = clamp(this.time, this.view.from, this.view.from + this.view.span)) {
    const span = clamp(this.view.span / factor, 1000, this.end);
    this.show(fixed - ((fixed - this.view.from) * span) / this.view.span, span);
  }

  pan(pixels) {
    this.show(this.view.from + (pixels * this.view.span) / byId("track").clientWidth, this.view.span);
  }

  timeAt(clientX) {
    const { left, width } = byId("track").getBoundingClientRect();
    return this.view.from + ((clientX - left) / width) * this.view.span;
  }

  // The view follows a cursor that leaves it.
  moveCursor(time) {
    this.time = time;
    const { from, span } = this.view;
    if (time < from || time > from + span) this.show(time - span / 2, span);
    else this.drawCursor();
  }
}
