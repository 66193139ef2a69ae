// One small model in each text format.

export const CONFIG = `blé:7
four:1
moudre:(blé:2):(farine:1):3
cuire:(farine:1;four:1):(pain:2;four:1):5
optimize:(time;pain)
`;

// Jobs 2 and 3 fit side by side only if job 2 takes its slow mode: 5 cycles, against 2 + 4.
export const PSPLIB = `************************************************************************
file with basedata            : tiny.bas
************************************************************************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  9
RESOURCES
  - renewable                 :  1   R
  - nonrenewable              :  1   N
  - doubly constrained        :  0   D
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        2          1           4
   3        1          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  N 1
------------------------------------------------------------------------
  1      1     0       0    0
  2      1     2       3    4
         2     5       1    0
  3      1     4       2    1
  4      1     0       0    0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  N 1
    3    6
************************************************************************
`;

export const PATTERSON = `4 2
3 1
0 0 0 2 2 3
2 2 0 1 4
4 2 1 1 4
0 0 0 0
`;

// Machine 1 has 6 cycles of work and need never wait.
export const JOBSHOP = `2 2
0 3 1 2
1 4 0 1
`;

export const FJS = `2 2 1.33
2 2 1 3 2 5 1 2 2
1 1 1 4
`;

// A row for each machine. Machine 1 works for 56 cycles, and the last job needs at least 11 more: 67.
export const FLOW_SHOP = `permutation flow shop
4 2
13 15 12 16
14 11 17 12
`;

// A row for each job. Job 1 takes 67 cycles, and everything else fits beside it.
export const OPEN_SHOP = `open shop
3 3
14 22 31
25 17 12
19 28 16
`;

// Job 2 starts 1 to 4 cycles after job 1, and they share the resource: 3 + 2 cycles.
export const RCPSP_MAX = `2 1 0 0
0 1 2 1 2 [0] [0]
1 1 2 2 3 [1] [3]
2 1 2 1 3 [-4] [2]
3 1 0
0 1 0 0
1 1 3 1
2 1 2 1
3 1 0 0
1
`;

// Jobs 1 and 2 share a batch of 4 cycles after a set-up of 1. Job 3 cannot be on time, and takes 2 cycles
// after a set-up that costs 5: 10 * (4 + 2) + 3 * (1 + 5) + 100 = 178.
export const OVEN = `LengthSchedulingHorizon=20;
nAttributes=2;
SetupCosts=[[0, 0], [1, 5], [7, 0]];
SetupTimes=[[0, 0], [1, 2], [3, 0]];
nMachines=1;
MinCap=[0];
MaxCap=[5];
initState=[1];
nShifts=3;
ShiftStartTimes = [[0, 1, 8]];
ShiftEndTimes = [[0, 8, 18]];
nJobs=3;
EligibleMachines = [{1}, {1}, {1}];
EarliestStart=[0, 1, 0];
LatestEnd=[6, 6, 2];
MinTime=[3, 4, 2];
MaxTime=[5, 4, 2];
JobSize=[2, 3, 1];
Attribute=[1, 1, 2];
mult_factor_total_runtime=10;
mult_factor_finished_toolate=100;
mult_factor_total_setuptimes=0;
mult_factor_total_setupcosts=3;
`;

// A ring of five needs three colours.
export const DIMACS = `c FILE: 5-ring
p edge 5 5
e 1 2
e 2 3
e 3 4
e 4 5
e 5 1
`;

export const SAMPLES = {
  stock: CONFIG,
  psplib: PSPLIB,
  patterson: PATTERSON,
  jobshop: JOBSHOP,
  fjs: FJS,
  "permutation-flowshop": FLOW_SHOP,
  openshop: OPEN_SHOP,
  "rcpsp-max": RCPSP_MAX,
  oven: OVEN,
  dimacs: DIMACS,
};
