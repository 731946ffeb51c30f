// AssemblyScript. These loops round exactly as those of Random, InversionTable and ClaimStream do, so that a seed gives
// the same bits with and without them.
export { fgmTotal } from "./fgm-total";
export { laneSum } from "./sum";
