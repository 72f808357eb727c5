// Charts, account look-up and the import page. Everything else in the console works without scripts.
"use strict";

function drawChart(box) {
  const points = JSON.parse(box.dataset.points);
  const bars = box.dataset.kind === "bars";
  const colour = "#0b6b62";
  const axis = { stroke: "#566374", grid: { stroke: "#edf0f3", width: 1 }, ticks: { show: false } };
  const day = (seconds) => new Date(seconds * 1000).toLocaleDateString("en", { month: "short", day: "numeric", timeZone: "UTC" });
  const size = () => ({ width: box.clientWidth, height: 200 });
  const chart = new uPlot({
    ...size(),
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "UTC"),
    cursor: { drag: { x: false }, y: false },
    scales: { y: { range: (_, min, max) => [Math.min(0, min * 1.1), Math.max(1, max * 1.1)] } },
    axes: [
      { ...axis, space: 80, incrs: [1, 2, 7, 14, 30, 91, 365, 3650].map((days) => days * 86400), values: (_, ticks) => ticks.map(day) },
      { ...axis, size: 64 },
    ],
    series: [
      { label: "Day", value: (_, seconds) => (seconds == null ? "–" : day(seconds)) },
      {
        label: box.dataset.label,
        stroke: colour,
        fill: bars ? colour : colour + "1a",
        width: bars ? 0 : 2,
        points: { show: false },
        paths: bars ? uPlot.paths.bars({ size: [0.7, 24] }) : uPlot.paths.stepped({ align: 1 }),
        // The exact figure comes from the server; the floating-point one only places the mark.
        value: (_, value, series, index) => (index == null ? "–" : points[index][1]),
      },
    ],
  }, [points.map((point) => point[0]), points.map((point) => Number(point[1]))], box);
  new ResizeObserver(() => chart.setSize(size())).observe(box);
}

function lookUpAccounts(input) {
  input.addEventListener("input", async () => {
    const typed = input.value;
    const response = await fetch(input.dataset.lookup + "?q=" + encodeURIComponent(typed));
    if (response.ok && !response.redirected && typed === input.value) {
      input.list.replaceChildren(...(await response.json()).data.map((match) => new Option(match.label, match.id)));
    }
  });
}

function sendImports(form) {
  const result = document.getElementById("preview");
  const start = form.querySelector("[value=start]");
  // Only the file and options that were previewed can be imported.
  form.addEventListener("change", () => { start.disabled = true; result.replaceChildren(); });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const dryRun = event.submitter !== start;
    const query = new URLSearchParams({ dryRun });
    ["decimal", "dateOrder", "zone"].forEach((name) => query.set(name, form.elements[name].value));
    start.disabled = true;
    result.textContent = "Checking the file…";
    try {
      const response = await fetch(`${form.action}/${form.elements.kind.value}?${query}`, {
        method: "POST",
        headers: { "Content-Type": "text/csv", "X-XSRF-TOKEN": form.elements._csrf.value },
        body: form.elements.file.files[0],
      });
      if (response.redirected) {
        location.assign(response.url);
        return;
      }
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      result.replaceChildren(page.getElementById("result") ?? "The file could not be checked. Try again.");
      start.disabled = !response.ok;
    } catch {
      result.textContent = "The file could not be sent. If it has changed on disk, choose it again.";
    }
  });
}

document.querySelectorAll(".chart").forEach(drawChart);
document.querySelectorAll("[data-lookup]").forEach(lookUpAccounts);
document.querySelectorAll("#import").forEach(sendImports);
document.querySelectorAll("[data-refresh]").forEach(() => setTimeout(() => location.reload(), 1000));
document.querySelectorAll("[data-confirm]").forEach((form) =>
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault()));
