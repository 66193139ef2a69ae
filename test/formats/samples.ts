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

export const SAMPLES = { stock: CONFIG, psplib: PSPLIB, patterson: PATTERSON, jobshop: JOBSHOP, fjs: FJS };
