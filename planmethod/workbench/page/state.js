// What the user is working on, kept in the browser; and the way to the server.

const KEY = "planmethod";

export const $ = (id) => document.getElementById(id);
export const words = {};
export const state = { editor: "form", view: "kinematics", ...recall(KEY) };

export const NUMBER = String.raw`[-+−]?[\d.,][\d\s.,]*(?:[eE][-+]?\d+)?(?:/\d+)?`;
export const isNumber = (text) => new RegExp(`^\\s*${NUMBER}\\s*$`).test(text);
export const say = (key) => words[state.language][key];

// A tab keeps its own work; a new tab starts from the latest.
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key));
  } catch {
    return null;
  }
}

export function remember(key = KEY, value = state) {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(key, JSON.stringify(value));
  } catch {
    // With storage full or forbidden, the work still goes on until the page is closed.
  }
}

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Gives the answer as JSON or as a file; a refusal or a failure has `error`.
export async function ask(route, more, body) {
  const { text, language, time } = state;
  body ??= JSON.stringify({ text, time, ...more });
  try {
    const answer = await fetch(`${route}?language=${language}`, { method: "POST", body });
    if (answer.headers.get("Content-Type").includes("json")) return await answer.json();
    return answer.ok ? { file: await answer.blob() } : { error: say("failed") };
  } catch {
    return { error: say("offline") };
  }
}
