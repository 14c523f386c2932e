// Plays explorers from the files that recording.py writes, or from a server that draws each frame.
(() => {
  async function unpack(packed) {
    const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
    const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(text).json();
  }

  function fetchFile(url) {
    const held = document.getElementById(url);
    if (held) return unpack(held.textContent);
    return new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: url, deliver: resolve });
      // A file that has delivered its frames has settled the promise already.
      script.onload = script.onerror = () => {
        script.remove();
        reject(new Error(url));
      };
      document.head.append(script);
    }).then(unpack);
  }

  function play(root) {
    const plan = JSON.parse(root.dataset.plan);
    const part = (selector) => root.querySelector(selector);
    const form = part("form");
    const controls = [...form.querySelectorAll("[data-stops]")].map((box) => {
      const field = form.elements[box.querySelector("input").name];
      return { box, field, start: field.value, resets: "resets" in box.dataset, stops: JSON.parse(box.dataset.stops) };
    });
    const files = new Map();
    const firstGuesses = new Map();
    let round = 0;
    let latest = 0;

    const places = () => controls.map((control) => Number(control.field.value));

    // A drag asks for more frames than a kernel can draw, so those that are overtaken are dropped.
    let drawing = Promise.resolve();
    function draw(set, at, ticket) {
      drawing = drawing.catch(() => null).then(async () => {
        if (ticket !== latest) return null;
        const reply = await fetch(`${plan.url}?shocks=${set}&at=${at}`);
        return reply.ok ? reply.json() : null;
      });
      return drawing;
    }

    async function frame(set, at) {
      const index = at.reduce((sum, i, c) => sum * controls[c].stops.length + i, set % plan.sets);
      const number = Math.floor(index / plan.perFile);
      if (!files.has(number)) {
        const file = fetchFile(`${plan.url}/${number}.js`);
        files.set(number, file);
        file.catch(() => files.delete(number)); // so that the next move tries again
      }
      const { blocks, frames } = await files.get(number);
      const [panels, caption, finding] = frames[index % plan.perFile];
      return { html: panels.map((i) => blocks[i]).join(""), caption, finding };
    }

    // A game's title ends "Right. Score: 3 of 4". The verdict is recorded, but the score is ours.
    function withScore(text) {
      return text.replace(/(Right|Wrong)\. Score: \d+ of \d+/g, (_, verdict) => {
        const setting = controls.filter((c) => !c.resets).map((c) => c.field.value).join();
        if (!firstGuesses.has(round)) firstGuesses.set(round, { setting, won: verdict === "Right" });
        const rounds = [...firstGuesses.values()].filter((guess) => guess.setting === setting);
        return `${verdict}. Score: ${rounds.filter((guess) => guess.won).length} of ${rounds.length}`;
      });
    }

    async function show() {
      const ticket = ++latest;
      for (const { box, field, stops } of controls.filter((c) => c.field.type === "range")) {
        field.setAttribute("aria-valuetext", stops[field.value]);
        box.querySelector(".ct-value").textContent = stops[field.value];
      }
      root.classList.add("ct-waiting");
      const shown = await (plan.live ? draw : frame)(round, places(), ticket).catch(() => null);
      // A later move has overtaken this one. A kernel's frames come in order, so they still show.
      if (ticket !== latest && !(plan.live && shown)) return;
      part(".ct-error").hidden = Boolean(shown);
      if (!shown) {
        part(".ct-error").textContent =
          "The picture for these values could not be loaded. " +
          (plan.live ? "Is coint-teach slides still running?" : "Move a control to try again.");
        return;
      }
      root.classList.remove("ct-waiting");
      const set = plan.sets > 1 ? ` · shocks ${(round % plan.sets) + 1} of ${plan.sets}` : "";
      part(".ct-panels").innerHTML = withScore(shown.html);
      part("figcaption").textContent = shown.caption + set;
      part(".ct-spoken").textContent = withScore(shown.finding);
    }

    // Whoever reaches for a control will want the frames along it.
    function prepare(event) {
      if (plan.live) return;
      const c = controls.findIndex((control) => control.box.contains(event.target));
      const wanted = c < 0 ? [] : controls[c].stops.map((_, i) => frame(round, places().with(c, i)));
      if (event.target.matches("button")) wanted.push(frame(round + 1, places()));
      Promise.allSettled(wanted);
    }

    // On the way to a guess, the arrow keys must not choose the ones that they pass. Space chooses.
    function passOver(event) {
      const by = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (!by || !event.target.matches("[data-resets] [type=radio]")) return;
      event.preventDefault();
      const options = [...form.elements[event.target.name]];
      options.at((options.indexOf(event.target) + by) % options.length).focus();
    }

    // A finger that lands on a slider, and goes on to scroll the page, did not mean to move it.
    function undoIfScrolling({ target, pointerType, clientX, clientY }) {
      if (pointerType !== "touch" || target.type !== "range") return;
      const before = target.value;
      target.addEventListener("touchend", ({ changedTouches: [end] }) => {
        const [across, down] = [end.clientX - clientX, end.clientY - clientY].map(Math.abs);
        if (down < 15 || down < across) return;
        target.value = before;
        show();
      }, { once: true });
    }

    form.addEventListener("input", show);
    form.addEventListener("keydown", passOver);
    form.addEventListener("pointerdown", undoIfScrolling);
    form.addEventListener("focusin", prepare);
    form.addEventListener("pointerover", prepare);
    form.addEventListener("submit", (event) => event.preventDefault());
    part("button")?.addEventListener("click", (event) => {
      round += 1;
      for (const { field, start, resets } of controls) if (resets) field.value = start;
      show();
      prepare(event);
    });
  }

  addEventListener("DOMContentLoaded", () => document.querySelectorAll("[data-plan]").forEach(play));
})();
