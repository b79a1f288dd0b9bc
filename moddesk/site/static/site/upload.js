// Lets files and folders be dropped on a form, and shows the progress of sending them. The form works without it.

const form = document.querySelector("form:has(.drop)");
const zone = form.querySelector(".drop");
const input = zone.querySelector("[type=file]");
const [count, list, fault, sending] = ["count", "list", "fault", "sending"].map((part) => zone.querySelector(`.drop-${part}`));
const most = Number(zone.dataset.most);
let chosen = [...input.files];

function size(bytes) {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function complain(text) {
  fault.textContent = text;
  fault.hidden = !text;
}

function choose(files) {
  chosen = files;
  const transfer = new DataTransfer();
  for (const file of chosen) transfer.items.add(file);
  input.files = transfer.files;
  const bytes = chosen.reduce((sum, file) => sum + file.size, 0);
  count.textContent = chosen.length ? `${chosen.length} file${chosen.length === 1 ? "" : "s"} chosen, ${size(bytes)} in all.` : "";
  list.replaceChildren(...chosen.map(row));
}

function row(file) {
  const item = document.createElement("li");
  const button = Object.assign(document.createElement("button"), { type: "button", className: "link", textContent: "Leave out" });
  button.setAttribute("aria-label", `Leave out ${file.name}`);
  button.addEventListener("click", () => {
    choose(chosen.filter((other) => other !== file));
    input.focus();
  });
  item.append(`${file.name} `, button);
  return item;
}

function add(files) {
  const identity = (file) => `${file.name} ${file.size} ${file.lastModified}`;
  const held = new Set(chosen.map(identity));
  const all = [...chosen, ...files.filter((file) => !held.has(identity(file)))];
  const fits = all.length <= most;
  complain(fits ? "" : `That makes ${all.length.toLocaleString("en-IE")} files, and the most is ${most}. Put them in one zip, and choose that.`);
  choose(fits ? all : chosen);
}

async function filesIn(entry) {
  if (entry.isFile) return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
  const reader = entry.createReader();
  const files = [];
  // A folder gives its entries some at a time.
  for (let some; (some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length; ) {
    files.push(...(await Promise.all(some.map(filesIn))).flat());
  }
  return files;
}

input.addEventListener("change", () => add([...input.files]));
input.addEventListener("cancel", () => choose(chosen));

// The whole page takes a drop, since a file that missed the box would be opened in place of the form.
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  zone.classList.add("over");
});
document.addEventListener("dragleave", () => zone.classList.remove("over"));
document.addEventListener("drop", async (event) => {
  const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
  if (!items.length) return;
  event.preventDefault();
  zone.classList.remove("over");
  const found = items.map((item) => (item.webkitGetAsEntry()?.isDirectory ? filesIn(item.webkitGetAsEntry()) : [item.getAsFile()]));
  try {
    add((await Promise.all(found)).flat());
  } catch {
    complain("That folder could not be opened. Put it in a zip, and choose that.");
  }
});

form.addEventListener("submit", (event) => {
  if (!chosen.length) return;
  event.preventDefault();
  const button = form.querySelector("button.primary");
  const request = new XMLHttpRequest();
  request.open("POST", form.action);
  request.responseType = "document";
  request.upload.addEventListener("progress", ({ loaded, total }) => {
    sending.querySelector("progress").value = loaded / total;
    sending.querySelector("p").textContent = loaded < total ? `Sent ${size(loaded)} of ${size(total)}.` : "Sent. Storing the files.";
  });
  request.addEventListener("loadend", () => {
    button.disabled = false;
    sending.hidden = true;
    if (request.status === 200 && request.responseURL !== form.action.split("#")[0]) return location.assign(request.responseURL);
    // The files stay chosen, so that the user need only put the fault right.
    const reason = request.response?.querySelector("main .error, main h1 + p")?.textContent;
    complain(reason ?? "The files did not arrive, and nothing was changed. Try again. If they are very large, zip them or send them in parts.");
  });
  complain("");
  button.disabled = true;
  sending.hidden = false;
  request.send(new FormData(form));
});

zone.querySelector(".drop-invitation").hidden = false;
