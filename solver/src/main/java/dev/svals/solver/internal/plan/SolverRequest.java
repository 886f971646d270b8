package dev.svals.solver.internal.plan;

/**
 * What the choice of a route depends on.
 *
 * @param order the number of values that the matrix has
 * @param selected how many of them are wanted
 * @param mdlvs whether the method is mdLVs, and not dqds
 * @param autoShift whether the shift strategy is the automatic one
 * @param doubleEntries whether singular values are wanted of a square bidiagonal given in doubles,
 *     as opposed to a qd array, a wide matrix or entries in extended precision
 * @param refinement whether the values are to be refined
 * @param certification whether they are to be enclosed in proven intervals
 */
public record SolverRequest(
    int order,
    int selected,
    boolean mdlvs,
    boolean autoShift,
    boolean doubleEntries,
    boolean refinement,
    boolean certification) {}
