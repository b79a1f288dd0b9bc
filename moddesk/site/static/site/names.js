// Under each box of names, a search of those in the data. The one that is chosen joins the box.

function pickerFor(box) {
  const picker = Object.assign(document.createElement("input"), { type: "search", autocomplete: "off" });
  picker.setAttribute("list", `names-${box.dataset.names}`);
  picker.placeholder = picker.ariaLabel = "Find a name in the data";
  const add = () => {
    if (![...picker.list.options].some((option) => option.value === picker.value)) return;
    box.value = [...new Set([...box.value.split("\n"), picker.value])].filter(Boolean).join("\n");
    box.scrollTop = box.scrollHeight;
    picker.value = "";
    box.dispatchEvent(new Event("input", { bubbles: true }));
  };
  picker.addEventListener("change", add);
  picker.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    // Enter would otherwise send the form.
    event.preventDefault();
    add();
  });
  box.after(picker);
  return picker;
}

const pickers = [...document.querySelectorAll("textarea[data-names]")].map(pickerFor);

// The lists follow the datasets that are ticked.
function showThoseWithNames() {
  for (const picker of pickers) picker.style.display = picker.list ? "" : "none";
}

showThoseWithNames();
document.addEventListener("htmx:afterSettle", showThoseWithNames);
