package dev.riskload.job;

import java.util.Map;
import java.util.Set;

/**
 * A stress scenario.
 *
 * @param job the job with everything but λ stressed
 * @param lambdaShifts by unit
 * @param repriced the units whose pricing it sets itself, so that the unstressed one is not held
 */
public record Stress(
    String name, Job job, Map<String, Double> lambdaShifts, Set<String> repriced) {}
