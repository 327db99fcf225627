// The LEDs as they look at the cursor.

class Lamps {
  constructor(run, lightsOfChips) {
    this.all = lightsOfChips.flatMap((lights, i) =>
      lights.map((light) => ({
        light,
        name: run.chips.length > 1 ? `${run.chips[i].name}.${light.name}` : light.name,
        bulb: element("div", { className: "bulb" }),
        reading: element("small"),
      })),
    );
    byId("lamps").replaceChildren(
      ...this.all.map(({ light, name, bulb, reading }) => {
        bulb.dataset.light = name;
        const title = light.outputs.map((output) => output.name).join(" / ");
        return element("figure", { className: "lamp", title }, bulb, element("figcaption", {}, name, reading));
      }),
    );
    const times = this.all.flatMap(({ light }) => light.outputs.flatMap((output) => output.current.switchings()));
    this.switchings = times.sort((left, right) => left - right);
  }

  // As an eye would average it between the two times.
  show(from, to) {
    for (const { light, bulb, reading } of this.all) {
      const amps = light.ampsOver(from, to);
      const colour = light.colour(amps);
      const strength = Math.max(...colour) / 255;
      bulb.style.backgroundColor = cssColour(colour);
      const [near, far] = [cssColour(colour, strength), cssColour(colour, strength / 2)];
      bulb.style.boxShadow = `0 0 12px 2px ${near}, 0 0 40px 14px ${far}`;
      reading.textContent = milliampsText(amps);
    }
  }

  switchingAfter(time) {
    return this.switchings.find((each) => each > time);
  }

  switchingBefore(time) {
    return this.switchings.filter((each) => each < time).pop();
  }
}
