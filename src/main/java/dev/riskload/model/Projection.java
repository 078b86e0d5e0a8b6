package dev.riskload.model;

import dev.riskload.job.Exhibit;
import java.util.List;
import java.util.Optional;

/**
 * How a reserve came from its triangle.
 *
 * @param method sentences on the estimate and its uncertainty
 * @param model the value of {@code uncertainty} that set its spread, unless the job gives that
 * @param dated false if the origins are only numbered, so that a label may move on to another
 * @param exhibits its triangles, and its factors
 */
public record Projection(
    String method,
    Optional<String> model,
    List<OriginReserve> origins,
    boolean dated,
    List<Exhibit> exhibits,
    HoldOut.Source backTest) {}
