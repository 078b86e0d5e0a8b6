// Draws each element that has a data-chart. ECharts reads templates and markup in names, so it is
// given only their indices; the names themselves come back from formatter functions, as text.
(function () {
  "use strict";

  const COLOURS = ["#1f4e79", "#d9822b", "#4f9d92", "#9a6fb0", "#8fb4d9", "#b5524b", "#c2b15c", "#8b95a1"];
  const INK = "#1d2733", MUTED = "#5d6978", RULE = "#e6eaef";
  const FONT = getComputedStyle(document.body).fontFamily;
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = "12px " + FONT;

  const widthOf = text => ruler.measureText(text).width;
  const indices = items => items.map((item, at) => String(at));
  const finite = values => values.filter(value => value !== null);
  const digits = most => new Intl.NumberFormat("en", {maximumSignificantDigits: most}).format;
  const brief = digits(3), number = digits(6), full = digits(12);
  const percent = share => brief(100 * share) + "%";

  /** Keeps both ends, since long names often differ only in their last letters. */
  function shortened(name, room) {
    const letters = Array.from(name);
    let text = name;
    for (let kept = Math.min(40, letters.length >> 1); widthOf(text) > room && kept > 1; kept--) {
      text = letters.slice(0, kept).join("") + "…" + letters.slice(-kept).join("");
    }
    return text;
  }

  /** An axis of amounts. Its scale is a factor, not a word: the job may be in thousands already. */
  function amountAxis(label, values, more) {
    const size = finite(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const isLong = size >= 1e5 || (size > 0 && size < 0.01);
    const unit = isLong ? 1000 ** Math.floor((Math.log10(size) + (size < 1 ? 1 : -1)) / 3) : 1;
    return axis(isLong ? `${label} (× ${full(unit)})` : label, value => full(value / unit), more);
  }

  function axis(name, formatter, more) {
    return Object.assign({
      type: "value", name, nameLocation: "middle", nameGap: 26, nameTextStyle: {color: MUTED},
      axisLabel: {formatter, color: MUTED, hideOverlap: true},
      axisLine: {onZero: false, lineStyle: {color: "#aab3bf"}},
      axisTick: {show: false},
      splitLine: {lineStyle: {color: RULE}},
    }, more);
  }

  function namesAxis(chart, width) {
    const names = axis("", at => shortened(chart.x[at], Math.min(240, 0.38 * width)),
        {type: "category", data: indices(chart.x), inverse: true});
    Object.assign(names.axisLabel, {interval: 0, color: INK, hideOverlap: false});
    return names;
  }

  /** Round limits and a round step that cover a range in about this many steps. */
  function roundRange(low, high, steps) {
    const rough = (high - low || Math.abs(high) || 1) / steps;
    const power = 10 ** Math.floor(Math.log10(rough));
    const interval = power * [1, 2, 2.5, 5, 10].find(step => step * power >= rough);
    const min = Math.floor(low / interval) * interval;
    return {min, max: Math.max(Math.ceil(high / interval) * interval, min + interval), interval};
  }

  const allValues = chart => chart.series.flatMap(series => series.values);
  const stepsAcross = width => Math.max(4, Math.round(width / 90));

  function colourOf(chart, at) {
    const place = chart.colours ? chart.colours.indexOf(chart.series[at].name) : at;
    return COLOURS[place % COLOURS.length];
  }

  function lines(chart, x, symbol) {
    return chart.series.map((series, at) => ({
      type: "line", name: String(at), color: colourOf(chart, at), symbol, symbolSize: 6,
      lineStyle: {width: 2}, emphasis: {disabled: true},
      data: series.values.map((value, point) => [x[point], value]),
    }));
  }

  function bars(chart, more) {
    return chart.series.map((series, at) => Object.assign({
      type: "bar", name: String(at), color: colourOf(chart, at), data: series.values,
      barGap: "10%", barCategoryGap: "28%", barMaxWidth: 44,
    }, more));
  }

  /** Curves of probability, with a line at the two means or at the assets. */
  function distribution(chart, width, yAxis) {
    const marks = chart.marks.map(mark => mark.value);
    const x = chart.x.concat(finite(marks)), low = Math.min(...x), high = Math.max(...x);
    const xAxis = amountAxis(chart.xLabel, x);
    const room = 22 + widthOf(xAxis.axisLabel.formatter(roundRange(low, high, 6).max));
    Object.assign(xAxis, roundRange(low, high, Math.min(8, Math.max(2, (width - 90) / room - 1))));

    // The two means are often close: their labels point apart, or are stacked near an edge.
    const hasLabels = width > 320, isPair = marks.length === 2;
    const across = value => (value - xAxis.min) / (xAxis.max - xAxis.min);
    const inward = across(Math.min(...marks)) < 0.2 ? "left" : across(Math.max(...marks)) > 0.85 ? "right" : "";
    const lesser = marks[1] < marks[0] ? 1 : 0;
    const series = lines(chart, chart.x, "none");
    series[0].markLine = {
      silent: true, symbol: "none", precision: 20,
      data: chart.marks.map((mark, at) => ({
        xAxis: mark.value,
        lineStyle: {color: isPair ? COLOURS[at] : INK, type: "dashed"},
        label: {
          show: hasLabels, formatter: () => mark.name, color: isPair ? COLOURS[at] : INK, padding: [0, 3],
          distance: isPair && inward && at === lesser ? 17 : 4,
          align: inward || (!isPair ? "center" : at === lesser ? "right" : "left"),
        },
      })),
    };
    return {xAxis, yAxis, series, format: percent, headroom: hasLabels ? 18 : 0};
  }

  /** Floating bars stand on invisible ones, measured from the axis's start so that none is negative. */
  function waterfall(chart, width) {
    const values = chart.series[0].values.map(value => value || 0);
    const isLevel = at => at === 0 || at === values.length - 1;
    let level = 0;
    const ends = values.map((value, at) => (level = isLevel(at) ? value : level + value));
    const low = Math.min(...ends), high = Math.max(...ends), margin = (high - low || Math.abs(high)) / 4;
    const range = roundRange(low >= 0 ? Math.max(0, low - margin) : low,
        high <= 0 ? Math.min(0, high + margin) : high, stepsAcross(width) - 1);
    const zero = Math.min(range.max, Math.max(range.min, 0));
    const starts = ends.map((end, at) => isLevel(at) ? zero : end - values[at]);
    const labels = chart.labels;
    const xAxis = amountAxis(chart.xLabel, ends, {min: 0, max: range.max - range.min, interval: range.interval});
    const tick = xAxis.axisLabel.formatter;
    xAxis.axisLabel.formatter = value => tick(Math.round((value + range.min) / range.interval) * range.interval + 0);
    const bar = {type: "bar", stack: "steps", silent: true, barCategoryGap: "30%"};
    return {
      xAxis, yAxis: namesAxis(chart, width), tooltip: {show: false},
      right: 10 + Math.max(...labels.map(widthOf)), height: 60 + 26 * values.length,
      series: [
        {...bar, color: "transparent", data: ends.map((end, at) => Math.min(end, starts[at]) - range.min)},
        {
          ...bar, label: {show: true, position: "right", color: INK, formatter: item => labels[item.dataIndex]},
          data: ends.map((end, at) => ({
            value: Math.abs(end - starts[at]),
            itemStyle: {color: COLOURS[isLevel(at) ? 0 : values[at] > 0 ? 1 : 2]},
          })),
        },
      ],
    };
  }

  const KINDS = {
    cumulative: (chart, width) => distribution(chart, width,
        axis(chart.yLabel, percent, {min: 0, max: 1, interval: 0.25})),
    tail(chart, width) {
      const values = allValues(chart).filter(value => value > 0);
      const min = 10 ** Math.floor(Math.log10(Math.max(1e-12, chart.rarest, Math.min(0.09, ...values))));
      const option = distribution(chart, width, axis(chart.yLabel, percent, {type: "log", min, max: 1}));
      // A logarithmic axis has no zero, so a curve that ends is taken off its foot.
      for (const point of option.series.flatMap(series => series.data)) point[1] = point[1] || min / 10;
      return option;
    },
    exceedance: chart => ({
      xAxis: axis(chart.xLabel, number,
          chart.x.length > 1 ? {type: "log", min: chart.x[0], max: chart.x[chart.x.length - 1]} : {}),
      yAxis: amountAxis(chart.yLabel, allValues(chart)),
      series: lines(chart, chart.x, "circle"),
    }),
    history(chart, width) {
      // Days on a plain axis, so that the viewer's time zone cannot move a date.
      const days = chart.x.map(date => Date.parse(date) / 864e5);
      const min = days[0], max = days[days.length - 1];
      const date = day => new Date(Math.round(day) * 864e5).toISOString().slice(0, max - min > 200 ? 7 : 10);
      const steps = Math.min(days.length - 1, Math.floor(width / 130));
      return {
        xAxis: axis(chart.xLabel, date, {min, max, interval: (max - min) / steps}),
        yAxis: amountAxis(chart.yLabel, allValues(chart), {scale: true}),
        series: lines(chart, days, days.length > 40 ? "none" : "circle"),
        right: 38,
      };
    },
    bars: (chart, width) => ({
      xAxis: amountAxis(chart.xLabel, allValues(chart), {splitNumber: stepsAcross(width) - 1}),
      yAxis: namesAxis(chart, width),
      series: bars(chart),
      height: 100 + chart.x.length * Math.min(44, 12 + 6 * (chart.colours || chart.series).length),
    }),
    stacked: chart => ({
      xAxis: axis(chart.xLabel, at => chart.x[at], {type: "category", data: indices(chart.x)}),
      yAxis: amountAxis(chart.yLabel, allValues(chart)),
      series: bars(chart, {stack: "all"}),
    }),
    probability(chart) {
      const share = () => ({min: 0, max: 1, interval: 0.25});
      const series = lines(chart, chart.x, "none");
      Object.assign(series[series.length - 1], {color: MUTED, lineStyle: {width: 1, type: "dashed"}});
      return {xAxis: axis(chart.xLabel, percent, share()), yAxis: axis(chart.yLabel, percent, share()), series, format: percent};
    },
    waterfall,
  };

  /** Built from text nodes, since a string would be read as HTML. */
  function tooltip(chart, format, items) {
    const at = items[0].dataIndex, x = chart.x[at];
    const rows = chart.series.filter(series => series.values[at] !== null)
        .map(series => series.name + ": " + format(series.values[at]));
    const box = document.createElement("div");
    for (const row of [typeof x === "number" ? number(x) : x, ...rows]) {
      box.appendChild(document.createElement("div")).textContent = row;
    }
    box.firstChild.style.fontWeight = 600;
    return box;
  }

  function legendHeight(names, width) {
    let rows = 1, used = 0;
    for (const name of names) {
      const needed = widthOf(name) + 30;
      if (used + needed > width) {
        rows++;
        used = 0;
      }
      used += needed;
    }
    return 22 * rows;
  }

  function draw(plot) {
    const chart = JSON.parse(plot.dataset.chart);
    const width = plot.clientWidth;
    const {height, format = number, headroom = 0, right = 22, ...option} = KINDS[chart.kind](chart, width);
    if (height) plot.style.height = height + "px";
    const names = chart.series.map(series => shortened(series.name, 170));
    const hasLegend = names.length > 1 || "colours" in chart || "marks" in chart;
    const top = 12 + headroom + (hasLegend ? legendHeight(names, width) : 0);
    // The name of an upright axis is set at the edge, where labels of any width leave it alone.
    const yName = option.yAxis.name;
    option.yAxis.name = "";
    echarts.dispose(plot);
    echarts.init(plot, null, {renderer: "svg"}).setOption({
      animation: false,
      textStyle: {fontFamily: FONT, fontSize: 12},
      grid: {left: yName ? 24 : 4, right, top, bottom: 24, containLabel: true},
      graphic: yName ? [{
        type: "text", x: 8, y: (top + plot.clientHeight - 44) / 2, rotation: Math.PI / 2, silent: true,
        style: {text: yName, fill: MUTED, font: ruler.font, align: "center", verticalAlign: "middle"},
      }] : [],
      legend: {
        show: hasLegend, left: 0, top: 4, padding: 0, icon: "roundRect", itemWidth: 14, itemHeight: 8,
        selectedMode: false, textStyle: {color: INK}, formatter: at => names[at],
      },
      tooltip: {
        trigger: "axis", confine: true, className: "tooltip", transitionDuration: 0,
        textStyle: {fontSize: 12, color: INK}, formatter: items => tooltip(chart, format, items),
      },
      ...option,
    });
    plot.querySelector("svg").setAttribute("viewBox", `0 0 ${width} ${plot.clientHeight}`);
  }

  const plots = document.querySelectorAll("[data-chart]");
  let drawnWidth = 0;
  function drawAll() {
    if (document.body.clientWidth === drawnWidth || matchMedia("print").matches) return;
    drawnWidth = document.body.clientWidth;
    for (const plot of plots) {
      try {
        draw(plot);
      } catch (failure) {
        // One chart must not cost the reader the others.
        console.error(failure);
        plot.textContent = "This chart could not be drawn. Its figures are in the tables.";
      }
    }
  }

  // For the foot of each printed page.
  document.documentElement.style.setProperty("--title", `"${CSS.escape(document.title)}"`);

  let pending;
  addEventListener("resize", () => {
    clearTimeout(pending);
    pending = setTimeout(drawAll, 200);
  });
  drawAll();
})();
