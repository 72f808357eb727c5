// Charts, account look-up and sending files. Everything else in the console works without scripts.
"use strict";

function drawChart(box) {
  const points = JSON.parse(box.dataset.points);
  const bars = box.dataset.kind === "bars";
  const [colour, soft, line] = ["--brand", "--soft", "--line"].map((name) => getComputedStyle(box).getPropertyValue(name).trim());
  const axis = { stroke: soft, grid: { stroke: line, width: 1 }, ticks: { show: false } };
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

// The options of the form, with each column named by its place, since headers may repeat.
function fileQuery(form) {
  const query = new URLSearchParams(["again", "remember"].filter((name) => form.elements[name]).map((name) => [name, form.elements[name].checked]));
  const used = (selector) => [...form.querySelectorAll(selector)].filter((field) => field.value && !field.closest("[hidden]"));
  used("[data-option]").forEach((field) => query.set(field.name, field.value.trim()));
  used("[data-lines]").forEach((field) => field.value.split("\n").filter((line) => line.trim()).forEach((line) => query.append(field.name, line.trim())));
  used("[data-only]").forEach((field) => query.append(`only.#${field.dataset.only}`, field.value));
  const columns = [...form.querySelectorAll("[data-place]")];
  const detected = (select) => select.dataset.detected ?? "";
  const changed = columns.filter((select) => select.value !== detected(select));
  // Choices that are to be remembered replace the earlier ones, so those are sent again.
  if (changed.length > 0 || (query.get("remember") === "true" && form.querySelector("[data-remembered]"))) {
    columns.filter((select) => select.value).forEach((select) => query.append(`column.${select.value}`, `#${select.dataset.place}`));
    changed.map(detected).filter((field) => field && !query.has(`column.${field}`)).forEach((field) => query.set(`column.${field}`, ""));
  }
  const headerRow = form.querySelector("[data-header-row]")?.dataset.headerRow;
  if (headerRow && !query.has("headerRow") && (changed.length > 0 || used("[data-only]").length > 0)) {
    query.set("headerRow", headerRow);
  }
  return query;
}

function showRemembered(form) {
  const remembered = new URLSearchParams(form.querySelector("[data-remembered]")?.dataset.remembered ?? "");
  form.querySelectorAll("[data-option]:not([data-reread])").forEach((field) => { field.value = remembered.get(field.name) ?? field.value; });
  form.querySelectorAll("[data-only]").forEach((field) => { field.value = remembered.get(`only.#${field.dataset.only}`) ?? ""; });
}

// For imports and bank statements.
function sendFiles(form) {
  const [columns, preview] = ["columns", "preview"].map((id) => document.getElementById(id));
  const start = form.querySelector("[value=start]");
  const latest = new Map();
  // Shows the answer in a box, unless a later request has taken the box. True if it was shown, and the file accepted.
  async function send(path, query, box) {
    const turn = {};
    latest.set(box, turn);
    box.textContent = "Reading the file…";
    try {
      const response = await fetch(`${form.action}${form.elements.kind ? "/" + form.elements.kind.value : ""}${path}?${query}`, {
        method: "POST",
        headers: { "Content-Type": "application/octet-stream", "X-XSRF-TOKEN": form.elements._csrf.value },
        body: form.elements.file.files[0],
      });
      if (response.redirected) {
        location.assign(response.url);
        return false;
      }
      const result = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("result");
      if (latest.get(box) !== turn) {
        return false;
      }
      result?.removeAttribute("id");
      box.replaceChildren(result ?? "The file could not be checked. Try again.");
      return response.ok;
    } catch {
      box.textContent = "The file could not be sent. If it has changed on disk, choose it again.";
      return false;
    }
  }
  // Only the file and options that were previewed can be imported.
  form.addEventListener("input", () => {
    start.disabled = true;
    latest.delete(preview);
    preview.replaceChildren();
  });
  form.addEventListener("change", ({ target }) => {
    form.querySelectorAll("[data-kind]").forEach((part) => { part.hidden = part.dataset.kind !== form.elements.kind.value; });
    if ("reread" in target.dataset && form.elements.file.files.length > 0) {
      const given = [...form.querySelectorAll("[data-reread][data-option]")].map((field) => [field.name, field.value.trim()]);
      send("/columns", new URLSearchParams(given), columns).then(() => showRemembered(form));
    }
    if (form.elements.remember && target.matches("[data-place], [data-only], [data-option]")) {
      form.elements.remember.checked = true;
    }
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const query = fileQuery(form);
    query.set("dryRun", event.submitter !== start);
    start.disabled = true;
    start.disabled = !await send("", query, preview);
  });
}

// Sums in whole units of the last decimal, so that no amount passes through a float.
function sumTicked(form) {
  const output = form.querySelector("output");
  const sum = (name) => {
    const amounts = [...form.querySelectorAll(`[name=${name}]:checked`)].map((box) => box.dataset.amount.split("."));
    const scale = Math.max(0, ...amounts.map(([, decimals = ""]) => decimals.length));
    const units = amounts.reduce((total, [whole, decimals = ""]) => total + BigInt(whole + decimals.padEnd(scale, "0")), 0n);
    const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, "0");
    return (units < 0n ? "−" : "") + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
  };
  form.addEventListener("change", () => { output.textContent = `Ticked: ${sum("line")} at the bank, ${sum("transfer")} in the ledger.`; });
}

function offerOwnZone(button) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  button.hidden = ![...button.form.elements.zone.options].some((option) => option.value === zone);
  button.textContent = `Use ${zone}`;
  button.addEventListener("click", () => {
    button.form.elements.zone.value = zone;
    button.form.submit();
  });
}

const phone = matchMedia("(max-width: 46rem)");
const foldMenu = () => document.querySelectorAll(".menu").forEach((menu) => { menu.open = !phone.matches; });
phone.addEventListener("change", foldMenu);
foldMenu();
document.querySelectorAll(".chart").forEach(drawChart);
document.querySelectorAll("[data-lookup]").forEach(lookUpAccounts);
document.querySelectorAll("#import, #bank-file").forEach(sendFiles);
document.querySelectorAll("#matching").forEach(sumTicked);
document.querySelectorAll("[data-print]").forEach((button) => {
  button.hidden = false;
  button.addEventListener("click", () => print());
});
document.querySelectorAll("[data-own-zone]").forEach(offerOwnZone);
document.querySelectorAll("[data-refresh]").forEach(({ dataset }) =>
  setTimeout(() => (dataset.refresh === "once" ? location.replace(location.pathname) : location.reload()), dataset.refresh === "once" ? 2000 : 1000));
document.querySelectorAll("[data-confirm]").forEach((form) =>
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault()));
