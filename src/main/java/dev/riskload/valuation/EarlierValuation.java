package dev.riskload.valuation;

import dev.riskload.job.Job;
import java.util.Map;

/** A stored valuation: its job read again, and the figures that it published, by unit. */
public record EarlierValuation(String runId, Job job, Map<String, Figures> published) {}
