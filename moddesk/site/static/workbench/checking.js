// Findings and the preview as the user types, and the editor's own buttons without a page load.
import { RETRY_MS, afterPause, answers, editor, post, refresh, showTrouble, type } from "./page.js";

export function checkAsTyped(form) {
  const checkSoon = afterPause(200, check);
  const checkAgain = afterPause(RETRY_MS, check);
  let isPressing = false;
  let wasTroubled = false;

  /** Gives no reply for text that has changed since, as its places would be wrong. */
  async function ask(extra) {
    const sent = answers(form);
    const { reply, trouble } = await post(form, editor().dataset.check, extra);
    if (trouble || wasTroubled) showTrouble(form, trouble);
    if (trouble) checkAgain();
    wasTroubled = Boolean(trouble);
    return { reply: sent === answers(form) ? reply : null, trouble };
  }

  async function check() {
    const { reply, trouble } = await ask();
    if (reply) refresh(reply);
    else if (!trouble) checkSoon();
  }

  async function press(button) {
    const { reply, trouble } = await ask({ do: button });
    if (!reply) return trouble || press(button);
    const fresh = reply.getElementById("editor");
    if (!(button.startsWith("fix:") && retype(fresh))) {
      editor().replaceWith(fresh);
      fresh.querySelector("[autofocus]")?.focus();
      fresh.querySelector("#editor-problem")?.scrollIntoView({ block: "center" });
    }
    refresh(reply);
    form.dispatchEvent(new Event("change"));
  }

  form.addEventListener("input", ({ target }) => {
    // The marks lie behind the box and give it its height, so they follow each key.
    if (target.dataset.kind) target.previousElementSibling.textContent = target.value;
    if (editor().contains(target) || target.name === "base") checkSoon();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("#editor input")) event.preventDefault();
  });
  form.addEventListener("click", async (event) => {
    const link = event.target.closest(".as-printed a:not([href^='#'])");
    if (link) link.target = "_blank";
    const button = event.target.closest("button[name=do]");
    if (!button) return;
    event.preventDefault();
    if (isPressing) return;
    isPressing = true;
    await press(button.value).finally(() => (isPressing = false));
  });
}

/** Types a fix into its box, if the fixed editor has the same boxes and only that one differs. */
function retype(fresh) {
  const [boxes, fixed] = [editor(), fresh].map((each) => [...each.querySelectorAll("textarea")]);
  const names = (each) => each.map((box) => box.name).join();
  if (names(boxes) !== names(fixed)) return false;
  const changed = boxes.filter((box, place) => box.value.trim() !== fixed[place].value.trim());
  if (changed.length !== 1) return false;
  const [box] = changed;
  const [before, after] = [[...box.value], [...fixed[boxes.indexOf(box)].value]];
  let [head, tail] = [0, 0];
  const shortest = Math.min(before.length, after.length);
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const offset = (count) => before.slice(0, count).join("").length;
  type(box, offset(head), offset(before.length - tail), after.slice(head, after.length - tail).join(""));
  return true;
}
