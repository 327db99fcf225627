// The rows of the timeline. Each has a name, a height, draw(pen, view, width, height) and maybe valueAt(time).

const MODE_COLOURS = ["#a8323a", "#39424f", "#9a6f14", "#b3541e", "#1f6f3a"];
const CURVE_COLOURS = { red: "#ff6b63", green: "#56d364", blue: "#6cb0ff", white: "#e6e1d3" };

// Round times, about `apart` pixels from each other.
function ticksOf({ from, span }, width, apart = 110) {
  const least = Math.max((span * apart) / width, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each >= least);
  const ticks = [];
  for (let time = Math.ceil(from / step) * step; time <= from + span; time += step) {
    ticks.push({ x: Math.round(((time - from) / span) * width), text: timeText(time, step, from + span) });
  }
  return ticks;
}

function axisLane(events) {
  const marked = ["warning", "error", "failure"].flatMap((onTop) => events.filter(({ kind }) => kind === onTop));
  const draw = (pen, view, width, height) => {
    pen.fillStyle = themeColour("faint");
    for (const { x, text } of ticksOf(view, width)) {
      pen.fillRect(x, 4, 1, height);
      if (x + 4 + pen.measureText(text).width < width) pen.fillText(text, x + 4, 12);
    }
    for (const { kind, time } of marked) {
      const x = ((time - view.from) / view.span) * width;
      pen.fillStyle = themeColour(kind);
      pen.fill(new Path2D(`M${x} ${height} l-5 -9 h10 z`));
    }
  };
  return { name: "", className: "axis", height: 28, draw };
}

// A peak of one pixel is drawn two wide.
function brightestAt(columns, x) {
  const [twoBefore, before, own] = [x - 2, x - 1, x].map((i) => columns[i]?.most ?? 0);
  return before > twoBefore ? Math.max(before, own) : own;
}

// The upper half of a strip shows each pixel's brightest moment, so that no flash is too short to see.
function stripLane(light) {
  const draw = (pen, view, width, height) => {
    const columns = light.outputs.map((output) => output.current.columns(view, width));
    for (let x = 0; x < width; ++x) {
      pen.fillStyle = cssColour(light.colour(columns.map((each) => each[x].mean)));
      pen.fillRect(x, 0, 1, height);
      pen.fillStyle = cssColour(light.colour(columns.map((each) => brightestAt(each, x))));
      pen.fillRect(x, 0, 1, height / 2);
    }
  };
  return { name: light.name, className: "strip", height: 24, draw };
}

function modeLane(series, names) {
  const draw = (pen, view, width, height) => {
    const columns = series.columns(view, width);
    let begin = 0;
    columns.forEach(({ least, most }, x) => {
      if (columns[x + 1]?.least === least && columns[x + 1].most === most) return;
      pen.fillStyle = MODE_COLOURS[most];
      pen.fillRect(begin, 0, x + 1 - begin, height);
      pen.fillStyle = MODE_COLOURS[least];
      pen.fillRect(begin, height / 2, x + 1 - begin, height / 2);
      pen.fillStyle = "#fff";
      const hasRoom = least === most && pen.measureText(names[most]).width + 10 < x - begin;
      if (hasRoom) pen.fillText(names[most], begin + 6, 14);
      begin = x + 1;
    });
  };
  const valueAt = (time) => {
    const { least, most } = series.at(time);
    return least === most ? names[most] : "changing";
  };
  return { name: "mode", className: "apart", height: 20, draw, valueAt };
}

function drawCurve(pen, columns, colour, yOf, shade) {
  pen.fillStyle = colour;
  columns.forEach(({ least, mean, most }, x) => {
    pen.globalAlpha = shade;
    pen.fillRect(x, yOf(mean), 1, yOf(0) - yOf(mean));
    const before = columns[x - 1]?.mean ?? mean;
    const [top, bottom] = [yOf(Math.max(most, before)), yOf(Math.min(least, before))];
    const isBand = [x - 1, x + 1].every((i) => columns[i] && yOf(columns[i].least) - yOf(columns[i].most) > 8);
    pen.globalAlpha = isBand ? 0.45 : 1;
    pen.fillRect(x, top - 0.6, 1, bottom - top + 1.2);
  });
  pen.globalAlpha = 1;
}

// Each curve is a series and a colour. The scale runs from 0 to the run's highest value.
function plotLane(name, unit, curves, valueAt = (time) => quantity(curves[0].series.at(time).mean, unit)) {
  const most = Math.max(...curves.map(({ series }) => series.most));
  const draw = (pen, view, width, height) => {
    pen.fillStyle = "#1a2029";
    for (const { x } of ticksOf(view, width)) pen.fillRect(x, 0, 1, height);
    const yOf = (value) => height - 2 - (value / (most || 1)) * (height - 7);
    const shade = 0.2 / Math.sqrt(curves.length);
    for (const { series, colour } of curves) drawCurve(pen, series.columns(view, width), colour, yOf, shade);
  };
  return { name, scale: `0 to ${quantity(most, unit)}`, height: 42, draw, valueAt };
}

function currentLane(light) {
  const curves = light.outputs.map(({ current, colour }) => ({ series: current, colour: CURVE_COLOURS[colour] }));
  return plotLane(light.name, "A", curves, () => "");
}

function busLane(series) {
  const draw = (pen, view, width, height) => {
    pen.fillStyle = themeColour("accent");
    series.columns(view, width).forEach(({ most }, x) => most > 0 && pen.fillRect(x, 2, 1, height - 4));
  };
  return { name: "transfers", height: 16, draw };
}

function lanesOfChip(chip, lights) {
  return [
    ...lights.map(stripLane),
    modeLane(new Series(chip.mode), chip.modeNames),
    plotLane("boost", "V", [{ series: new Series(chip.vout), colour: "#c297ff" }]),
    plotLane("battery", "A", [{ series: new Series(chip.ibat), colour: "#4fd1c5" }]),
    ...lights.filter((light) => light.mostAmps > 0).map(currentLane),
  ];
}
