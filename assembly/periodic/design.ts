import { chance, randomBelow, randomUnit } from "../common/random";

/** A schedule's entries cost time to write and to check. */
export const MOST_ENTRIES = 300_000;

/** The choices that go into one schedule. */
export class Design {
  /** A pattern that repeats, or else one timetable for the whole time. */
  repeats: bool = true;
  /** About how many entries the timetable has. More lose less to rounding. */
  entries: f64 = 0;
  /** How far a recipe may run ahead of its pace, in multiples of the longest delay. */
  lead: f64 = 3;
  /** The cycles between two campaigns of a recipe that has set-ups or takes several tools. */
  campaign: f64 = 0;
  /** In a pattern: a recipe's launches of up to so many cycles start together, which saves entries but delays its users. */
  gathering: f64 = 0;
  /** In a pattern: counts are rounded over several periods. */
  hasPhases: bool = true;
  /** In a pattern: buffers and circulating stocks hold launches back in the timetable, and not only in the replay. */
  isTight: bool = false;
  /** In a pattern: every stock holds launches back, and starts a period with so many cycles of its flow. Or Infinity. */
  cover: f64 = Infinity;
  /** In a pattern: what a period starts with is made first, in a prologue. */
  isPrimed: bool = false;
  /** In a pattern: what goes into a buffer in a period is exactly what comes out. */
  balancesBuffers: bool = true;
  /** The share of the longest chain that is given up to warm-up and wind-down. */
  shortfall: f64 = 0.5;
  /** In one timetable: the share of its chain by which a recipe falls due after the start, and before the end. */
  stagger: f64 = 0.5;
  /** It is the first of its size, and wanted soon. */
  isHurried: bool = false;

  copy(other: Design): Design {
    this.repeats = other.repeats;
    this.entries = other.entries;
    this.lead = other.lead;
    this.campaign = other.campaign;
    this.gathering = other.gathering;
    this.hasPhases = other.hasPhases;
    this.isTight = other.isTight;
    this.cover = other.cover;
    this.isPrimed = other.isPrimed;
    this.balancesBuffers = other.balancesBuffers;
    this.shortfall = other.shortfall;
    this.stagger = other.stagger;
    this.isHurried = false;
    return this;
  }

  /** Always changes the size a little, so that the counts round in another way. */
  mutate(mayResize: bool): void {
    this.entries = min<f64>(MOST_ENTRIES / 2, this.entries * spread(mayResize && chance(0.3) ? 4 : 1.1));
    const choice = randomBelow(this.repeats ? 10 : 4);
    if (choice === 0) this.lead = chance(0.2) ? Infinity : 8 * spread(16);
    else if (choice === 1) this.lead *= spread(2);
    else if (choice === 2) this.campaign *= spread(3);
    else if (choice === 3) this.stagger = 1.5 * randomUnit();
    else if (choice === 4) this.isTight = !this.isTight;
    else if (choice === 5) this.isPrimed = !this.isPrimed;
    else if (choice === 6) this.balancesBuffers = !this.balancesBuffers;
    else if (choice === 7) this.gathering *= spread(8);
    else if (choice === 8) this.hasPhases = !this.hasPhases;
    else if (choice === 9)
      this.cover = this.cover < Infinity ? this.cover * spread(4) : this.gathering * spread(4);
    if (chance(0.5)) this.shortfall = chance(0.1) ? 0 : max(0.02, this.shortfall * spread(3));
  }
}

/** A random factor from 1 / `most` to `most`. */
function spread(most: f64): f64 {
  const factor = 1 + (most - 1) * randomUnit() * randomUnit();
  return chance(0.5) ? factor : 1 / factor;
}
