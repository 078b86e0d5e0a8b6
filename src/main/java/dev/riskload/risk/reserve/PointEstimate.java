package dev.riskload.risk.reserve;

import java.util.List;

/**
 * What a line is expected to pay, before any inflation.
 *
 * @param flows those of its reserve, from the latest diagonal on
 * @param tail the factor that it includes for development after the last age
 * @param method a sentence on how it was made
 */
record PointEstimate(Unpaid unpaid, List<Flow> flows, double tail, String method) {}
