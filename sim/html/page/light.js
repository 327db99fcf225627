// Outputs that are seen as one light, and the colour that their currents give.

// Linear light in the screen's primaries.
const EMISSION = { red: [1, 0.004, 0.002], green: [0, 1, 0.015], blue: [0.002, 0.03, 1], white: [1, 0.96, 0.88] };
const FULL_AMPS = 0.02;

class Light {
  constructor(name, outputs) {
    this.name = name;
    this.outputs = outputs.map((output) => ({ ...output, current: new Series(output.current) }));
    this.mostAmps = Math.max(...this.outputs.map((output) => output.current.most));
    this.isWhite = outputs.every((output) => output.colour === "white");
  }

  static allOf(chip) {
    const groups = [...new Set(chip.outputs.map((output) => output.group))];
    return groups.map((group) => new Light(group, chip.outputs.filter((output) => output.group === group)));
  }

  // Red, green and blue from 0 to 255, given each output's current.
  colour(amps) {
    const full = Math.max(FULL_AMPS, this.mostAmps) * (this.isWhite ? amps.length : 1);
    return [0, 1, 2].map((primary) => {
      const linear = this.outputs.reduce((sum, { colour }, i) => sum + (EMISSION[colour][primary] * amps[i]) / full, 0);
      return Math.round(255 * clamp(linear, 0, 1) ** (1 / 2.2));
    });
  }

  // Each output's mean current; at an instant where the two times are the same.
  ampsOver(from, to) {
    return this.outputs.map((output) => output.current.over(from, to).mean);
  }
}

const cssColour = ([red, green, blue], opacity = 1) => `rgba(${red}, ${green}, ${blue}, ${opacity})`;

function milliampsText(amps) {
  const texts = amps.map((each) => String(Number((each * 1e3).toPrecision(3))));
  if (texts.length > 1 && texts[0] !== "0" && new Set(texts).size === 1) return `${texts.length} × ${texts[0]} mA`;
  return amps.some((each) => each > 0) ? `${texts.join(" / ")} mA` : "off";
}
