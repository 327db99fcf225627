// A value over time, as stretches that each have a lowest, a mean and a highest value.

// The last index at which `keyAt` is no more than `key`, or -1.
function lastAtOrBefore(count, keyAt, key) {
  let [low, high] = [-1, count];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (keyAt(middle) <= key) low = middle;
    else high = middle;
  }
  return low;
}

class Series {
  constructor({ step, numbers }) {
    this.stretches = [];
    this.most = 0;
    for (let i = 0, begin = 0; i < numbers.length; i += 4) {
      const [delay, mean, below, above] = numbers.slice(i, i + 4);
      begin += delay;
      this.stretches.push({ begin, least: (mean - below) * step, mean: mean * step, most: (mean + above) * step });
      this.most = Math.max(this.most, (mean + above) * step);
    }
  }

  indexAt(time) {
    return Math.max(0, lastAtOrBefore(this.stretches.length, (i) => this.stretches[i].begin, time));
  }

  at(time) {
    return this.stretches[this.indexAt(time)];
  }

  over(from, to) {
    if (to <= from) return this.at(to);
    const range = { least: Infinity, mean: 0, most: -Infinity };
    for (let i = this.indexAt(from); this.stretches[i]?.begin < to; ++i) {
      const { begin, least, mean, most } = this.stretches[i];
      const end = Math.min(this.stretches[i + 1]?.begin ?? to, to);
      range.least = Math.min(range.least, least);
      range.most = Math.max(range.most, most);
      range.mean += (mean * (end - Math.max(begin, from))) / (to - from);
    }
    return range;
  }

  // One range for each pixel.
  columns({ from, span }, width) {
    const timeAt = (x) => from + (span * x) / width;
    return Array.from({ length: width }, (_, x) => this.over(timeAt(x), timeAt(x + 1)));
  }

  // The times at which it leaves zero or comes back to it.
  switchings() {
    return this.stretches.filter((each, i, all) => each.most > 0 !== all[i - 1]?.most > 0).map((each) => each.begin);
  }
}
