import {randomLcg, randomNormal} from "d3";
import {CholeskyDecomposition, inverse, Matrix} from "ml-matrix";

/** A small random study as rows: any mix of clusters, unequal replicates, one reader and missing readings. */
export function randomRows(seed) {
  const random = randomLcg(seed * 104729);
  const normal = randomNormal.source(random)();
  const upTo = (n) => 1 + Math.floor(random() * n);
  const [readers, cases, clusters, replicates] = [upTo(4), 2 + upTo(5), seed % 2 ? upTo(4) : 0, seed % 3 ? 1 : 3];
  const effects = new Map();
  const effect = (sd, ...key) => sd * (effects.get(`${key}`) ?? effects.set(`${key}`, normal()).get(`${key}`));
  const kept = replicates > 1 ? 0.45 : [1, 0.7, 0.5][upTo(3) - 1];
  // One study in five has no paired reading, and in half of those each reader keeps to one modality.
  const isRead = (j, k, i) => seed % 5 > 0 || (j + (seed % 10 ? k : 0)) % 2 === i;
  const rows = [];
  for (let k = 0; k < cases; k++) {
    const s = upTo(clusters);
    for (let n = 0; n < 2 * readers * replicates; n++) {
      const [j, i, r] = [n % readers, Math.floor(n / readers) % 2, Math.floor(n / readers / 2)];
      const ofCluster = effect(2, "s", s) + effect(1, "sm", s, i) + effect(1, "rs", j, s);
      const ofCase = effect(3, "c", k) + effect(1, "rc", j, k) + effect(0.7, "cm", k, i);
      const score = 20 + i + effect(1, "r", j) + effect(0.5, "rm", j, i) + ofCluster + ofCase + normal();
      const row = {readerID: j, caseID: k, modalityID: "AB"[i], replicateID: r, clusterID: clusters ? s : null, score};
      if (random() < kept && isRead(j, k, i)) rows.push(row);
    }
  }
  return rows;
}

/** ZZ' of a term, reading by reading. */
export function patternOf({reader, kase, modality, clusterOf}, term) {
  const levels = {reader, case: kase, modality, cluster: kase.map((k) => clusterOf?.[k])};
  const shares = (a, b) => (term === "error" ? a === b : term.split(":").every((f) => levels[f][a] === levels[f][b]));
  return new Matrix(Array.from(kase, (_, a) => Array.from(kase, (_, b) => +shares(a, b))));
}

/** The textbook formulas of REML, with N × N matrices. */
export function denseReml(readings, components) {
  const {
    scores,
    design: {modality, modalities}
  } = readings;
  const patterns = Object.keys(components).map((term) => patternOf(readings.design, term));
  const V = Object.values(components).reduce(
    (sum, x, t) => sum.add(Matrix.mul(patterns[t], x)),
    Matrix.mul(patterns[0], 0)
  );
  const X = new Matrix(Array.from(modality, (i) => [+(i === 0), +(i === 1)].slice(0, modalities)));
  const [W, y] = [inverse(V), Matrix.columnVector(scores)];
  const information = X.transpose().mmul(W).mmul(X);
  const estimator = inverse(information).mmul(X.transpose()).mmul(W);
  const P = Matrix.sub(W, W.mmul(X).mmul(estimator));
  const symmetric = (A) => Matrix.add(A, A.transpose()).div(2);
  const logDet = (A) =>
    2 * new CholeskyDecomposition(symmetric(A)).lowerTriangularMatrix.diag().reduce((sum, x) => sum + Math.log(x), 0);
  const contrast = Matrix.rowVector([1, -1].slice(0, modalities));
  const [Py, PV] = [P.mmul(y), patterns.map((pattern) => P.mmul(pattern))];
  return {
    criterion: logDet(V) + logDet(information) + y.dot(Py) + (scores.length - modalities) * Math.log(2 * Math.PI),
    traces: PV.map((A) => A.trace()),
    squares: patterns.map((pattern) => Py.dot(pattern.mmul(Py))),
    average: () => patterns.map((pattern) => PV.map((A) => pattern.mmul(Py).dot(A.mmul(Py)))),
    mean: contrast.mmul(estimator).dot(y),
    meanVariance: contrast.mmul(inverse(information)).dot(contrast)
  };
}
