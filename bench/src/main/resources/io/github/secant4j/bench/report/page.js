// Draws each <figure> from the JSON inside it. Names reach the page only through textContent or the canvas.
"use strict";

// Okabe and Ito's palette, which readers with colour blindness can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#8c6d31", "#7570b3"];

function number(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) {
    return Number(value.toPrecision(3)).toExponential().replace("e+", "e");
  }
  return value.toLocaleString("en-US", size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 });
}

function tip(...lines) {
  const element = document.createElement("div");
  element.className = "tip";
  element.textContent = lines.join("\n");
  return element;
}

// Logarithmic axes are linear ones over the exponents, because ECharts loses the ticks of its own below about 1e-15.
function place(spec, value) {
  return spec.logBase === 2 ? Math.log2(value) : spec.logBase ? Math.log10(value) : value;
}

function axis(spec, gap, values) {
  const common = {
    type: "value",
    name: spec.label,
    nameLocation: "middle",
    nameGap: gap,
    nameTextStyle: { fontSize: 13, color: "#1c2430" },
    axisLine: { show: true, onZero: false },
  };
  if (!spec.logBase || values.length === 0) {
    return { ...common, scale: true, splitNumber: 8, min: spec.min, max: spec.max, axisLabel: { formatter: number } };
  }
  const min = Math.floor(place(spec, spec.min ?? values.reduce((a, b) => Math.min(a, b))));
  const span = Math.max(1, Math.ceil(place(spec, spec.max ?? values.reduce((a, b) => Math.max(a, b)))) - min);
  const interval = spec.logBase === 2 && span <= 2 ? 0.25 : Math.ceil(span / 9);
  const max = min + interval * Math.ceil(span / interval);
  return { ...common, min, max, interval, axisLabel: { formatter: (exponent) => number(spec.logBase ** exponent) } };
}

// One polygon, so that it shows and hides with its line.
function band(series, colour, at) {
  const rows = series.points.filter((point) => point.length === 4);
  const outline = [...rows.map((p) => at(p[0], p[2])), ...rows.map((p) => at(p[0], p[3])).reverse()];
  return {
    type: "custom",
    name: series.name,
    color: colour,
    silent: true,
    clip: true,
    data: outline,
    renderItem: (item, api) =>
      item.dataIndexInside === 0
        ? {
            type: "polygon",
            shape: { points: outline.map((point) => api.coord(point)) },
            style: { fill: colour, opacity: 0.16, stroke: colour, lineWidth: rows.length === 1 ? 8 : 0 },
          }
        : null,
  };
}

function lineChart(spec) {
  const at = (x, y) => [place(spec.x, x), place(spec.y, y)];
  const points = spec.series.flatMap((one) => one.points);
  const series = spec.series.flatMap((one) => {
    const colour = COLOURS[one.colour % COLOURS.length];
    const marked = one.style === "POINTS" || one.style === "DASHED";
    const line = {
      type: "line",
      name: one.name,
      color: colour,
      data: one.points.map((point) => ({ value: at(point[0], point[1]), point })),
      step: one.style === "STEPS" ? "end" : false,
      symbol: one.style === "DASHED" ? "emptyDiamond" : "circle",
      symbolSize: marked ? 7 : 3,
      lineStyle: { width: 2, type: one.style === "DASHED" ? "dashed" : "solid" },
      emphasis: { focus: "series" },
    };
    return one.points.some((point) => point.length === 4) ? [line, band(one, colour, at)] : [line];
  });
  const describe = ({ seriesName, data: { point: data } }) =>
    tip(
      seriesName,
      `${spec.x.label}: ${number(data[0])}`,
      `${spec.y.label}: ${number(data[1])}` + (data.length === 4 ? ` (${number(data[2])} to ${number(data[3])})` : ""),
    );
  // The legend wraps, so leave it about as many rows as its text needs.
  const rows = Math.ceil(spec.series.reduce((width, one) => width + 45 + 6.5 * one.name.length, 1) / spec.width);
  return {
    height: 400 + 24 * rows,
    option: {
      legend: { top: 6 },
      grid: { left: 84, right: 30, top: 22 + 24 * rows, bottom: 52 },
      tooltip: { confine: true, formatter: describe },
      xAxis: axis(spec.x, 30, points.map((point) => point[0])),
      yAxis: axis(spec.y, 62, points.flatMap((point) => point.slice(1))),
      series,
    },
  };
}

// Colour follows the logarithm, so that half and double are equally strong.
function heatMap(spec) {
  const limit = Math.log2(spec.fullColour);
  const cells = spec.ratios.flatMap((row, y) =>
    row.map((ratio, x) => ({
      value: [x, y, ratio === null ? 0 : Math.max(-limit, Math.min(limit, Math.log2(ratio)))],
      text: ratio === null ? "n/a" : ratio.toFixed(2),
    })),
  );
  const names = (label, data, gap, width) => ({
    type: "category",
    data,
    name: label,
    nameLocation: "middle",
    nameGap: gap,
    nameTextStyle: { fontSize: 13, color: "#1c2430" },
    axisLabel: { interval: 0, width, overflow: "truncate" },
  });
  return {
    height: 120 + 22 * spec.rows.length,
    option: {
      grid: { left: 255, right: 30, top: 60, bottom: 52 },
      tooltip: {
        confine: true,
        formatter: ({ data }) =>
          tip(
            spec.rows[data.value[1]],
            `${spec.columnLabel}: ${spec.columns[data.value[0]]}`,
            `${spec.ratioLabel}: ${data.text}`,
          ),
      },
      xAxis: names(spec.columnLabel, spec.columns, 30, (spec.width - 285) / spec.columns.length - 4),
      yAxis: { ...names(spec.rowLabel, spec.rows, 235, 215), inverse: true },
      visualMap: {
        min: -limit,
        max: limit,
        orient: "horizontal",
        left: "center",
        top: 10,
        hoverLink: false,
        text: [`≥ ${number(spec.fullColour)}`, `${spec.ratioLabel}:  ≤ ${number(1 / spec.fullColour)}`],
        inRange: { color: ["#4393c3", "#f7f7f7", "#e08214"] },
      },
      series: [
        { type: "heatmap", data: cells, label: { show: true, color: "#1c2430", fontSize: 11, formatter: (cell) => cell.data.text } },
      ],
    },
  };
}

for (const figure of document.querySelectorAll("figure")) {
  const specs = JSON.parse(figure.querySelector("script").textContent);
  const holder = figure.querySelector("div");
  const menu = figure.querySelector("select");
  holder.style.height = "400px";
  const chart = echarts.init(holder);
  const draw = () => {
    const spec = { ...specs[menu ? menu.selectedIndex : 0], width: holder.clientWidth };
    const { height, option } = spec.ratios ? heatMap(spec) : lineChart(spec);
    holder.style.height = `${height}px`;
    chart.resize();
    chart.setOption({ animation: false, ...option }, true);
  };
  menu?.addEventListener("change", draw);
  window.addEventListener("resize", draw);
  draw();
}
