// Plays explorers from the files that recording.py writes.
(() => {
  async function unpack(packed) {
    const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
    const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(text).json();
  }

  function fetchFile(url) {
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
      return { box, field, start: field.value, stops: JSON.parse(box.dataset.stops) };
    });
    const files = new Map();
    const firstGuesses = new Map();
    let round = 0;
    let latest = 0;

    const places = () => controls.map((control) => Number(control.field.value));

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
        if (!firstGuesses.has(round)) firstGuesses.set(round, verdict === "Right");
        const wins = [...firstGuesses.values()].filter(Boolean).length;
        return `${verdict}. Score: ${wins} of ${firstGuesses.size}`;
      });
    }

    async function show() {
      const ticket = ++latest;
      for (const { box, field, stops } of controls.filter((c) => c.field.type === "range")) {
        field.setAttribute("aria-valuetext", stops[field.value]);
        box.querySelector(".ct-value").textContent = stops[field.value];
      }
      root.classList.add("ct-waiting");
      const shown = await frame(round, places()).catch(() => null);
      if (ticket !== latest) return; // a later move has overtaken this one
      part(".ct-error").hidden = Boolean(shown);
      if (!shown) {
        part(".ct-error").textContent =
          "The picture for these values could not be loaded. Move a control to try again.";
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
      const c = controls.findIndex((control) => control.box.contains(event.target));
      const wanted = c < 0 ? [] : controls[c].stops.map((_, i) => frame(round, places().with(c, i)));
      if (event.target.matches("button")) wanted.push(frame(round + 1, places()));
      Promise.allSettled(wanted);
    }

    form.addEventListener("input", show);
    form.addEventListener("focusin", prepare);
    form.addEventListener("pointerover", prepare);
    form.addEventListener("submit", (event) => event.preventDefault());
    part("button")?.addEventListener("click", (event) => {
      round += 1;
      for (const { box, field, start } of controls) if ("resets" in box.dataset) field.value = start;
      show();
      prepare(event);
    });
  }

  addEventListener("DOMContentLoaded", () => document.querySelectorAll("[data-plan]").forEach(play));
})();
