/** Writes the HTT chapter from the file that HTT_CSV names, or else from the synthetic study. */
import {analyze} from "../src/agreement/analyze.js";
import {limitsOf} from "../src/agreement/limits.js";
import type {Estimate} from "../src/agreement/report.js";
import {fixed, formatCount, fromTo, percent} from "../src/format/numbers.js";
import {formatList} from "../src/format/words.js";
import type {Method} from "../src/agreement/methods.js";
import type {Comparison} from "../src/agreement/comparisons.js";
import {httStudy} from "../src/notebook/chapters/htt/htt-data.js";
import {HTT_FILE, HTT_SUBSET} from "../src/review/paper/htt.js";
import {checkAgainstPaper} from "../src/review/paper/table-6.js";
import {pairsOf} from "../src/notebook/chapters/differences.js";
import {METHOD_LOOKS, MODALITY_COLORS, PALETTE} from "../src/plots/palette.js";
import {errorDfOf} from "../src/notebook/chapters/missingness/error-df.js";
import {workedAnswer} from "../src/notebook/chapters/worked-answer.js";
import {bandWords, httProfile} from "../src/site/htt-profile.js";
import {loadHtt} from "../src/site/htt-source.js";
import {
  bandTable,
  httComponentTable,
  heldIn,
  httIntervalTable,
  platformTable,
  shareOf,
  slideTermTable,
  table6,
  textFiguresTable,
  workloadsOf
} from "../src/site/htt-tables.js";

const data = await loadHtt(process.env.HTT_CSV);
const isReal = data.source !== "synthetic";
const {rows, readings} = httStudy(data);
const report = analyze(rows, {intervals: true});
const {study} = report;

function estimate(comparison: Comparison, modality = "camic", method: Method = "I-reader"): Estimate {
  const result = report.results.find(
    (r) => r.comparison === comparison && r.modalities[0] === modality && r.method === method
  )!;
  if (!result.estimable) throw new Error(`The HTT chapter needs ${comparison} by ${method}. ${result.reason}`);
  return result;
}

const across = estimate("BRBM");
const [camic, pathp] = HTT_SUBSET.modalities.map((modality) => estimate("BRWM", modality));
const same = estimate("WRBM");
const [consensus] = report.consensus;
if (!consensus.estimable) throw new Error(`The HTT chapter needs the consensus limits. ${consensus.reason}`);

const pairs = pairsOf("BRBM", readings);
const bySlide = rows.map((row) => ({...row, clusterID: data.slides?.[row.caseID - 1]}));
const DECISIONS = [5, 30];
const {answer, bands} = httProfile(bySlide, across.limits, DECISIONS);
const highest = bands.at(-1)!;
const limitsAtDecisions = formatList(
  DECISIONS.map((at) => `${fromTo(answer.profile!.find(({score}) => score === at)!.limits, 0)} at a score of ${at}`)
);
const {pairedReaders} = errorDfOf(readings.design);
const workloads = workloadsOf(rows);
const BUSY = 7;
const busyShare = workloads.slice(0, BUSY).reduce((total, {scores}) => total + scores, 0) / study.readings;
const reach = ({limits: [low, high]}: Pick<Estimate, "limits">): string => fixed((high - low) / 2, 0);
const held = (limits: Estimate["limits"]): string => heldIn(pairs.difference, limits);
const typeIII = report.results.find(({comparison, method}) => comparison === "BRBM" && method === "III")!;

const compared = [
  {...across, label: "Two pathologists, two platforms", color: METHOD_LOOKS["I-reader"].color},
  {...camic, label: "Two pathologists, caMicroscope", color: MODALITY_COLORS[0]},
  {...pathp, label: "Two pathologists, PathPresenter", color: MODALITY_COLORS[1]},
  {...same, label: "One pathologist, two platforms", color: PALETTE.purple.color}
];

/** The end of every caption. */
const origin = isReal ? "HTT pilot data." : "Synthetic data.";

const beneath = isReal ? ", computed, with the printed figure beneath" : "";

const provenance = {
  synthetic: `<div class="warning" label="Synthetic data">

This copy of the site was built on a **synthetic** study with the size and shape of the real one. No pathologist gave these scores, so read the chapter for its reasoning, and conclude nothing about the platforms. For the real figures, open [the public file](${HTT_FILE.home}) in the [workbench](./workbench), or build the site with \`HTT_CSV\` set to its path.

</div>`,
  pinned: `<div class="note" label="The data">

${HTT_FILE.credit} This chapter takes [the paper’s subset](./paper-notes#subset) of [the public file](${HTT_FILE.home}).

</div>`,
  other: `<div class="warning" label="Not the pinned file">

This site was built on a file that does not have the checksum of [the public HTT file](${HTT_FILE.home}), so its figures may not be the paper’s. The public file’s credit: ${HTT_FILE.credit}

</div>`
}[data.source];

function againstPaper(): string {
  const checks = checkAgainstPaper(report);
  const matching = checks.filter(({matches}) => matches).length;
  const rounded = checks.filter(({roundedEarly}) => roundedEarly).length;
  const rest = rounded
    ? ` Another ${rounded} (≈) match once the variance is [rounded first](./paper-notes#rounding).`
    : "";
  return `The paper prints ${checks.length} figures about this study, and ${matching} match ours to the last digit (✓).${rest}

<details class="more"><summary>The figures in the paper’s text</summary>

${textFiguresTable(report, `Each figure, computed and printed. ${origin}`)}

</details>`;
}

function shiftVerdict(): string {
  const interval = across.meanDifferenceInterval;
  const mean = `The mean difference is ${fixed(across.meanDifference)} points`;
  if (!interval)
    return `**The platforms’ means cannot be compared with confidence.** ${mean}. ${across.noIntervalReason}`;
  const numbers = `${mean}, with a 95% interval of ${fromTo(interval)}.`;
  return interval[0] > 0 || interval[1] < 0
    ? `**One platform scores higher.** ${numbers}`
    : `**The study shows no shift between the platforms, and does not rule one out.** ${numbers} Mostly different people used the two, so a shift is hard to tell from their habits.`;
}

function slideSection(): string {
  if (!data.slides) return "This file names no slides, so its regions are taken as independent.";
  const plain = workedAnswer(rows, "BRBM").answer;
  const [reml] = analyze(rows, {comparisons: ["BRBM"], methods: ["REML"]}).results;
  const criterion = answer.reml!.criterion;
  const gain = reml.estimable
    ? ` They lower REML’s criterion from ${fixed(reml.reml!.criterion, 3)}`
    : " Its criterion comes";
  const models = [
    {...plain, label: "Regions independent (Type II)"},
    {...answer, label: "Regions within slides"}
  ];
  return `The paper takes the regions as independent. But they lie in ${new Set(data.slides).size} slides, named in the file’s column \`${isReal ? "WSI" : "slide"}\`, and the regions of a slide are alike. The [mixed model](./clusters) has four more terms for that.${gain} to ${fixed(criterion, 3)}, where chance alone would take off a few units.

${slideTermTable(answer, `The components with slides as clusters. ${origin}`)}

<p id="slide-figures">With slides, the BRBM variance is ${fixed(answer.variance, 2)} and the mean difference ${fixed(answer.meanDifference, 3)}, where Type II has ${fixed(plain.variance, 2)} and ${fixed(plain.meanDifference, 3)}.</p>

${httIntervalTable("slide-intervals", models, "The BRBM limits without slides and with them", origin)}

That change is not the slides’ doing alone. REML counts a pathologist with few readings almost as fully as a busy one, and ${reml.estimable ? `even without slides puts the variance at ${fixed(reml.variance)}` : "so differs from Type II in a lopsided study"}. And its mean difference leans on the pathologists who used both platforms, while the paper’s average over pairs carries the habits of two different groups of people.`;
}

function bandVerdict(): string {
  const short = bands.filter(({share}) => share < 0.9);
  const shares = bands.map(({profileShare}) => profileShare);
  const where = short.length
    ? `**Table 6’s limits fall short where the mean score is ${short.map(bandWords).join(", or ")}.**`
    : "**Table 6’s limits hold at least 90% in every band.**";
  return `${where} A [profile](./profile) lets the limits follow the score, on a scale that ends at 0 and 100. It holds ${percent(Math.min(...shares))} to ${percent(Math.max(...shares))} in every band, and its limits are ${limitsAtDecisions}.`;
}

/** The profile, drawn with Table 6's limits and this chapter's bands in place of the answer's own. */
const plotted = {...answer, limits: across.limits, held: {bands}, checks: [], anova: []};

const platformCost =
  across.variance <= Math.max(camic.variance, pathp.variance)
    ? "**Changing platform adds nothing that this study can see.**"
    : "**Changing platform may add to that.**";

const MARGIN = 20;
const habits = shareOf(across, ["reader"]);
const withoutHabits = limitsOf(across.meanDifference, across.variance * (1 - habits), report.level);
const reachWith = (share: number): number => ((across.limits[1] - across.limits[0]) / 2) * Math.sqrt(share);

const exercise = (key: string, question: string, answer: object): string =>
  `<div class="exercise" id="exercise-${key}" data-exercise="${key}">\n\n${question}\n\n~~~js answer\n${JSON.stringify(answer)}\n~~~\n\n</div>`;

const isMet = across.limits.every((limit) => Math.abs(limit) <= MARGIN);
const exercises = [
  exercise(
    "margin",
    `A laboratory would accept differences of up to ${MARGIN} points between two pathologists. Do the estimated limits meet that standard?`,
    {
      choices: ["Yes", "No"],
      answer: isMet ? "Yes" : "No",
      hint: "Take the limits for single pathologists, not the consensus, and look at both ends.",
      solution: `The limits are ${fromTo(across.limits)}, and ${held([-MARGIN, MARGIN])} of the observed differences are within ±${MARGIN}. The consensus limits, ${fromTo(consensus.limits)}, answer another question.`
    }
  ),
  exercise(
    "training",
    `The limits lie ${fixed(reachWith(1))} points to each side of the mean, and the reader component is ${percent(habits)} of the variance. Suppose that training removed every pathologist’s tendency to score high or low, and nothing else. How far to each side would they lie?`,
    {
      answer: reachWith(1 - habits),
      mistakes: [
        [reachWith(1) * (1 - habits), "Limits go with the square root of the variance."],
        [reachWith(Math.abs(habits)), "That is the part that training removes. What is left?"]
      ],
      hint: "Find the share of the variance that is left.",
      solution: `The limits would be ${fromTo(withoutHabits)}, in place of ${fromTo(across.limits)}. The disagreement about single regions would remain.`
    }
  ),
  exercise(
    "paired",
    "A hospital moves to PathPresenter, and whoever is on duty reads the second slide. Which limits describe its differences from the old scores?",
    {
      choices: ["BRBM", "WRBM", "The consensus"],
      answer: "BRBM",
      mistakes: [
        ["WRBM", "That compares each pathologist with themself, so their habits and their view of each region cancel."],
        ["The consensus", "That compares the averages of two panels. Here one person reads each slide."]
      ],
      solution: `A different person does the second reading, so the limits are about ±${reach(across)}. The WRBM limits, about ±${reach(same)}, leave that out, and rest on just ${same.pairs} differences.`
    }
  )
];

process.stdout.write(`---
title: The HTT study
keywords: [Table 6, sTILs, pathology, caMicroscope, PathPresenter]
---

# The HTT study

<p class="lead">Two pathologists score the same piece of tissue, each in a different slide viewer. How far apart will they be, and is the viewer to blame?</p>

${provenance}

~~~js
import {comparedIn} from "./engine/agreement/compared.js";
import {answerPlot} from "./engine/plots/answer-plot.js";
import {scatterOf} from "./engine/review/scatter.js";
import {studyOf} from "./engine/study/study.js";
import {httStudy} from "./engine/notebook/chapters/htt/htt-data.js";
import {shiftedLimits} from "./engine/notebook/chapters/htt/shifted-limits.js";
import {blandAltmanPlot} from "./engine/plots/bland-altman.js";
import {designMap} from "./engine/plots/design-map.js";
import {limitBars} from "./engine/notebook/chapters/htt/limit-bars.js";
import {fixed, fromTo} from "./engine/format/numbers.js";
import {pairsOf} from "./engine/notebook/chapters/differences.js";
import {METHOD_LOOKS} from "./engine/plots/palette.js";
import {figure} from "./components/ui/figure.js";
import {notice} from "./components/ui/notice.js";
import {slider} from "./components/ui/slider.js";
import {textWidth} from "./components/ui/width.js";

const {rows, readings} = httStudy(await FileAttachment("data/htt.json").json());
const {origin, compared, consensus} = ${JSON.stringify({origin, compared: compared.map((row) => ({...row, anova: [], models: []})), consensus})};
~~~

## Who read what

In breast cancer, the density of stromal tumour-infiltrating lymphocytes (sTILs) helps to predict the outcome. A pathologist judges it by eye, from 0 to 100. The High-Throughput Truthing (HTT) project asked pathologists to score marked regions of slides on two platforms, caMicroscope and PathPresenter. Here the readers are the pathologists, the cases are the regions, and the modalities are the platforms.

The ${isReal ? "study" : "synthetic study"} has ${formatCount(study.readings)} scores of ${study.cases} regions from ${study.readers} readers. The work was shared out very unevenly: ${percent(1 - study.readings / (2 * study.readers * study.cases), 0)} of the possible readings are missing, and the busiest ${BUSY} readers gave ${percent(busyShare, 0)} of the scores.

~~~js
display(figure(
  designMap(readings.design, {width: textWidth(width), modalities: ["caMicroscope", "PathPresenter"], paired: true, arrange: true, panelHeight: 125}),
  {
    alt: "Grids of readers by regions. A few readers fill most of the caMicroscope grid, fewer fill the PathPresenter grid, and only ${same.pairs} cells are in both.",
    caption: "A row for each reader and a column for each region. ${origin}"
  }
));
~~~

The last grid is nearly empty. Only ${same.pairs} times did one reader score one region on both platforms, and those pairs supply all ${across.anova.at(-1)!.df} degrees of freedom for error. The rules for a fully crossed study do not apply here; the method of the [earlier chapters](./three-way) does.

${platformTable(rows, `The scores are skewed: most regions have few lymphocytes. ${origin}`)}

## How far apart are two pathologists?

Take any region, one pathologist’s score on caMicroscope, and another’s on PathPresenter. There are ${formatCount(across.pairs)} such differences, between readers and between modalities (BRBM). Their mean is ${fixed(across.meanDifference, 2)}, and Type I sums of squares, with the reader first, put their variance at ${fixed(across.variance)}. So the limits of agreement are

~~~tex
\\bar D \\pm 1.96\\sqrt{\\hat V} = ${fixed(across.meanDifference, 2)} \\pm 1.96\\sqrt{${fixed(across.variance)}} = (${across.limits.map((limit) => fixed(limit)).join(",\\ ")}).
~~~

~~~js
display(figure(
  blandAltmanPlot(pairsOf("BRBM", readings), {
    width: textWidth(width),
    height: 400,
    limits: [
      {...compared[0], meanDifferenceInterval: undefined, label: "Single pathologists"},
      {limits: consensus.limits, method: "consensus", label: "Consensus"}
    ],
    yLabel: "caMicroscope − PathPresenter"
  }),
  {
    alt: "A Bland–Altman plot of ${formatCount(across.pairs)} differences, which fan out as the score grows. The limits are ${fromTo(across.limits)} for single pathologists, and ${fromTo(consensus.limits)} for the consensus.",
    caption: "A larger dot stands for more differences. The bands are 95% confidence intervals of the limits. ${origin}"
  }
));
~~~

<p id="consensus">The usual shortcut averages each region’s scores on each platform, and compares the two averages. That consensus gives ${fromTo(consensus.limits)}, about ±${reach(consensus)} in place of ±${reach(across)}. But a patient’s slide is read by one pathologist, not by a panel. The consensus limits hold ${held(consensus.limits)} of the single differences, and the MRMC limits hold ${held(across.limits)}.</p>

## Is it the platform, or the people?

If the platform mattered, pathologists would agree better when they shared one. So set the limits across platforms beside those within each (BRWM), and beside those of one pathologist who uses both (WRBM).

~~~js
display(figure(limitBars(compared, {width: textWidth(width), xLabel: "Difference in sTILs score"}), {
  alt: compared.map(({label, limits}) => label + ": " + fromTo(limits) + ".").join(" "),
  caption: "Limits of agreement, with the mean difference as a dot and the 95% interval of each limit as a box, cut off at the plot’s edge. ${origin}"
}));
~~~

${httIntervalTable("intervals", compared, "The same limits", origin)}

The intervals are wide for so many differences, because it is the number of readers that counts. The last row rests on just ${pairedReaders} readers, and so says little about pathologists at large.

The variance components say where the disagreement comes from. The reader and reader:case terms make up ${percent(shareOf(across, ["reader", "reader:case"]), 0)} of the BRBM variance, and the two that involve the platform make up ${percent(shareOf(across, ["reader:modality", "case:modality"]), 0)}. A true variance is never [negative](./reml); an estimate below zero means that the source is too small for this study to measure.

${httComponentTable(across, `The components of the three-way model, and each one’s share of the BRBM variance. ${origin}`)}

## Table 6

The paper works out these limits with four types of sums of squares. The last column is a fifth, [Type I with the modality first](./paper-notes#shift). ${isReal ? "Every figure here is computed from the scores, and checked against the one in print." : "The layout is the paper’s; the figures are the synthetic study’s, so they are not the printed ones."}

${table6(report, "variance", `The variance of a difference${beneath}. ${origin}`, isReal)}

${table6(report, "limits", `The 95% limits of agreement${beneath}. ${origin}`, isReal)}

Types I and II tell one story. Type III stands apart${typeIII.estimable ? `, at ${fixed(typeIII.variance)},` : ""} because it [compares the readers on one region alone](./type-iii). It is here to reproduce the paper, and not to be reported.

${isReal ? againstPaper() : ""}

## By slide <span id="slides"></span>

${slideSection()}

## Where Table 6’s limits hold <span id="profile"></span>

Table 6’s first limits, ${fromTo(across.limits)}, hold ${held(across.limits)} of all the differences. But that is an average over regions, and most regions score low. Sort the differences by the mean of all their region’s scores.

${bandTable(bands, `The share of BRBM differences inside each kind of limits. Both were fitted to these same scores${data.slides ? ", the profile with slides" : ""}. ${origin}`)}

${bandVerdict()}

~~~js
const plotted = ${JSON.stringify(plotted)};
const scatter = scatterOf(comparedIn(studyOf(rows), plotted));
~~~

~~~js view
figure(answerPlot(scatter, plotted, {width, height: 380, at: ${JSON.stringify(DECISIONS)}, xLabel: "Mean score of the region", yLabel: "caMicroscope − PathPresenter"}), {
  alt: "The differences by their region’s mean score, under Table 6’s constant limits and the profile. The profile’s limits are ${limitsAtDecisions}.",
  caption: "The constant limits are Table 6’s. The profile’s bands are 95% confidence intervals. ${origin}"
})
~~~

## Put it under strain

Each move below analyses the whole study again, in your browser.

~~~js
const shiftInput = slider([-20, 20], {label: "Add to caMicroscope", value: 0});
const busiestInput = slider([0, ${BUSY}], {label: "Drop busiest readers", value: 0});
const shift = Generators.input(shiftInput);
const busiest = Generators.input(busiestInput);
display(html\`<div class="controls">\${shiftInput}\${busiestInput}</div>\`);
~~~

~~~js
const dropped = new Set(${JSON.stringify(workloads.slice(0, BUSY).map(({readerID}) => readerID))}.slice(0, busiest));
const limitsAt = shiftedLimits(rows.filter(({readerID}) => !dropped.has(readerID)));
~~~

~~~js
const results = limitsAt(shift);
const bars = results.map((result) => ({...result, label: result.method + (result.estimable ? ": variance " + fixed(result.variance) : ""), color: METHOD_LOOKS[result.method].color}));
~~~

~~~js view
[figure(limitBars(bars, {width, xDomain: [-50, 50], xLabel: "caMicroscope − PathPresenter"}), {
  alt: "BRBM limits by each method. " + bars.map(({label, limits}) => label + ", " + (limits ? fromTo(limits) : "not estimable") + ".").join(" "),
  caption: "BRBM limits by each method. " + origin
}), ...results.map(({method, reason}) => reason && notice(reason, {label: method + " is not estimable"}))]
~~~

Adding the same amount to every score on one platform should slide the limits along without widening them. Type II and I-modality do just that, while the paper’s two Type I orders take part of the shift for disagreement. Then drop a few readers, and see how much of the answer rests on a handful of people.

## What a pathologist should conclude

${isReal ? "" : "Were these synthetic scores real, they would say this.\n"}
1. **Two pathologists can differ by some ${reach(across)} points on one region.** The limits are ${fromTo(across.limits)}${across.limitIntervals ? `, and the upper one could be anywhere from ${fromTo(across.limitIntervals[1], 0)}` : ""}. One score near a clinical cut-off does not settle which side the region is on.
2. ${platformCost} Two pathologists agree to about ±${reach(camic)} on caMicroscope, ±${reach(pathp)} on PathPresenter, and ±${reach(across)} across the two.
3. ${shiftVerdict()}
4. **One pair of limits does not suit every region.** Table 6’s hold ${percent(highest.share, 0)} of the differences at scores of ${bandWords(highest)}. Near a cut-off, use the profile: ${limitsAtDecisions}.

The first three are the paper’s analysis, which takes the regions as independent${data.slides && answer.meanDifferenceInterval ? `. [By slide](#slides), the limits are ${fromTo(answer.limits)}, and the mean difference’s interval is ${fromTo(answer.meanDifferenceInterval)}` : ""}. The skew of the scores may flatter every interval. And the limits describe readers like these, reading one marked region and not a whole slide.

## Exercises

${exercises.join("\n\n")}
`);
