// The search box: a list of matches that the keyboard or a pointer chooses from.

function setUpSearch(choose) {
  const MOST = 8;
  const [input, list] = [element("search"), element("results")];
  const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();
  let folded = null;
  let matches = [];
  let current = 0;

  function find(query) {
    folded ??= data.names.map(fold);
    const [exact, starting, containing] = [[], [], []];
    for (let v = 0; query && v < count; v++) {
      const at = folded[v].indexOf(query);
      if (folded[v] === query) exact.unshift(v);
      else if (String(data.ids[v]) === input.value) exact.push(v);
      else if (at >= 0) (at === 0 ? starting : containing).push(v);
      if (exact.length >= MOST) break;
    }
    return [...exact, ...starting.slice(0, MOST), ...containing.slice(0, MOST)].slice(0, MOST);
  }

  function accept(v) {
    input.value = "";
    matches = [];
    show();
    choose(v);
  }

  function show() {
    const items = matches.map((v, i) => {
      const item = Object.assign(make("li", nameOf(v)), { id: `match-${i}`, onclick: () => accept(v) });
      item.setAttribute("role", "option");
      item.setAttribute("aria-selected", i === current);
      if (data.hasHierarchy && data.names[parentOf[v]]) item.append(make("small", ` in ${nameOf(parentOf[v])}`));
      return item;
    });
    list.replaceChildren(...(items.length || !input.value ? items : [make("li", "No match")]));
    input.setAttribute("aria-expanded", items.length > 0);
    input.setAttribute("aria-activedescendant", items[current]?.id ?? "");
  }

  input.addEventListener("input", () => {
    [matches, current] = [find(fold(input.value.trim())), 0];
    show();
  });
  input.addEventListener("keydown", (event) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape" && !input.value) element("map").focus();
    if (!matches.length || event.isComposing) return;
    if (event.key === "Enter") accept(matches[current]);
    if (move) {
      event.preventDefault();
      current = (current + move + matches.length) % matches.length;
      show();
    }
  });
}
