/** Writes the HTT chapter from the file that HTT_CSV names, or else from the synthetic study. */
import {groups} from "d3";
import {analyze} from "../src/agreement/analyze.js";
import {limitsOf} from "../src/agreement/limits.js";
import type {Estimate} from "../src/agreement/report.js";
import {fixed, formatCount, fromTo, percent} from "../src/format/numbers.js";
import {formatList} from "../src/format/words.js";
import type {Method} from "../src/agreement/methods.js";
import type {Comparison} from "../src/agreement/comparisons.js";
import {httStudy} from "../src/notebook/chapters/htt/htt-data.js";
import {HTT_FILE, HTT_PLATFORMS, HTT_SUBSET} from "../src/review/paper/htt.js";
import {checkAgainstPaper} from "../src/review/paper/table-6.js";
import {pairsOf} from "../src/notebook/chapters/shared/differences.js";
import {METHOD_LOOKS, MODALITY_COLORS, PALETTE} from "../src/plots/palette.js";
import {errorDfOf} from "../src/notebook/chapters/shared/counts.js";
import {bandWords, httProfile} from "../src/notebook/chapters/htt/bands.js";
import {withRatioVerdicts} from "../src/agreement/answers/interchange.js";
import {withoutGrounds} from "../src/agreement/verdict/grounds.js";
import {threeWayColumns} from "../src/notebook/chapters/shared/anova-columns.js";
import {rOfHtt} from "../src/notebook/chapters/htt/r.js";
import {ratioWords} from "../src/notebook/chapters/shared/ratio-plot.js";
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
} from "../src/notebook/chapters/htt/tables.js";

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

const BOUND = 1.2;
const ratios = withRatioVerdicts(answer, BOUND).interchange!.map((entry) => {
  if (entry.ratio === null) throw new Error(`The HTT chapter needs both ratios. ${entry.reason}`);
  return {...entry, platform: HTT_PLATFORMS[entry.baseline], label: `Baseline ${HTT_PLATFORMS[entry.baseline]}`};
});
const rCode = rOfHtt({
  meanDifference: across.meanDifference,
  within: HTT_SUBSET.modalities.map((modality) => estimate("BRWM", modality, "II").variance),
  ratios
});

const {pairedReaders} = errorDfOf(readings.design);
const onBoth = groups(rows, ({readerID}) => readerID).filter(([, own]) =>
  own.some(({modalityID}) => modalityID !== own[0].modalityID)
).length;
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

const beneath = isReal ? ", computed, with the paper’s number beneath" : "";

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
  const interval = answer.meanDifferenceInterval;
  const mean = `The mean difference is ${fixed(answer.meanDifference)} points`;
  if (!interval)
    return `**The platforms’ means cannot be compared with confidence.** ${mean}. ${answer.noIntervalReason}`;
  const numbers = `${mean}, with a 95% interval of ${fromTo(interval)}.`;
  return interval[0] > 0 || interval[1] < 0
    ? `**One platform scores higher.** ${numbers}`
    : `**The study shows no shift between the platforms, and does not rule one out.** ${numbers} Mostly different people used the two, so a shift is hard to tell from their habits.`;
}

function slideSection(): string {
  if (!data.slides) return "This file names no slides, so its regions are taken as independent.";
  const plain = estimate("BRBM", "camic", "II");
  const [reml] = analyze(rows, {comparisons: ["BRBM"], methods: ["mixed"], intervals: true}).results;
  if (!reml.estimable) throw new Error(`The HTT chapter needs BRBM by REML. ${reml.reason}`);
  const gain = formatCount(Math.round(reml.reml!.criterion - answer.reml!.criterion));
  const models = [
    {...plain, label: "Type II, without slides"},
    {...reml, label: "REML, without slides"},
    {...answer, label: "REML, with slides"}
  ];
  const [byTypeII, byReml, withSlides] = models.map(({limitIntervals}) =>
    fixed(limitIntervals![1][1] - limitIntervals![1][0])
  );
  return `The paper treats the regions as independent cases. But they were marked on just ${new Set(data.slides).size} slides, and the regions of one slide are alike. Such a group of cases is a [cluster](./glossary#cluster). [The chapter on clusters](./clusters) adds four terms to the model for it, and fits them by [REML](./glossary#reml), the method of R’s \`lmer\`. They improve REML’s measure of fit by ${gain} units, where four useless terms would gain only a few.

${slideTermTable(answer, `The variance components with slides as clusters. ${origin}`)}

<hr>

<p id="slide-figures">With slides, the BRBM variance is ${fixed(answer.variance, 2)} and the mean difference ${fixed(answer.meanDifference, 3)}. Two things have changed at once, the method and the model, so the table below changes them one at a time.</p>

${httIntervalTable("slide-intervals", models, "The BRBM limits without slides and with them", origin)}

**The method moves the limits more than the slides do.** Without slides, REML already puts the variance at ${fixed(reml.variance)}, where Type II has ${fixed(plain.variance)}. In judging how readers differ, a sum of squares counts each pathologist by their number of readings, so a few busy ones decide it. REML counts all ${study.readers} much more evenly. That also gives the readers more df, so its interval of the upper limit is only ${byReml} points wide, against ${byTypeII} for Type II.

<hr>

With slides that interval is ${withSlides} points wide. Do not take this for precision gained from clusters. Some of each pathologist’s scatter has moved to the term for reader × cluster. Our interval allows for pathologists who scatter unequally on slides, and on regions, but as two separate doubts. If the same pathologists are erratic on both, it is [somewhat too narrow](./clusters#coverage).

The last row is still the one that we would report, since its model fits the study best and makes fuller use of the readers.`;
}

function bandVerdict(): string {
  const short = bands.filter(({share}) => share < 0.9);
  const shares = bands.map(({profileShare}) => profileShare);
  const where = short.length
    ? `**The constant limits hold as little as ${percent(Math.min(...short.map(({share}) => share)), 0)} in the higher bands.**`
    : "**The constant limits hold at least 90% in every band.**";
  return `${where} A [profile](./glossary#profile) is a pair of limits that follow the score, here on a scale that ends at 0 and 100. It holds ${percent(Math.min(...shares))} to ${percent(Math.max(...shares))} in every band, and its limits are ${limitsAtDecisions}. [A later chapter](./profile) shows how it is made.\n\nThe score here is the region’s mean over all its pathologists, and not the mean of the two who are compared. A region whose mean is 5 can well get a 0 from one and a 15 from another.`;
}

/** What each ratio shows, against the bound. */
function ratioFindings(): string {
  const increase = (ratio: number): string => percent(ratio - 1, 0);
  const findings = ratios.map(({platform, verdict, ...entry}) => {
    const [, high = Infinity] = entry.interval ?? [];
    const shown =
      verdict === "met"
        ? `The whole interval is within the bound, so the study **supports** using the other platform beside ${platform}.`
        : verdict === "not-met"
          ? "The whole interval is above the bound, so the other platform **adds** too much disagreement."
          : high > BOUND && high < Infinity
            ? `Differences could be ${increase(high)} larger across platforms, so interchangeability is **not shown**.`
            : "Interchangeability is **not shown**.";
    return `- With ${platform} as the baseline, the ratio is ${ratioWords(entry)}. ${shown}`;
  });
  return findings.join("\n");
}

const ratioMoral = ratios.every(({verdict, interval}) => verdict === "not-shown" && interval && interval[0] <= 1)
  ? "Both intervals include 1, so the study finds no cost of mixing the platforms, which is the paper’s conclusion too. But both also reach past the bound, so it does not show that the platforms are interchangeable."
  : "";

function platformConclusion(): string {
  const platformsWith = (wanted: string): string[] =>
    ratios.filter(({verdict}) => verdict === wanted).map(({platform}) => platform);
  const [met, notMet] = ["met", "not-met"].map(platformsWith);
  const increase = `the typical difference by ${percent(BOUND - 1, 0)} or less`;
  if (notMet.length > 0)
    return `**Changing platform adds to the disagreement** of those who use ${formatList(notMet)}.`;
  if (met.length === ratios.length) return `**Changing platform costs little.** It raises ${increase}.`;
  const rest = formatList(platformsWith("not-shown"), "or");
  return met.length > 0
    ? `**No cost of changing platform was found, but it is ruled out in one direction only.** For a laboratory that uses ${met[0]}, the other platform raises ${increase}. For one that uses ${rest}, the study cannot say so.`
    : `**No cost of changing platform was found, but a real one is not ruled out.** On either baseline, the study cannot show that the typical difference grows by ${percent(BOUND - 1, 0)} or less.`;
}

/** The profile, drawn with the paper's limits and this chapter's bands in place of the answer's own. */
const plotted = {...withoutGrounds(answer), limits: across.limits, held: {bands}, checks: [], anova: []};

const MARGIN = 20;
const habits = shareOf(across, ["reader"]);
const withoutHabits = limitsOf(across.meanDifference, across.variance * (1 - habits), report.level);
const reachWith = (share: number): number => ((across.limits[1] - across.limits[0]) / 2) * Math.sqrt(share);

const exercise = (key: string, question: string, answer: object): string =>
  `<div class="exercise" id="exercise-${key}" data-exercise="${key}">\n\n${question}\n\n~~~js answer\n${JSON.stringify(answer)}\n~~~\n\n</div>`;

const isWithin = across.limits.every((limit) => Math.abs(limit) <= MARGIN);
const exercises = [
  exercise(
    "margin",
    `A laboratory would accept differences of up to ${MARGIN} points between two pathologists. Do the estimated limits lie within that margin?`,
    {
      choices: ["Yes", "No"],
      answer: isWithin ? "Yes" : "No",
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
    "A hospital moves to PathPresenter, and its old slides are read again by whoever is on duty. Which limits describe its differences from the old scores?",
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
keywords: [Table 6, sTILs, pathology, caMicroscope, PathPresenter, interchangeability]
style: styles/chapter.css
---

# The HTT study

<p class="lead">Two pathologists score the same piece of tissue, each in a different slide viewer. How far apart will they be, and is the viewer to blame?</p>

<div class="aims">

After this chapter you will be able to:

- read the three-way ANOVA table of a large and very unbalanced study;
- use its components to see where the disagreement comes from;
- test the claim that two modalities are interchangeable;
- check two assumptions behind the limits: independent cases, and the same scatter at every score.

</div>

${provenance}

~~~js
import {comparedIn} from "./engine/agreement/compared.js";
import {answerPlot} from "./engine/plots/answer-plot.js";
import {scatterOf} from "./engine/review/scatter.js";
import {studyOf} from "./engine/study/study.js";
import {httCsv, httStudy, shiftedLimits} from "./engine/notebook/chapters/htt/htt-data.js";
import {blandAltmanPlot} from "./engine/plots/bland-altman.js";
import {designMap} from "./engine/plots/design-map.js";
import {limitBars} from "./engine/notebook/chapters/shared/limit-bars.js";
import {fixed, fromTo} from "./engine/format/numbers.js";
import {pairsOf} from "./engine/notebook/chapters/shared/differences.js";
import {METHOD_LOOKS} from "./engine/plots/palette.js";
import {ratioPlot, ratioWords} from "./engine/notebook/chapters/shared/ratio-plot.js";
import {anovaTable} from "./components/chapters/shared/anova-table.js";
import {downloadButton} from "./components/ui/download.js";
import {figure} from "./components/ui/figure.js";
import {notice} from "./components/ui/notice.js";
import {slider} from "./components/ui/slider.js";
import {textWidth} from "./components/ui/width.js";

const {rows, readings} = httStudy(await FileAttachment("data/htt.json").json());
const {origin, compared, consensus, ratios, rCode} = ${JSON.stringify({origin, compared: compared.map((row) => ({...row, anova: [], models: []})), consensus, ratios, rCode})};
const columns = ${JSON.stringify(threeWayColumns(readings, "I-reader"))};
~~~

## Who read what

This chapter applies the whole course to the paper’s own example. In breast cancer, the density of certain immune cells around the tumour helps to predict the outcome. They are called stromal tumour-infiltrating lymphocytes, or sTILs, and a pathologist judges their density by eye, from 0 to 100.

The High-Throughput Truthing project (**[HTT](./glossary#htt)**) asked pathologists to score marked regions of slides in two viewers, or *platforms*: caMicroscope and PathPresenter. In our terms the readers are the pathologists, the cases are the regions, and the modalities are the platforms. Every difference below is caMicroscope minus PathPresenter.

<hr>

The ${isReal ? "study" : "synthetic study"} has ${formatCount(study.readings)} scores of ${study.cases} regions from ${study.readers} readers. The work was shared out very unevenly: ${percent(1 - study.readings / (2 * study.readers * study.cases), 0)} of the possible readings are missing, and the busiest ${BUSY} readers gave ${percent(busyShare, 0)} of the scores.

~~~js
display(figure(
  designMap(readings.design, {width: textWidth(width), modalities: ["caMicroscope", "PathPresenter"], paired: true, arrange: true, panelHeight: 125}),
  {
    alt: "Grids of readers by regions. A few readers fill most of the caMicroscope grid, fewer fill the PathPresenter grid, and only ${same.pairs} places are filled in both.",
    caption: "A row for each reader and a column for each region. ${origin}"
  }
));
~~~

The last grid marks the [pairs](./glossary#pair), where one reader scored one region on both platforms, and it is nearly empty. Although ${onBoth} pathologists used both platforms, only ${pairedReaders} did so on the same regions. They give ${same.pairs} pairs, and once the interactions with the platform have been fitted, those leave just ${across.anova.at(-1)!.df} [error df](./glossary#error-df). The textbook rules for a [fully crossed](./glossary#fully-crossed) study are of no use here. This is the kind of study that the method of [chapter 7](./three-way) was made for.

${platformTable(rows, `The scores are skewed: most regions have few lymphocytes. ${origin}`)}

## How far apart are two pathologists?

Take any region, one pathologist’s score of it on caMicroscope, and another’s on PathPresenter. That is a [BRBM](./glossary#brbm) difference, and the study has ${formatCount(across.pairs)} of them. Their mean is ${fixed(across.meanDifference, 2)}. For their variance we need the three-way table, here with [Type I](./glossary#type-i) sums of squares and the reader first, as in the paper.

~~~js view=anova wide
anovaTable(columns, {caption: "The three-way ANOVA table of the scores. " + origin})
~~~

<hr>

Read it as you read the tables of chapter 7. Each row sets a [mean square](./glossary#mean-square) equal to its expectation, and the last column solves those equations from the bottom up. Like the paper, it leaves the terms in δ² out of them. The [weights](./glossary#weight) are far from whole numbers, and the upper rows hold a little of almost every component, because the design is so unbalanced.

Leave out the component for case, add the rest, and double the sum. That gives a BRBM variance of ${fixed(across.variance)}. So the limits of agreement are

~~~tex
\\bar d \\pm 1.96\\sqrt{\\hat V} = ${fixed(across.meanDifference, 2)} \\pm 1.96\\sqrt{${fixed(across.variance)}} = (${across.limits.map((limit) => fixed(limit)).join(",\\ ")}).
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
    caption: "A larger dot stands for more differences. Scores come in round numbers and cannot be below 0, which makes the stripes and the fan. The shaded bands are 95% confidence intervals of the limits. ${origin}"
  }
));
~~~

<hr>

<div id="consensus">

A common shortcut averages each region’s scores on each platform, and compares the two averages. Those [consensus limits](./glossary#consensus-limits) are ${fromTo(consensus.limits)}, about ±${reach(consensus)} in place of ±${reach(across)}. But a patient’s slide is read by one pathologist, and not by a panel. The consensus limits hold only ${held(consensus.limits)} of the differences between single pathologists, while ours hold ${held(across.limits)}.

</div>

## Is it the platform, or the people?

The [variance components](./glossary#variance-component) say where the disagreement comes from. Reader and reader × case belong to the people, and they make up ${percent(shareOf(across, ["reader", "reader:case"]), 0)} of the BRBM variance. The two terms that involve the platform make up ${percent(shareOf(across, ["reader:modality", "case:modality"]), 0)} between them. But do not lean on them: they come from the pairs alone, and so from just ${pairedReaders} pathologists. No true variance is negative, and a negative estimate shows how noisy these two are.

${httComponentTable(across, `What each component means, and its share of the BRBM variance. ${origin}`)}

<hr>

There is a more direct way to look. If the platform mattered, pathologists would agree better when they shared one. So set the limits across platforms beside those of two pathologists on the same platform ([BRWM](./glossary#brwm)), and beside those of one pathologist who uses both ([WRBM](./glossary#wrbm)).

Each limit is an estimate, and comes with a 95% [confidence interval](./glossary#confidence-interval). [A later chapter](./precision) derives these from the rows of the ANOVA table.

~~~js
display(figure(limitBars(compared, {width: textWidth(width), xLabel: "Difference in sTILs score"}), {
  alt: compared.map(({label, limits}) => label + ": " + fromTo(limits) + ".").join(" "),
  caption: "Limits of agreement, with the mean difference as a dot and the 95% interval of each limit as a box, cut off at the plot’s edge. ${origin}"
}));
~~~

${httIntervalTable("intervals", compared, "The same limits", origin)}

The first three rows are much alike, at ±${reach(across)}, ±${reach(camic)} and ±${reach(pathp)}. The last is far narrower, at ±${reach(same)}. So it seems to matter much more who reads a region than which platform they use.

But the intervals are wide, despite the thousands of differences, because the limits speak for pathologists in general and only a few did most of the work. The last row rests on those same ${pairedReaders} pathologists, and so says little about the rest.

## Testing the paper’s conclusion <span id="interchange"></span>

The paper notes that in the HTT data the limits across platforms lie inside those within caMicroscope. It concludes that agreement across platforms is comparable to agreement within one, and that the data show no significant effect of the platform. But that compares two uncertain estimates by eye, and to find no effect is not to show that there is none.

A test needs one number, with an interval. Take the root mean squared difference across platforms, and divide it by that between two pathologists on one platform, the *baseline*. A ratio of 1 means that mixing the platforms costs nothing. We will call the other platform **[interchangeable](./glossary#interchangeability)** with the baseline if the whole 95% interval lies at or below ${BOUND}. A laboratory would look only at the baseline that it uses now. That bound is our own example; a real study would fix its bound in advance.

~~~js view=ratios
figure(ratioPlot(ratios, ${BOUND}, width), {
  alt: ratios.map((each) => each.label + ": " + ratioWords(each) + ".").join(" "),
  caption: "Each ratio, in its 95% interval. The interval allows for the sampling of pathologists and of ${data.slides ? "slides" : "regions"}. " + origin
})
~~~

<hr>

<div id="ratio-findings">

${ratioFindings()}

</div>

${ratioMoral}

The two ratios differ mainly because their denominators do. Two pathologists typically differ by ${formatList(ratios.map(({baselineRmsDifference, platform}) => `${fixed(baselineRmsDifference)} points on ${platform}`))}, and the baseline with more disagreement is the easier one to match. Mostly different people used the two platforms, so that gap may belong to the people and not to the platforms. [The chapter on interchangeability](./interchange) derives the ratio and its interval.

## The paper’s Table 6 <span id="table-6"></span>

The paper’s main result is its Table 6, which we reproduce here. It works out the limits with four kinds of sums of squares: Type I with the reader first or the case first, [Type II](./glossary#type-ii) and [Type III](./glossary#type-iii). Our last column is a fifth, [Type I with the modality first](./paper-notes#shift). ${isReal ? "Every figure here is computed from the scores, and checked against the one in print." : "The layout is the paper’s; the figures are the synthetic study’s, so they are not the printed ones."}

${table6(report, "variance", `The variance of a difference${beneath}. ${origin}`, isReal)}

${table6(report, "limits", `The 95% limits of agreement${beneath}. ${origin}`, isReal)}

Types I and II tell one story. For BRBM, Type III stands apart${typeIII.estimable ? `, at ${fixed(typeIII.variance)}` : ""}. As [chapter 9](./type-iii) showed, under [treatment coding](./glossary#treatment-coding) it compares the readers on one region alone, and is biased. It is here to reproduce the paper, and should not be reported. The BRWM rows come from a two-way model with no interaction, where Type III is the same as Type II.

${isReal ? againstPaper() : ""}

<details class="more">
<summary>The same in R</summary>

Save the scores in R’s working folder. The script gives the mean difference, the BRWM variances and the two ratios. The three-way table is [built as in chapter 7](./three-way#system), but here its regressions have thousands of columns, which makes \`lm\` very slow.

~~~js
display(downloadButton("Download these scores as htt.csv", "htt.csv", () => httCsv(rows)));
~~~

~~~js r=htt
rCode
~~~

</details>

## Are the regions independent? <span id="slides"></span>

${slideSection()}

## Do the limits hold at every score? <span id="profile"></span>

The limits that we found first, ${fromTo(across.limits)}, are *constant*: the same for every region. They hold ${held(across.limits)} of all the differences. But that is an average, and most regions have low scores, where there is little room to disagree. Sort the differences into bands by the mean of all their region’s scores, and count again.

${bandTable(bands, `The share of BRBM differences inside each kind of limits. Both kinds were fitted to these same scores. ${origin}`)}

<hr>

${bandVerdict()}

~~~js
const plotted = ${JSON.stringify(plotted)};
const scatter = scatterOf(comparedIn(studyOf(rows), plotted));
~~~

~~~js view
figure(answerPlot(scatter, plotted, {width, height: 380, at: ${JSON.stringify(DECISIONS)}, xLabel: "Mean score of the region", yLabel: "caMicroscope − PathPresenter"}), {
  alt: "The differences by their region’s mean score, under the constant limits and the profile. The profile’s limits are ${limitsAtDecisions}.",
  caption: "The constant limits and the profile. The profile’s shaded bands are 95% confidence intervals. ${origin}"
})
~~~

## Put it under strain

Two experiments show how firm these results are. The first adds the same amount to every score on caMicroscope, which is a pure [shift](./glossary#modality-shift) between the platforms. The second drops the pathologists who read most. Each move of a slider analyses the whole study again.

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

A shift should slide the limits along without widening them. Type II and I-modality do just that. The paper’s two Type I orders enter the readers before the modality, and since most readers kept to one platform, they mistake part of the shift for a difference between readers. Now drop the busiest readers, one by one. If the limits move, or can no longer be estimated, they rested on those few people.

## What a pathologist should conclude

${isReal ? "" : "Were these synthetic scores real, they would say this.\n"}
1. **Two pathologists can differ widely on one region.** Over all regions the limits are ${fromTo(answer.limits)}${answer.limitIntervals ? `, and the upper one could be anywhere from ${fromTo(answer.limitIntervals[1], 0)}` : ""}. One score near a clinical cut-off does not settle which side the region is on.
2. ${platformConclusion()}
3. ${shiftVerdict()}
4. **One pair of limits does not suit every region.** The constant limits hold ${percent(highest.share, 0)} of the differences at scores of ${bandWords(highest)}. By the region’s mean score, the limits are ${limitsAtDecisions}.

${data.slides ? `These figures come from the model with slides, so they differ somewhat from the paper’s limits of ${fromTo(across.limits)}. ` : ""}The intervals of the limits assume normal scores, and these are skewed, so they may be too narrow. And the limits describe readers like these, reading one marked region and not a whole slide.

## Exercises

${exercises.join("\n\n")}

## What this chapter showed <span id="summary"></span>

- The three-way table gives limits of agreement even when most readings are missing and very few are paired.
- Its components say where the disagreement comes from. Here they point to the pathologists, though there are too few pairs to be sure.
- Limits that look alike do not show that two modalities are interchangeable. That takes a ratio, its interval and a bound.
- Limits can hold 95% of all differences and still fail at the scores that matter, so check them band by band.

[Chapter 11](./paper-notes) lists the places where this course departs from the paper. The chapters under “Beyond the paper” derive the intervals, the model with clusters, the profile and the ratio.
`);
