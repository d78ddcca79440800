declare module "jstat" {
  const jStat: {
    normal: {cdf(x: number, mean: number, sd: number): number; inv(p: number, mean: number, sd: number): number};
    studentt: {cdf(x: number, df: number): number; inv(p: number, df: number): number};
    chisquare: {cdf(x: number, df: number): number; inv(p: number, df: number): number};
    beta: {inv(p: number, a: number, b: number): number};
    centralF: {cdf(x: number, df1: number, df2: number): number; inv(p: number, df1: number, df2: number): number};
  };
  export default jStat;
}
