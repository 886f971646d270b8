package dev.svals.svd.internal.fitting;

import dev.svals.solver.Options;

/**
 * What is fitted besides the columns, and with which solver.
 *
 * @param ridge the λ of the penalty λ‖x‖², or 0
 */
public record Model(boolean intercept, double ridge, Options solver) {}
