// Reads what src/compile/periodic/flatten.ts writes.

import { Floats } from "../common/memory";
import { Reader } from "../common/reader";
import { spend } from "../common/work";
import { Calendar, Intervals, Shifts } from "./calendar";
import { Flow, factory, Goal, Kind, Moment, Recipe, Setups, Stock, Workload } from "./factory";

export function readFactory(numbers: Floats): void {
  const reader = new Reader(numbers);
  factory.horizon = reader.number();
  factory.calendarPeriod = reader.number();
  factory.isComplete = reader.number() !== 0;
  const shifts: Shifts[] = [];
  for (let left = reader.number(); left > 0; left--)
    shifts.push(new Shifts(reader.number(), readIntervals(reader)));
  for (let left = reader.number(); left > 0; left--) factory.stocks.push(readStock(reader, shifts));
  for (let left = reader.number(); left > 0; left--) factory.recipes.push(readRecipe(reader));
  for (let left = reader.number(); left > 0; left--) factory.goals.push(readGoal(reader));
  for (let id = 0; id < factory.stocks.length; id++) recogniseTool(factory.stocks[id]);
  for (let id = 0; id < factory.recipes.length; id++) describe(factory.recipes[id]);
  spend(20 * numbers.length);
}

function readIntervals(reader: Reader): Intervals {
  const from = reader.floats();
  return new Intervals(from, reader.floats());
}

function readStock(reader: Reader, shifts: Shifts[]): Stock {
  const stock = new Stock(factory.stocks.length);
  stock.kind = <Kind>reader.number();
  stock.initial = reader.number();
  stock.required = reader.number();
  if (stock.kind !== Kind.Tool && stock.kind !== Kind.BatchTool) return stock;
  stock.costPerCycle = reader.number();
  stock.gap = reader.number();
  stock.shiftsId = <i32>reader.number();
  const closures = readIntervals(reader);
  if (stock.shiftsId >= 0) stock.calendar = new Calendar(shifts[stock.shiftsId], closures);
  else if (closures.length > 0) stock.calendar = new Calendar(null, closures);
  for (let left = reader.number(); left > 0; left--)
    stock.workloads.push(new Workload(reader.number(), reader.number(), reader.number(), reader.number()));
  const families = <i32>reader.number();
  if (families > 0)
    stock.setups = new Setups(families, <i32>reader.number(), reader.floats(), reader.floats());
  return stock;
}

function readRecipe(reader: Reader): Recipe {
  const recipe = new Recipe(factory.recipes.length);
  recipe.delay = reader.number();
  recipe.span = max(1, recipe.delay);
  recipe.cost = reader.number();
  recipe.pauses = reader.number() !== 0;
  for (let left = reader.number(); left > 0; left--) {
    const stock = factory.stocks[<i32>reader.number()];
    const flow = new Flow(recipe, stock, reader.number(), reader.number(), <i32>reader.number());
    recipe.flows.push(flow);
    stock.flows.push(flow);
    if (flow.gives > 0) stock.isSupply = false;
    stock.mostBorrowed = max(stock.mostBorrowed, min(flow.takes, flow.gives));
    factory.flowCount++;
  }
  return recipe;
}

function readGoal(reader: Reader): Goal {
  const goal = new Goal();
  goal.constant = reader.number();
  goal.end = reader.number();
  goal.cost = reader.number();
  goal.gains = reader.floats();
  for (let id = 0; id < goal.gains.length; id++) {
    if (goal.gains[id] !== 0) factory.stocks[id].isValued = true;
  }
  return goal;
}

function recogniseTool(stock: Stock): void {
  let isBorrowed = stock.kind === Kind.Material && stock.flows.length > 0;
  for (let at = 0; at < stock.flows.length; at++) isBorrowed = isBorrowed && stock.flows[at].gain === 0;
  if (isBorrowed) stock.kind = Kind.Tool;
  stock.isTool = stock.kind === Kind.Tool || stock.kind === Kind.BatchTool;
}

function describe(recipe: Recipe): void {
  let units: f64 = 0;
  for (let at = 0; at < recipe.flows.length; at++) {
    const flow = recipe.flows[at];
    if (flow.stock.kind === Kind.Room && flow.gives > 0) {
      flow.givesAt = Moment.Vacated;
      recipe.vacates = true;
    }
    if (!flow.stock.isTool) continue;
    describeHold(recipe, flow);
    units += flow.takes;
  }
  recipe.isWide = units > 1;
}

function describeHold(recipe: Recipe, flow: Flow): void {
  const tool = flow.stock;
  if (recipe.delay === 0 && flow.takes <= tool.initial) flow.heldWhole = flow.takes;
  else recipe.width = min(recipe.width, floor(tool.initial / flow.takes));
  if (tool.kind === Kind.BatchTool) {
    flow.heldWhole = tool.initial;
    recipe.isBatch = true;
    recipe.batchCost += tool.costPerCycle * recipe.delay;
  } else recipe.cost += tool.costPerCycle * recipe.delay * flow.takes;
  if (tool.gap > 0) flow.givesAt = Moment.Rested;
  recipe.gap = max(recipe.gap, tool.gap);
  if (tool.setups) recipe.hasSetups = true;
  if (tool.calendar !== null || tool.setups !== null || tool.workloads.length > 0) recipe.timed.push(flow);
}
