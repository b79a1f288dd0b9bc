// What the workbench's modules share: asking the server, and changing the page without disturbing the typist.

const NOT_ANSWERS = ["csrfmiddlewaretoken", "revision", "seen", "removed", "uploads"];
const TROUBLES = { 400: "refused", 403: "signed-out", 404: "gone", 413: "refused", 500: "refused" };
export const RETRY_MS = 4000;

export const editor = () => document.getElementById("editor");

/** What has been typed, as one string to compare. */
export function answers(form, ...ignored) {
  const entries = [...new FormData(form)].filter(([name]) => ![...NOT_ANSWERS, ...ignored].includes(name));
  return JSON.stringify(entries);
}

/** Posts the form, less its files. Gives the reply as a document, or else the name of the trouble. */
export async function post(form, address, extra = {}) {
  // Signing in again on another tab changes the token.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  if (token) form.elements.csrfmiddlewaretoken.value = token[1];
  const body = new FormData(form);
  body.delete("uploads");
  for (const [name, value] of Object.entries(extra)) body.set(name, value);
  try {
    const response = await fetch(address, { method: "POST", body, signal: AbortSignal.timeout(30_000) });
    if (!response.ok) return { trouble: TROUBLES[response.status] ?? "offline" };
    if (response.redirected) return { trouble: "signed-out" };
    return { reply: new DOMParser().parseFromString(await response.text(), "text/html") };
  } catch {
    return { trouble: "offline" };
  }
}

export function showTrouble(form, trouble) {
  for (const each of form.querySelectorAll("[data-when]")) each.hidden = each.dataset.when !== trouble;
}

/** Takes in each live part of a reply. One that is unchanged keeps its focus, and all keep what is unfolded. */
export function refresh(reply) {
  for (const fresh of reply.querySelectorAll("[data-live]")) {
    const old = document.getElementById(fresh.id);
    if (!old) continue;
    const folds = fresh.querySelectorAll("details");
    old.querySelectorAll("details").forEach((fold, place) => folds[place]?.toggleAttribute("open", fold.open));
    if (old.innerHTML !== fresh.innerHTML) old.replaceChildren(...fresh.childNodes);
  }
}

/** Replaces part of a box's text as typing would, so that Undo still works. */
export function type(box, start, end, text) {
  box.focus();
  box.setSelectionRange(start, end);
  if (!document.execCommand(text ? "insertText" : "delete", false, text)) {
    box.setRangeText(text, start, end, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

export function lineBeforeCursor(box) {
  return box.value.slice(0, box.selectionStart).split("\n").pop();
}

/** A function that does the work once its calls have paused. */
export function afterPause(milliseconds, work) {
  let timer;
  return (...values) => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds, ...values);
  };
}
