export const EXIT = {
  success: 0,
  belowFullScore: 1,
  badInput: 2,
  disconnected: 3,
  undecided: 4,
  /** EX_SOFTWARE, from sysexits.h. */
  fault: 70,
  /** What shells report for a process that Ctrl-C has killed. */
  interrupted: 130,
} as const;
