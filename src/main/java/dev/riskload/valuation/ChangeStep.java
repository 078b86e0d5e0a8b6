package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One step from an earlier valuation of a unit to this one. {@link #OPENING} and {@link #CLOSING}
 * hold levels, and the steps between them hold the changes that lead from one to the other.
 *
 * @param since the date of the earlier valuation
 * @param order the step's place in the sequence, from 0
 * @param capital for the total only
 */
public record ChangeStep(
    String unit,
    LocalDate since,
    String sinceRun,
    int order,
    String step,
    Estimate bestEstimate,
    Estimate fairValue,
    @Nullable Estimate capital) {
  public static final String OPENING = "opening";
  public static final String CLOSING = "closing";
}
