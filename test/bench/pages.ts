/** The built site in Chrome: how soon it answers a control, whether scrolling stalls, and what each page loads. */
import {readFileSync} from "node:fs";
import {join} from "node:path";
import {gzipSync} from "node:zlib";
import {max, median, sum} from "d3";
import {buildSite} from "../browser/harness/build.js";
import {findChrome, launch} from "../browser/harness/chrome.js";
import {pagesIn} from "../browser/harness/pages.js";
import {serve} from "../browser/harness/serve.js";
import {settle} from "../browser/harness/watch.js";

const SMALL_STUDY = ["agreement", "one-way", "sums-of-squares", "expectations", "moments", "three-way"];
/** These hold a user's own data, and are no chapters. */
const TOOLS = ["workbench", "planner"];
/** The sliders whose effect in sight is a new run of many studies. Every other slider has one frame. */
const SIMULATIONS = {
  missingness: /Readers|Cases/,
  "type-iii": /Readers|Cases/,
  "simulation-study": /./,
  reml: /./,
  unpaired: /shift/,
  clusters: /./
};
const MOVES = 12;

/** In the page: clicks a button, or moves a slider on by a step as in a drag. It turns back at each end. */
function act(control) {
  if (control.type !== "range") return control.click();
  const from = control.value;
  control.stepUp((control.heading ??= 2 * from > +control.min + +control.max ? -1 : 1));
  if (control.value === from) control.stepUp((control.heading *= -1));
  control.dispatchEvent(new Event("input", {bubbles: true}));
}

/** In the page: puts a slider back. */
function restore(control, value) {
  control.value = value;
  control.dispatchEvent(new Event("input", {bubbles: true}));
}

/** In the page: the milliseconds from an act to the end of the frame that draws its last change within sight. */
async function timeToPaint(control, n) {
  const [changes, frames] = [[], []];
  const observer = new MutationObserver((records) => changes.push({time: performance.now(), records}));
  const channel = new MessageChannel();
  // A message posted during a frame arrives when that frame has been drawn.
  channel.port1.onmessage = ({data: began}) => frames.push({began, ended: performance.now()});
  await new Promise((resolve) => setTimeout(resolve, 200 + n));
  observer.observe(document.body, {subtree: true, childList: true, characterData: true});
  const start = performance.now();
  window.act(control);
  while (performance.now() < start + 600) {
    await new Promise(requestAnimationFrame);
    channel.port2.postMessage(performance.now());
  }
  observer.disconnect();
  const isInSight = ({target, addedNodes}) =>
    [...(addedNodes.length ? addedNodes : [target])].some((node) => {
      const element = node instanceof Element ? node : (node.parentElement ?? target);
      const {top, bottom} = element.getBoundingClientRect?.() ?? {};
      // A step that is not on show has a place on the page too.
      return bottom > 0 && top < innerHeight && element.checkVisibility();
    });
  const last = changes.findLast(({records}) => records.some(isInSight));
  if (!last) throw new Error("The control changed nothing in sight.");
  return (frames.find(({ended}) => ended > last.time)?.ended ?? performance.now()) - start;
}

/** The processor time of the page's own thread, from an act to the end of the next frame. It leaves out the waits of a busy machine. */
async function processorTime(session, control) {
  const spent = async () => {
    const {metrics} = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({name}) => name === "TaskDuration").value;
  };
  const element = await control.elementHandle();
  await element.evaluate(async () => {
    do await new Promise((resolve) => setTimeout(resolve, 300));
    while (document.querySelector(".live[aria-busy]"));
  });
  const before = await spent();
  await element.evaluate(async (control) => {
    window.act(control);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  });
  return (await spent()) - before;
}

/** In the page: acts at the start of each of ten frames, as a drag does. Gives the milliseconds from each to the next. */
async function framesOfDrag(control) {
  await new Promise((resolve) => setTimeout(resolve, 200));
  const starts = [];
  for (let frame = 0; frame <= 10; frame++) {
    await new Promise(requestAnimationFrame);
    starts.push(performance.now());
    if (frame < 10) window.act(control);
  }
  return starts.slice(1).map((start, frame) => start - starts[frame]);
}

/** In the page: the milliseconds from an act until the frame with a new run's first results, which redraw its bar. */
async function timeToResult(control) {
  const view = document.querySelector(".run-progress").parentElement;
  const start = performance.now();
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => resolve(observer.disconnect()));
    observer.observe(view, {subtree: true, childList: true, characterData: true});
    window.act(control);
  });
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

/** In the page: scrolls from top to bottom, and returns the durations of the tasks that took over 50 ms. */
async function longTasksInScroll() {
  const durations = [];
  new PerformanceObserver((list) => durations.push(...list.getEntries().map(({duration}) => duration))).observe({
    type: "longtask"
  });
  for (let y = 0; y < document.documentElement.scrollHeight; y += 60) {
    scrollTo(0, y);
    await new Promise(requestAnimationFrame);
  }
  return durations;
}

const summary = (times) => ({"median ms": Math.round(median(times)), "worst ms": Math.round(max(times))});

export default async function pages() {
  const folder = await buildSite("bench-site", {pages: process.env.SITE_PAGES?.split(",")});
  const {url, close} = await serve(folder);
  const browser = await launch(findChrome());
  const [controls, simulations, loads] = [{}, {}, {}];

  /** Files are counted as a static host sends them: gzipped, but for fonts. */
  function kilobytes(addresses) {
    const files = [...addresses].map((address) =>
      join(folder, new URL(address).pathname.slice(new URL(url).pathname.length))
    );
    const bytes = files.map(
      (file) => (file.endsWith(".woff2") ? readFileSync(file) : gzipSync(readFileSync(file))).length
    );
    return Math.round(sum(bytes) / 1000);
  }

  try {
    for (const name of pagesIn(folder)) {
      const context = await browser.newContext({viewport: {width: 1280, height: 900}});
      const fetched = new Set<string>();
      context.on("request", (request) => request.url().startsWith(url) && fetched.add(request.url()));
      // tsx wraps named functions in a helper that the page lacks.
      await context.addInitScript(`window.__name = (f) => f; window.act = ${act};`);
      const page = await context.newPage();
      const idle = () =>
        page.waitForFunction(() => !document.querySelector(".run-progress:not([data-done])"), null, {timeout: 120_000});
      await page.goto(`${url}${name}.html`);
      await settle(page);

      const longTasks = await page.evaluate(longTasksInScroll);
      const fonts = [...fetched].filter((address) => address.endsWith(".woff2"));
      loads[name] = {
        files: fetched.size,
        kB: kilobytes(fetched),
        "of which fonts": kilobytes(fonts),
        "long tasks in a scroll": longTasks.length,
        "longest ms": Math.round(max(longTasks) ?? 0)
      };

      const session = await context.newCDPSession(page);
      await session.send("Performance.enable", {timeDomain: "threadTicks"});
      /** Each move is made twice: once for the clock, and once for the processor. Then come short drags. */
      async function measure(control, prepare) {
        const [times, spent, frames] = [[], [], []];
        for (let n = 0; n < MOVES; n++) {
          await prepare(n);
          times.push(await control(n).evaluate(timeToPaint, 2 * n + 1));
          spent.push(await processorTime(session, control(n)));
        }
        for (let n = 0; n < MOVES; n++) {
          await prepare(n);
          frames.push(...(await control(n).evaluate(framesOfDrag)));
        }
        const [cpu, drag] = [spent, frames].map((values) => Math.round(median(values)));
        return {...summary(times), "median CPU ms": cpu, "median ms in a drag": drag};
      }

      if (SMALL_STUDY.includes(name)) {
        controls[`${name}: remove or restore a reading`] = await measure(
          (n) => page.locator("aside button.score").nth(n),
          (n) => page.evaluate((share) => scrollTo(0, share * document.documentElement.scrollHeight), n / MOVES)
        );
      }
      for (const slider of TOOLS.includes(name) ? [] : await page.locator("main [type=range]:enabled").all()) {
        const [label, value] = await slider.evaluate((input) => [input.labels[0].textContent, input.value]);
        // From the top, since a slider that sticks is in view anywhere.
        const show = () => slider.evaluate((input) => (scrollTo(0, 0), input.closest(".slider").scrollIntoView()));
        if (SIMULATIONS[name]?.test(label)) {
          const times = [];
          await page.locator(".run-progress").first().scrollIntoViewIfNeeded();
          // Each move is away from the default settings, whose results the page may have already.
          for (let n = 0; n < 3; n++) {
            await idle();
            times.push(await slider.evaluate(timeToResult));
          }
          simulations[`${name}: ${label}`] = {
            ...summary(times),
            "long tasks in a scroll meanwhile": (await page.evaluate(longTasksInScroll)).length
          };
        } else controls[`${name}: ${label}`] = await measure(() => slider, show);
        await slider.evaluate(restore, value);
        await idle();
      }
      await context.close();
    }
    console.log(`\nChrome ${browser.version()}, 1280 × 900. A frame is 17 ms; a long task is one over 50 ms.`);
  } finally {
    await browser.close();
    close();
  }

  for (const [title, table] of Object.entries({
    "From a control to the frame that shows all of its effect on the screen": controls,
    "From a slider to a simulation's first results": simulations,
    "What a first visit loads, compressed": loads
  })) {
    console.log(`\n${title}`);
    console.table(table);
  }
}
