// Makes the plots zoom, and runs the player. All that it reads from the page are numbers, colours and text nodes.
(() => {
  "use strict";
  const Ink = { measured: 0, bound: 1, second: 2, boost: 3, violation: 4 };
  const millisecondsAFrame = 120;

  const element = (name, properties) => Object.assign(document.createElement(name), properties);
  const amount = (value) => (Math.abs(value) < 1e7 ? value.toLocaleString("en") : value.toExponential(3));
  const real = (value, digits) => (value >= 1e-3 && value < 1e4 ? `${+value.toPrecision(digits)}` : value.toExponential(digits - 1));
  const titleOf = (figure) => figure.querySelector("b").textContent;

  function curvesOf(figure) {
    return JSON.parse(figure.dataset.curves).map(([ink, ...points]) => ({
      ink,
      table: [points.filter((_, index) => index % 2 === 0), points.filter((_, index) => index % 2 === 1)],
    }));
  }

  /** The plots of one trace. They zoom together, and share a cursor. */
  class Course {
    constructor(root) {
      this.root = root;
      this.marks = JSON.parse(root.dataset.marks);
      this.colours = root.dataset.colours.split(" ");
      this.figures = [...root.querySelectorAll("figure[data-curves]")];
      this.plots = [];
      this.range = element("span", { className: "range" });
      root.querySelector(".legend").append(this.range);
      this.draw();
      new ResizeObserver(() => this.plots.forEach((plot) => plot.setSize(this.sizeIn(plot.root.parentNode)))).observe(root);
    }

    sizeIn(figure) {
      return { width: figure.clientWidth, height: 210 };
    }

    /** With another course, lays its measured curves over these. */
    draw(other) {
      this.plots.forEach((plot) => plot.destroy());
      const all = this.figures.map((figure) => {
        const twin = other?.figures.find((each) => titleOf(each) === titleOf(figure));
        const laid = twin ? curvesOf(twin).filter((curve) => curve.ink === Ink.measured) : [];
        return [...curvesOf(figure), ...laid.map((curve) => ({ ...curve, ink: Ink.second }))];
      });
      const ends = [...all.flat().map((curve) => curve.table[0].at(-1)), ...this.marks.map((mark) => mark[2])];
      this.end = 1.02 * Math.max(2, ...ends);
      this.plots = this.figures.map((figure, index) => this.plot(figure, all[index]));
      this.zoom(0, this.end);
    }

    plot(figure, curves) {
      const isLogarithmic = figure.classList.contains("logarithmic");
      const shown = (value, digits) => (isLogarithmic ? real(10 ** value, digits) : amount(value));
      const axis = { stroke: "#5b6472", font: "11px sans-serif", ticks: { show: false }, grid: { stroke: "#e6e9ee", width: 1 } };
      const line = ({ ink, table }) => ({
        label: ["measured", "bound", "other"][ink],
        stroke: this.colours[ink],
        width: ink === Ink.bound ? 1.2 : 1.8,
        dash: ink === Ink.measured ? [] : [4, 4],
        points: ink === Ink.bound || table[0].length > 5000 ? { show: false } : { size: 4 },
        value: (_, value) => (value == null ? "–" : shown(value, 6)),
      });
      const options = {
        ...this.sizeIn(figure),
        scales: { x: { time: false }, y: { range: (_, low, high) => [low - 0.07 * (high - low || 1), high + 0.07 * (high - low || 1)] } },
        axes: [
          { ...axis, size: 24, space: 80, values: (_, steps) => steps.map((step) => (Number.isInteger(step) ? amount(step) : "")) },
          { ...axis, size: 64, values: (_, values) => values.map((value) => shown(value, values.at(-1) - values[0] < 0.05 ? 5 : 2)) },
        ],
        series: [{ label: "step", value: (_, step) => (step == null ? "–" : step.toLocaleString("en")) }, ...curves.map(line)],
        cursor: { y: false, drag: { x: true, setScale: false }, bind: { dblclick: () => () => this.zoom(0, this.end) } },
        hooks: { drawAxes: [(plot) => this.mark(plot)], draw: [() => this.showStep(this.step)], setSelect: [(plot) => this.select(plot)] },
      };
      figure.querySelector("svg")?.remove();
      const plot = new uPlot(options, uPlot.join(curves.map((curve) => curve.table)), figure);
      plot.now = plot.over.appendChild(element("div", { className: "now", hidden: true }));
      return plot;
    }

    select(plot) {
      const { left, width } = plot.select;
      if (width > 2) {
        plot.setSelect({ width: 0, height: 0 }, false);
        const [from, to] = [left, left + width].map((pixel) => plot.posToVal(pixel, "x"));
        this.zoom(from, Math.max(to, from + 4));
      }
    }

    zoom(min, max) {
      this.plots.forEach((plot) => plot.setScale("x", { min, max }));
      const steps = [Math.ceil(min), Math.floor(max)].map((step) => step.toLocaleString("en")).join(" to ");
      this.range.textContent = min === 0 && max === this.end ? "Drag across a plot to zoom." : `Steps ${steps}. Double-click to see all.`;
    }

    mark(plot) {
      const { left, top, width, height } = plot.bbox;
      for (const [ink, first, last] of this.marks) {
        const [from, to] = [first, last].map((step) => plot.valToPos(step, "x", true));
        const [start, end] = [Math.max(from - 1, left), Math.min(to + 1, left + width)];
        plot.ctx.fillStyle = this.colours[ink] + (to - from > 4 ? "2d" : "aa");
        plot.ctx.fillRect(start, top, Math.max(0, end - start), height);
      }
    }

    showStep(step) {
      this.step = step;
      for (const plot of this.plots) {
        plot.now.hidden = !(step >= plot.scales.x.min && step <= plot.scales.x.max);
        plot.now.style.left = `${plot.valToPos(step, "x")}px`;
      }
    }
  }

  function startPlayer(player, course) {
    const frames = [...player.querySelectorAll(".frame")];
    const steps = frames.map((frame) => +frame.dataset.step);
    const [slider, play] = [player.querySelector("input"), player.querySelector(".play")];
    let timer = null;

    function show(step) {
      const current = Math.max(0, steps.findLastIndex((each) => each <= step));
      frames.forEach((frame, index) => (frame.hidden = index !== current));
      slider.value = step;
      player.querySelector("output").value = `step ${step.toLocaleString("en")}`;
      course?.showStep(step);
    }

    function pause() {
      clearInterval(timer);
      [timer, play.textContent] = [null, "Play"];
    }

    function advance() {
      const next = steps.find((step) => step > +slider.value);
      next === undefined ? pause() : show(next);
    }

    Object.assign(slider, { min: steps[0], max: steps.at(-1), oninput: () => (pause(), show(+slider.value)) });
    play.onclick = () => {
      if (timer !== null) return pause();
      if (+slider.value === steps.at(-1)) show(steps[0]);
      [timer, play.textContent] = [setInterval(advance, millisecondsAFrame), "Pause"];
    };
    for (const kind of ["boost", "violation"]) {
      // Each part of a check that first fails within a span of violations is worth a stop too.
      const explained = [...player.parentNode.querySelectorAll(`[data-${kind}]`)];
      const spans = (course?.marks ?? []).filter(([ink]) => ink === Ink[kind]).map(([, first]) => first);
      const stops = [...spans, ...explained.map((cause) => +cause.dataset[kind])].sort((one, other) => one - other);
      Object.assign(player.querySelector(`button.${kind}`), {
        disabled: stops.length === 0,
        onclick: () => (pause(), show(stops.find((step) => step > +slider.value) ?? stops[0])),
      });
    }

    player.querySelector(".controls").hidden = false;
    show(steps[0]);
  }

  function offerOverlay(course, others) {
    const choice = element("select", { onchange: () => course.draw(others[choice.selectedIndex - 1]) });
    const names = others.map((other) => other.root.closest(".trace").querySelector("h3 span").textContent);
    choice.append(...["no other trace", ...names].map((name) => new Option(name)));
    const label = element("label", { textContent: "Lay over it " });
    label.append(choice);
    course.range.before(label);
  }

  addEventListener("DOMContentLoaded", () => {
    const courses = [...document.querySelectorAll(".course")].map((root) => new Course(root));
    const ofTraces = courses.filter((course) => course.root.closest(".trace"));
    for (const course of ofTraces.length > 1 ? ofTraces : []) {
      offerOverlay(course, ofTraces.filter((other) => other !== course));
    }

    for (const player of document.querySelectorAll(".player")) {
      startPlayer(player, courses.find((course) => player.parentNode.contains(course.root)));
    }
  });
})();
