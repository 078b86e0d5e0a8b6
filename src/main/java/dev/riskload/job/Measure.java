package dev.riskload.job;

import dev.riskload.model.EventRisk;

/**
 * One of Venter's measures on one compound risk.
 *
 * @param method its method in the results; measures with the same one apply together
 * @param tilted the risk under the transformed frequency and severity
 */
public record Measure(String method, String name, double load, EventRisk tilted) {
  /** The method of a risk's first measure. */
  public static final String METHOD = "event_measure";
}
