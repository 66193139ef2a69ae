export { newFloats, newInts } from "../common/memory";
export { beamSize, startBeam, widthUsed } from "./beam";
export { factorise } from "./cholesky";
export { arePricesFeasible } from "./cuts";
export { advance, follow } from "./decide";
export {
  areRowsBalanced,
  beginStep,
  dualValue,
  finishStep,
  measureError,
  startCold,
  startWarm,
} from "./interior";
export { addAmounts, endGroup, finishModel, setModel } from "./model";
export { setPenalties } from "./penalty";
export { addCut, bestRank, bestSchedule, pickState, startReview } from "./review";
export { roughness } from "./roughness";
export { highestGivenUp, setTarget } from "./shortlist";
export { takeWork } from "./work";
