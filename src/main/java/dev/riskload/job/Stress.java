package dev.riskload.job;

import java.util.Map;

/**
 * A stress scenario.
 *
 * @param job the job with everything but λ stressed
 * @param lambdaShifts by unit
 * @param reprices whether it sets a pricing itself, so that the unstressed ones are not to be held
 */
public record Stress(String name, Job job, Map<String, Double> lambdaShifts, boolean reprices) {}
