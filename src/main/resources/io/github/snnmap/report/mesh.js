"use strict";
(() => {
  const data = JSON.parse(document.getElementById("picture").textContent);
  const [canvas, select, legend, details] = ["mesh", "layer", "legend", "details"].map(id => document.getElementById(id));
  const pen = canvas.getContext("2d");
  const pairs = flat => Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
  const cores = data.cores.map(([x, y, loads, received, sent, contents, destinations, reached], i) =>
    ({ x, y, times: data.times[i], loads, received, sent, contents: pairs(contents), destinations: pairs(destinations), reached }));
  const coreAt = new Map(cores.map(core => [`${core.x},${core.y}`, core]));
  const routerLoads = new Map(data.routers.map(([x, y, load]) => [`${x},${y}`, load]));
  const most = (items, value) => items.reduce((best, item) => Math.max(best, value(item)), -Infinity);
  const left = -most(cores, core => -core.x), top = -most(cores, core => -core.y);
  const columns = most(cores, core => core.x) - left + 1, rows = most(cores, core => core.y) - top + 1;
  const format = value => value.toLocaleString("en", { maximumSignificantDigits: value < 1000 ? 4 : 21 });
  const time = ns => ns < 1e3 ? `${format(ns)} ns` : ns < 1e6 ? `${format(ns / 1e3)} \u00b5s` : `${format(ns / 1e6)} ms`;
  const routerLoad = core => routerLoads.get(`${Math.floor(core.x / data.tile[0])},${Math.floor(core.y / data.tile[1])}`) || 0;

  // Okabe and Ito's colours and the viridis ramp: both stay apart under every common colour blindness.
  const CATEGORIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#8a8f98"];
  const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
  function ramp(share) {
    const position = Math.min(Math.max(share || 0, 0), 0.9999) * (RAMP.length - 1), step = Math.floor(position);
    return `rgb(${RAMP[step].map((from, i) => Math.round(from + (RAMP[step + 1][i] - from) * (position - step)))})`;
  }
  const populationColour = index =>
    data.populations.length <= CATEGORIES.length ? CATEGORIES[index] : ramp(index / (data.populations.length - 1));

  const busiest = Math.max(0, most(data.routers, router => router[2]));
  const stepLoad = core => Math.max(...core.times);
  const layers = [
    { name: "population" },
    ...data.limits.map(({ name, limit }, i) =>
      ({ name, value: core => core.loads[i], top: limit || most(cores, core => core.loads[i]), note: limit ? "the limit" : "the fullest" })),
    { name: "congestion", value: routerLoad, top: busiest, note: "packets through the busiest router", routers: true },
    ...(data.times.length ? [{ name: "load", value: stepLoad, top: most(cores, stepLoad), note: "ns of the busiest core in the mean step" }] : []),
  ];
  const busiestSender = most(cores, core => core.sent);
  const view = { cell: 1, x: 0, y: 0, fitted: 1 };
  let chosen = null;

  function element(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }
  function swatch(background, className = "swatch") {
    const node = element("span", { className });
    node.style.background = background;
    return node;
  }
  const table = lines => element("table", {}, ...lines.map(([label, value]) =>
    element("tr", {}, element("th", { scope: "row" }, ...[label].flat()), element("td", { className: "number" }, value))));

  function showLegend() {
    const layer = layers[select.selectedIndex];
    legend.replaceChildren(...(layer.value
      ? ["0", swatch(`linear-gradient(90deg,${[0, 0.25, 0.5, 0.75, 1].map(ramp)})`, "ramp"), `${format(layer.top)} (${layer.note})`]
      : data.populations.map((name, i) => element("span", {}, swatch(populationColour(i)), name))));
    if (layer.routers) legend.append(element("span", {}, "\u25aa router of an empty core"));
    if (left % data.chip[0] + columns > data.chip[0] || top % data.chip[1] + rows > data.chip[1]) legend.append(element("span", {}, "\u2503 edge of a chip"));
    if (data.dead.length) legend.append(element("span", {}, "\u2715 dead core"));
  }

  function showDetails() {
    if (!chosen) {
      details.replaceChildren(
        element("h3", {}, `${format(cores.length)} ${cores.length === 1 ? "core" : "cores"} in ${columns} \u00d7 ${rows}`),
        element("p", { className: "soft" }, "Point at a core, or focus the mesh and press the arrow keys, to see what it holds and where its spikes go."),
        element("p", { className: "soft" }, "Zoom with + and \u2212, or Ctrl and the wheel. Drag to move."));
      return;
    }
    const shown = chosen.destinations.slice(0, 6);
    details.replaceChildren(
      element("h3", {}, `Core (${chosen.x}, ${chosen.y})`),
      table([
        ...data.limits.map(({ name, limit }, i) => [name, format(chosen.loads[i]) + (limit ? ` of ${format(limit)}` : "")]),
        ["packets in", format(chosen.received)], ["packets out", format(chosen.sent)], ["through its router", format(routerLoad(chosen))],
        ...(chosen.times ? [["receiving, a step", time(chosen.times[0])], ["updating, a step", time(chosen.times[1])]] : [])]),
      element("h3", {}, "Holds"),
      table(chosen.contents.map(([index, count]) => [[swatch(populationColour(index)), data.populations[index]], format(count)])),
      element("h3", {}, `Sends to ${format(chosen.reached)} ${chosen.reached === 1 ? "core" : "cores"}${chosen.reached > shown.length ? ", most to" : ""}`),
      table(shown.map(([index, packets]) => [`(${cores[index].x}, ${cores[index].y})`, format(packets)])));
  }

  const screenX = x => view.x + (x - left) * view.cell, screenY = y => view.y + (y - top) * view.cell;
  const theme = name => getComputedStyle(canvas).getPropertyValue(name);
  function fillCell(x, y, colour, from = 0, share = 1) {
    const gap = view.cell > 5 ? Math.min(3, view.cell / 12) : 0, size = view.cell - gap;
    pen.fillStyle = colour;
    pen.fillRect(screenX(x) + gap / 2, screenY(y) + gap / 2 + from * size, size, share * size);
  }
  function line(x1, y1, x2, y2, colour, width) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
    pen.beginPath();
    pen.moveTo(screenX(x1), screenY(y1));
    pen.lineTo(screenX(x2), screenY(y2));
    pen.stroke();
  }
  const inside = (x, y) => x >= left && y >= top && x < left + columns && y < top + rows;

  function drawCores(layer) {
    const empty = theme("--empty"), soft = theme("--soft");
    for (let cell = 0; cell < columns * rows && view.cell > 3; cell++) fillCell(left + cell % columns, top + Math.floor(cell / columns), empty);
    for (const [x, y, load] of layer.routers ? data.routers : []) {
      for (let i = 0; i < data.tile[0] * data.tile[1]; i++) {
        // A dot, so that a router which only forwards does not pass for a used core.
        pen.fillStyle = ramp(load / layer.top);
        pen.fillRect(screenX(x * data.tile[0] + i % data.tile[0] + 0.35), screenY(y * data.tile[1] + Math.floor(i / data.tile[0]) + 0.35),
          0.3 * view.cell, 0.3 * view.cell);
      }
    }
    for (const core of cores) {
      let filled = 0;
      if (layer.value) fillCell(core.x, core.y, ramp(layer.value(core) / layer.top));
      for (const [index, count] of layer.value ? [] : core.contents) {
        fillCell(core.x, core.y, populationColour(index), filled / core.loads[0], count / core.loads[0]);
        filled += count;
      }
    }
    for (const [x, y] of data.dead.filter(([x, y]) => inside(x, y))) {
      line(x + 0.3, y + 0.3, x + 0.7, y + 0.7, soft, 2);
      line(x + 0.7, y + 0.3, x + 0.3, y + 0.7, soft, 2);
    }
  }

  function drawChipBorders() {
    for (let x = left + 1; x < left + columns; x++) if (x % data.chip[0] === 0) line(x, top, x, top + rows, theme("--ink"), 2);
    for (let y = top + 1; y < top + rows; y++) if (y % data.chip[1] === 0) line(left, y, left + columns, y, theme("--ink"), 2);
  }

  function drawChoice() {
    const ink = theme("--ink"), halo = theme("--card"), scale = Math.min(4, Math.max(1.5, view.cell / 8));
    for (const [colour, extra] of [[halo, 2], [ink, 0]]) {
      for (const [index, packets] of chosen.destinations) {
        const { x, y } = cores[index], width = 0.5 + scale * packets / chosen.destinations[0][1] + extra;
        line(chosen.x + 0.5, chosen.y + 0.5, x + 0.5, y + 0.5, colour, width);
        line(x + 0.5, y + 0.5, x + 0.501, y + 0.5, colour, width + scale + 1);
      }
      Object.assign(pen, { strokeStyle: colour, lineWidth: 2 + 1.5 * extra });
      pen.strokeRect(screenX(chosen.x), screenY(chosen.y), view.cell, view.cell);
    }
  }

  function draw() {
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
    drawCores(layers[select.selectedIndex]);
    drawChipBorders();
    if (chosen) drawChoice();
  }

  function fit() {
    const margin = 8, width = canvas.clientWidth;
    const cell = Math.min((width - margin) / columns, 600 / rows, 96), height = Math.max(cell * rows + margin, 140);
    view.cell = view.fitted = cell > 4 ? Math.floor(cell) : cell;
    canvas.style.height = `${height}px`;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(view, { x: Math.round((width - view.cell * columns) / 2), y: Math.round((height - view.cell * rows) / 2) });
    draw();
  }

  function zoom(factor, x = chosen ? screenX(chosen.x + 0.5) : canvas.clientWidth / 2, y = chosen ? screenY(chosen.y + 0.5) : canvas.clientHeight / 2) {
    const cell = Math.min(160, view.cell * factor);
    if (cell <= view.fitted) return fit();
    Object.assign(view, { x: x - (x - view.x) * cell / view.cell, y: y - (y - view.y) * cell / view.cell, cell });
    draw();
  }

  function choose(core) {
    if (core === chosen) return;
    chosen = core;
    showDetails();
    draw();
  }

  // The nearest core ahead, so that gaps and ragged edges strand no core.
  function step(dx, dy) {
    if (!chosen) return choose(cores.find(core => core.sent === busiestSender));
    const ahead = core => (core.x - chosen.x) * dx + (core.y - chosen.y) * dy;
    const distance = core => ahead(core) + 3 * Math.abs((core.x - chosen.x) * dy + (core.y - chosen.y) * dx);
    const next = cores.reduce((best, core) => ahead(core) > 0 && (!best || distance(core) < distance(best)) ? core : best, null) || chosen;
    view.x += Math.max(0, -screenX(next.x)) - Math.max(0, screenX(next.x + 1) - canvas.clientWidth);
    view.y += Math.max(0, -screenY(next.y)) - Math.max(0, screenY(next.y + 1) - canvas.clientHeight);
    choose(next);
  }

  const keys = {
    ArrowLeft: () => step(-1, 0), ArrowRight: () => step(1, 0), ArrowUp: () => step(0, -1), ArrowDown: () => step(0, 1),
    "+": () => zoom(1.5), "=": () => zoom(1.5), "-": () => zoom(1 / 1.5), 0: fit, Escape: () => choose(null),
  };
  canvas.addEventListener("keydown", event => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  function point(event) {
    if (event.type === "pointermove" && event.buttons && view.cell > view.fitted) {
      Object.assign(view, { x: view.x + event.movementX, y: view.y + event.movementY });
      return draw();
    }
    const x = left + Math.floor((event.offsetX - view.x) / view.cell), y = top + Math.floor((event.offsetY - view.y) / view.cell);
    choose(coreAt.get(`${x},${y}`) || null);
  }
  canvas.addEventListener("pointermove", point);
  canvas.addEventListener("pointerdown", point);
  canvas.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, event.offsetX, event.offsetY);
  }, { passive: false });
  document.getElementById("zoom-in").addEventListener("click", () => zoom(1.5));
  document.getElementById("zoom-out").addEventListener("click", () => zoom(1 / 1.5));
  document.getElementById("zoom-fit").addEventListener("click", fit);
  select.addEventListener("change", () => { showLegend(); draw(); });
  addEventListener("resize", fit);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);

  select.append(...layers.map(layer => element("option", { value: layer.name }, layer.name)));
  // One population would paint every core alike.
  if (data.populations.length === 1 && busiest > 0) select.value = "congestion";
  showLegend();
  showDetails();
  fit();
})();
