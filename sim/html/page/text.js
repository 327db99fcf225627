// Elements and numbers as text. Strings only ever become text nodes, so users' text stays text.

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const themeColour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const counted = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

function quantity(value, unit) {
  const size = Math.abs(value);
  const [factor, prefix] = size >= 1 || size === 0 ? [1, ""] : size >= 1e-3 ? [1e3, "m"] : [1e6, "µ"];
  return `${Number((value * factor).toPrecision(3))} ${prefix}${unit}`;
}

// In the unit that suits `size`, with the digits that tell `step` apart. All three are in nanoseconds.
function timeText(time, step, size = time) {
  const [scale, unit] = size >= 1e9 ? [1e9, "s"] : size >= 1e6 ? [1e6, "ms"] : [1e3, "µs"];
  const digits = clamp(Math.ceil(Math.log10(scale / step) - 1e-9), 0, Math.log10(scale));
  return `${(time / scale).toFixed(digits)} ${unit}`;
}

const momentText = (time) => (time === 0 ? "0 s" : timeText(time, Math.min(time / 1000, 1e6)));
