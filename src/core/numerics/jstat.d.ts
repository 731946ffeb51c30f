declare module "jstat" {
  const jStat: { gammaln(x: number): number };
  export default jStat;
}
