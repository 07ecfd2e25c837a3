// The givens, the text, the driver and the closures. Every change asks the server to solve again.

import { $, ask, element, remember, say, state } from "./state.js";

const LINE = 18; // px, as in the style sheet
let solved = () => {};
let waiting = null;
let busy = false;
let units = {};

export const onSolved = (listener) => (solved = listener);

// One request is under way at a time; changes that come meanwhile go together in the next.
export async function refresh(edit = {}) {
  waiting = { ...waiting, ...edit, given: { ...waiting?.given, ...edit.given } };
  showTabs();
  if (busy) return;
  busy = true;
  document.body.ariaBusy = "true";
  while (waiting) {
    const [sent, text, view] = [waiting, state.text, state.view];
    waiting = null;
    const found = await ask("solve", { view, ...sent });
    if (state.text !== text || state.view !== view) continue;
    state.text = found.text ?? text;
    remember();
    show(found, Object.keys(sent.given).at(-1));
  }
  busy = false;
  document.body.ariaBusy = "false";
}

export function showError(message) {
  $("error").textContent = message ?? "";
}

function showTabs() {
  for (const kind of ["editor", "view"]) {
    for (const tab of document.querySelectorAll(`[data-${kind}]`)) tab.ariaPressed = tab.dataset[kind] === state[kind];
  }
  $("form").hidden = state.editor !== "form";
  $("source").hidden = state.editor !== "source";
  $("source").parentElement.classList.toggle("wide", state.editor === "source");
  $("results").hidden = state.view === "check";
  // The check is shown once the server has said what can be measured.
  if (state.view !== "check") $("check").hidden = true;
}

function show(found, edited) {
  if ($("text").value !== state.text) $("text").value = state.text;
  if (found.givens) showGivens(found.givens);
  if (found.slider) showControls(found);
  const fields = [...$("form").querySelectorAll("input")];
  const field = fields.find((each) => +each.dataset.line === found.line) ?? fields.find((each) => each.name === edited);
  const atField = Boolean(found.error && field && state.editor === "form");
  $("form").querySelector(".error")?.remove();
  for (const each of fields) each.ariaInvalid = atField && each === field;
  if (atField) field.nextSibling.after(element("p", { className: "error", role: "alert" }, found.error));
  showError(atField || !found.error ? "" : (found.line ? `${say("line")} ${found.line}: ` : "") + found.error);
  markLine(found.line);
  $("stale").hidden = !found.error;
  if (found.error) return;
  $("warnings").textContent = found.warnings.join("\n").replace(/^mechanism:/gm, `${say("line")} `);
  solved(found);
}

function showGivens(givens) {
  const names = givens.map((each) => each.name).join();
  if ($("form").dataset.names !== names || !names) {
    $("form").dataset.names = names;
    $("form").replaceChildren(...(names ? givens.flatMap(row) : [element("p", {}, say("no_givens"))]));
  }
  givens.forEach(({ name, value, line, label, amount, unit, remark }, index) => {
    const field = $(`given-${index}`);
    if (field !== document.activeElement) field.value = value;
    if (label) field.previousSibling.innerHTML = label;
    if (unit) units[name] = unit;
    field.dataset.line = line;
    const worked = amount && !/^-?[\d.,]+( \S+)?$/.test(value) ? `= ${amount}` : "";
    field.nextSibling.value = [worked, remark].filter(Boolean).join(", ");
  });
}

function row({ name }, index) {
  const id = `given-${index}`;
  delete units[name];
  // A bare number keeps the unit that the given had.
  const oninput = ({ target: { value } }) =>
    refresh({ given: { [name]: units[name] && /^\s*-?[\d.,]+\s*$/.test(value) ? `${value} ${units[name]}` : value } });
  return [element("label", { htmlFor: id }, name), element("input", { id, name, oninput, autocomplete: "off" }), element("output")];
}

function showControls({ title, slider, groups, flywheel }) {
  $("title").textContent = document.title = title;
  const { value, unit, ...range } = slider;
  Object.assign($("slider"), range);
  for (const id of ["slider", "at"]) if ($(id) !== document.activeElement) $(id).value = value;
  $("unit").textContent = unit;
  document.querySelector("[data-what=dynamics]").hidden = !flywheel;
  const names = groups.map(({ name }) => `${say("flip")}: ${name}`);
  if ($("flips").textContent === names.join("")) return;
  $("flips").replaceChildren(...groups.map(({ link }, i) => element("button", { onclick: () => refresh({ flip: link }) }, names[i])));
}

function markLine(line) {
  const numbers = state.text.split("\n").map((_, i) => (i + 1 === line ? element("mark", {}, `${line}\n`) : `${i + 1}\n`));
  $("lines").replaceChildren(...numbers.slice(0, 20000));
  $("lines").scrollTop = $("text").scrollTop;
  const band = `linear-gradient(#fdd, #fdd) 0 ${(line - 1) * LINE + 5}px / 100% ${LINE}px no-repeat local`;
  $("text").style.background = line ? band : "";
}

export function startEditor() {
  $("form").onsubmit = (event) => event.preventDefault();
  $("text").onscroll = () => ($("lines").scrollTop = $("text").scrollTop);
  $("text").oninput = () => {
    Object.assign(state, { text: $("text").value, at: null });
    refresh();
  };
  $("slider").oninput = $("at").oninput = ({ target }) => {
    if (Number.isNaN(target.valueAsNumber)) return;
    state.at = target.valueAsNumber;
    refresh();
  };
  for (const tab of document.querySelectorAll("[data-editor], [data-view]")) {
    tab.onclick = () => {
      Object.assign(state, tab.dataset.editor ? { editor: tab.dataset.editor } : { view: tab.dataset.view });
      refresh();
    };
  }
}
