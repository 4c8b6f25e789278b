// Opens the card behind any element with a data-id, and searches the cards.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const { cards, parts, codes, words } = JSON.parse(byId("graph").textContent);
  const [panel, content, search, failing] = ["panel", "card", "search", "failing"].map(byId);
  const LISTED = 100;
  const isPartial = cards.some((card) => card.absent);

  const byKey = new Map(cards.map((card) => [card.key, card]));
  for (const card of cards) card.users = [];
  for (const card of cards) for (const at of card.inputs) cards[at].users.push(card);

  // Each entry shows one view of the panel again.
  let trail = [];
  let opener = null;

  function element(tag, className, text) {
    return Object.assign(document.createElement(tag), { className, textContent: text ?? "" });
  }

  // Only for `parts`, which were escaped when the page was made.
  function fragment(tag, at) {
    return Object.assign(document.createElement(tag), { innerHTML: parts[at] });
  }

  function list(title, entries, name) {
    const box = element("div", name);
    if (entries.length) box.append(element("h3", "", title));
    for (const card of entries.slice(0, LISTED)) {
      const button = element("button", `entry ${card.status}`);
      button.dataset.id = button.title = card.key;
      button.append(element("span", "", card.label), fragment("span", card.headline));
      box.append(button);
    }
    if (entries.length > LISTED) box.append(element("p", "note", `+ ${entries.length - LISTED} ${words.more}`));
    return box;
  }

  function makeReachable(root) {
    for (const each of root.querySelectorAll("[data-id]:not(button)")) {
      each.setAttribute("tabindex", "0");
      each.setAttribute("role", "button");
    }
  }

  function mark(key) {
    for (const each of document.querySelectorAll("main .chosen")) each.classList.remove("chosen");
    if (!key) return;
    for (const each of document.querySelectorAll(`main [data-id="${CSS.escape(key)}"]`)) each.classList.add("chosen");
  }

  function present(nodes, key = "") {
    content.replaceChildren(...nodes);
    makeReachable(content);
    content.dataset.key = key;
    panel.hidden = false;
    panel.scrollTop = 0;
    byId("back").disabled = trail.length < 2;
    mark(key);
  }

  function leftOut(key) {
    const prefix = Object.keys(codes).find((each) => key.startsWith(each));
    const command = `nachweis explain PROJECT "${key.slice(prefix.length)}" --code ${codes[prefix]}`;
    return [element("p", "", words.left_out), element("p", "code", command)];
  }

  function showCard(key) {
    const card = byKey.get(key);
    const nodes = card
      ? [
          element("h2", "", card.label),
          element("div", "code muted", key),
          fragment("p", card.headline),
          ...card.blocks.map((at) => fragment("div", at)),
          list(words.inputs, card.inputs.map((at) => cards[at]), "inputs"),
          ...(card.absent ? leftOut(key) : []),
          list(words.users, card.users, "users"),
        ]
      : leftOut(key);
    present(nodes, key);
    panel.focus({ preventScroll: true });
  }

  // German joins words that a label may have apart, as in Pfahlmantel and Mantel des Pfahls.
  function holds(text, term) {
    const cuts = Array.from({ length: Math.max(0, term.length - 7) }, (_, at) => at + 4);
    return text.includes(term) || cuts.some((at) => text.includes(term.slice(0, at)) && text.includes(term.slice(at)));
  }

  function showFound(query) {
    const terms = query.toLowerCase().split(/\s+/).filter(Boolean);
    const found = cards.filter((card) => {
      card.text ??= `${card.key} ${card.label} ${card.synonyms ?? ""} ${parts[card.headline].replace(/<[^>]*>/g, "")}`.toLowerCase();
      return terms.every((term) => holds(card.text, term));
    });
    const rank = (card) => ["fail", "open", "pass", "waived", ""].indexOf(card.status);
    found.sort((a, b) => rank(a) - rank(b));
    present([
      found.length ? list(`${words.found}: ${found.length}`, found, "found") : element("p", "", words.nothing),
      ...(isPartial ? [element("p", "note", words.partial)] : []),
    ]);
  }

  function visit(view, isFresh) {
    trail = [...(isFresh ? [] : trail), view];
    view();
  }

  function back() {
    if (trail.length < 2) return;
    trail.pop();
    trail.at(-1)();
    panel.focus({ preventScroll: true });
  }

  function close() {
    panel.hidden = true;
    content.dataset.key = "";
    trail = [];
    mark("");
    opener?.focus?.({ preventScroll: true });
  }

  function open(target) {
    const isFresh = !panel.contains(target);
    const before = target.getBoundingClientRect().top;
    if (isFresh) opener = target;
    visit(() => showCard(target.dataset.id), isFresh);
    // The panel narrows the text, which would move the number away from under the pointer.
    if (isFresh) scrollBy(0, target.getBoundingClientRect().top - before);
  }

  function move(step) {
    const entries = [...content.querySelectorAll(".entry")];
    const at = entries.indexOf(document.activeElement);
    entries[at < 0 ? 0 : Math.max(0, Math.min(entries.length - 1, at + step))]?.focus();
  }

  function filter() {
    document.body.classList.toggle("filtered", failing.checked);
  }

  document.addEventListener("click", (event) => {
    const target = event.target.closest("[data-id]");
    if (target) open(target);
  });

  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, target } = event;
    const isTyping = target === search;
    const isInPanel = panel.contains(target);
    if (key === "Escape") close();
    else if (key === "Enter" && isTyping) content.querySelector(".found .entry")?.click();
    else if ((key === "ArrowDown" || key === "ArrowUp") && (isInPanel || isTyping)) move(key === "ArrowDown" ? 1 : -1);
    else if (isTyping) return;
    else if (key === "/") search.focus();
    else if (key === "f") failing.click();
    else if ((key === "Enter" || key === " " || (key === "ArrowRight" && isInPanel)) && target.dataset?.id) open(target);
    else if ((key === "ArrowLeft" || key === "Backspace") && isInPanel) back();
    else return;
    event.preventDefault();
  });

  search.addEventListener("input", () => {
    const query = search.value.trim();
    opener = search;
    if (query) visit(() => showFound(query), true);
    else close();
  });
  failing.addEventListener("change", filter);
  byId("back").addEventListener("click", back);
  byId("close").addEventListener("click", close);
  // A page that is reloaded by --watch asks for the card that was open.
  addEventListener("reopen", ({ detail }) => byKey.has(detail) && visit(() => showCard(detail), true));
  makeReachable(document);
  filter();
})();
