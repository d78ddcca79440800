/** What a reader is told of a name. */
export interface NameNote {
  readonly meaning?: string;
  readonly origin: "page" | "control" | "library" | "language" | {readonly cell: string} | {readonly file: string};
}

/** The names that every cell may use, whether or not its page does. */
export const LIBRARY_MEANINGS: Readonly<Record<string, string>> = {
  d3: "D3, a library of summaries such as d3.sum and d3.mean.",
  Plot: "Observable Plot, a library that builds a plot from layers, as ggplot2 does.",
  aq: "Arquero, a library of verbs for tables, like dplyr.",
  Matrix: "A matrix, from the library ml-matrix. new Matrix(rows) makes one from an array of rows.",
  inverse: "The inverse of a square matrix, like solve(A) in R."
};

/** A library's functions under their full names, and the methods of arrays, maps, matrices and tables after a dot. */
export const FUNCTION_MEANINGS: Readonly<Record<string, string>> = {
  "d3.sum": "d3.sum(rows, f) adds up f of each row. Without f, it adds up an array of numbers.",
  "d3.mean": "d3.mean(rows, f) is the mean of f of each row. Without f, it is the mean of an array of numbers.",
  "d3.median": "d3.median(rows, f) is the median of f of each row.",
  "d3.variance": "d3.variance(values) is the sample variance, with n − 1 below, like var in R.",
  "d3.deviation": "d3.deviation(values) is the sample standard deviation, like sd in R.",
  "d3.quantile": "d3.quantile(values, p) is the quantile at p, like quantile in R.",
  "d3.min": "d3.min(rows, f) is the least value of f.",
  "d3.max": "d3.max(rows, f) is the greatest value of f.",
  "d3.extent": "d3.extent(values) is [least, greatest], like range in R.",
  "d3.count": "d3.count(rows, f) counts the rows for which f gives a number.",
  "d3.range": "d3.range(n) is the array 0, 1, …, n − 1. d3.range(a, b) starts at a and stops before b.",
  "d3.rollup":
    "d3.rollup(rows, summary, key) splits the rows by key and summarises each group, like tapply in R. It gives a map.",
  "d3.rollups": "As d3.rollup, but it gives an array of [key, summary] pairs.",
  "d3.group": "d3.group(rows, key) splits the rows by key, like split in R. It gives a map.",
  "d3.groups": "d3.groups(rows, key) splits the rows by key. It gives an array of [key, rows] pairs.",
  "d3.index": "d3.index(rows, key) gives a map from each key to its one row.",
  "d3.cross": "d3.cross(a, b) gives every pair of an element of a and one of b, like expand.grid in R.",
  "d3.zip": "d3.zip(a, b) pairs the first elements of a and b, then the second, and so on.",
  "d3.transpose": "d3.transpose(rows) turns an array of rows into an array of columns, like t in R.",
  "d3.sort": "d3.sort(rows, f) gives the rows in rising order of f.",
  "d3.reverse": "d3.reverse(values) gives them in the opposite order, like rev in R.",
  "d3.union": "d3.union(a, b) is the set of all that is in a or in b.",
  "d3.disjoint": "d3.disjoint(a, b) says whether a and b have nothing in common.",
  "d3.bisect": "d3.bisect(edges, x) counts the sorted edges that are at or below x, like findInterval in R.",
  "d3.cumsum": "d3.cumsum(values) gives the running totals.",
  "Plot.plot": "Plot.plot({marks: [ … ]}) draws its marks in one plot.",
  "Plot.dot": 'Plot.dot(rows, {x: "case", y: "value"}) is a layer of points, like geom_point.',
  "Plot.line": "Plot.line(rows, {x, y}) is a layer of lines, like geom_line.",
  "Plot.barY": "Plot.barY(rows, {x, y}) is a layer of upright bars, like geom_col.",
  "Plot.boxY": "Plot.boxY(rows, {x, y}) is a layer of box plots.",
  "Plot.rectY": 'Plot.rectY(rows, Plot.binX({y: "count"}, {x: "value"})) is a histogram.',
  "Plot.binX": "Counts rows in bins of x, for a histogram.",
  "Plot.ruleY": "Plot.ruleY([a, b]) draws horizontal lines, like geom_hline.",
  "Plot.ruleX": "Plot.ruleX([a, b]) draws vertical lines, like geom_vline.",
  "aq.from": "aq.from(rows) makes a table from an array of rows.",
  "aq.op": "Arquero's summaries, such as aq.op.mean and aq.op.count.",
  "Matrix.eye": "Matrix.eye(n) is the n × n identity matrix, like diag(n) in R.",
  "Matrix.zeros": "Matrix.zeros(rows, columns) is a matrix of zeros.",
  "Matrix.columnVector": "Makes a matrix of one column from an array.",
  "Matrix.rowVector": "Makes a matrix of one row from an array.",
  "Matrix.add": "Matrix.add(A, B) is A + B.",
  "Matrix.sub": "Matrix.sub(A, B) is A − B.",
  "Math.sqrt": "The square root.",
  "Math.abs": "The absolute value.",
  "Math.log": "The natural logarithm.",
  "Math.exp": "The exponential function.",
  "Math.min": "The least of its arguments.",
  "Math.max": "The greatest of its arguments.",
  "Math.round": "The nearest whole number.",
  "Math.floor": "The whole number at or below its argument.",
  "Math.hypot": "The square root of the sum of the squares of its arguments: the length of a vector.",
  "Object.entries": "Turns an object into an array of [name, value] pairs.",
  "Object.fromEntries": "Turns an array of [name, value] pairs into an object.",
  "Object.keys": "An object's names, as an array.",
  "Object.values": "An object's values, as an array.",
  "Array.from": "Array.from(things, f) makes an array of f of each thing.",
  ".map": "rows.map(f) gives an array of f of each row, like sapply in R.",
  ".filter": "rows.filter(f) keeps the rows for which f is true, like subset in R.",
  ".flatMap": "rows.flatMap(f) joins the arrays that f gives into one.",
  ".flat": "Joins an array of arrays into one array, like unlist in R.",
  ".find": "rows.find(f) gives the first row for which f is true.",
  ".some": "rows.some(f) says whether f is true for any row.",
  ".every": "rows.every(f) says whether f is true for every row.",
  ".includes": "values.includes(x) says whether x is among the values, like %in% in R.",
  ".indexOf": "values.indexOf(x) is the position of x, counted from 0, or −1 if it is not there.",
  ".slice": "values.slice(a, b) gives the elements from position a to just before b, counted from 0.",
  ".at": "values.at(-1) is the last element.",
  ".push": "values.push(x) adds x at the end of the array.",
  ".join": "Joins an array into one text, like paste with collapse in R.",
  ".split": "Cuts a text into an array of texts, like strsplit in R.",
  ".reduce": "values.reduce(f, start) combines the elements one by one, like Reduce in R.",
  ".forEach": "rows.forEach(f) calls f on each row.",
  ".length": "The number of elements of an array.",
  ".size": "The number of entries of a map or a set.",
  ".get": "map.get(key) looks up a key. For a matrix, A.get(row, column) gives one entry.",
  ".set": "map.set(key, value) stores a value under a key.",
  ".has": "map.has(key) says whether the key is there.",
  ".keys": "The keys of a map.",
  ".values": "The values of a map.",
  ".mmul": "A.mmul(B) is the matrix product, A %*% B in R.",
  ".transpose": "The transpose of a matrix.",
  ".getRow": "A.getRow(n) gives one row of a matrix, as an array.",
  ".trace": "The sum of a matrix's diagonal.",
  ".to1DArray": "A matrix's entries as one array, row by row.",
  ".to2DArray": "A matrix as an array of rows.",
  ".groupby": "Groups a table by some columns, like group_by in dplyr.",
  ".rollup": "Summarises each group of a table, like summarise in dplyr.",
  ".pivot": "Spreads a column's values over new columns, like pivot_wider in tidyr.",
  ".derive": "Adds columns to a table, like mutate in dplyr.",
  ".select": "Keeps some columns of a table, like select in dplyr.",
  ".objects": "A table as an array of rows.",
  ".plot": "Draws one layer as a plot."
};

/** The note on a name that belongs to a library or to JavaScript, such as "d3", "d3.sum" or ".map". */
export function builtInNote(name: string): NameNote | undefined {
  if (Object.hasOwn(LIBRARY_MEANINGS, name)) return {meaning: LIBRARY_MEANINGS[name], origin: "library"};
  if (!Object.hasOwn(FUNCTION_MEANINGS, name)) return undefined;
  const isOfLibrary = Object.hasOwn(LIBRARY_MEANINGS, name.split(".")[0]);
  return {meaning: FUNCTION_MEANINGS[name], origin: isOfLibrary ? "library" : "language"};
}
