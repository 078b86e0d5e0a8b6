package dev.riskload.store;

import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.valuation.Allocation;
import dev.riskload.valuation.DistributionPoint;
import dev.riskload.valuation.ExceedancePoint;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Figure;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.ReviewedUnit;
import dev.riskload.valuation.RiskMeasure;
import dev.riskload.valuation.Run;
import dev.riskload.valuation.RunoffYear;
import dev.riskload.valuation.UnitCorrelation;
import java.util.ArrayList;
import java.util.List;

/**
 * The result tables. They are a public interface: a column may be added, but never removed, renamed
 * or given another type or meaning.
 */
final class Schema {
  static final int FORMAT_VERSION = 1;

  private Schema() {}

  /** In the order of publication: the table of runs comes last, and so marks a complete run. */
  static List<ResultTable<?>> tables(Job job, Results results, Run run) {
    List<ResultTable<?>> tables = new ArrayList<>(valuation(results, run));
    tables.addAll(StudyTables.of(results, run.id()));
    tables.add(RunsTable.of(job, results, run));
    return tables;
  }

  private static List<ResultTable<?>> valuation(Results results, Run run) {
    return List.of(
        fairValue(results, run.id()),
        allocation(results, run.id()),
        new ResultTable<>("risk_measures", run.id(), results.riskMeasures())
            .text("unit", RiskMeasure::unit)
            .text("measure", RiskMeasure::measure)
            .optional("level", RiskMeasure::level)
            .estimate("value", "std_error", RiskMeasure::value),
        new ResultTable<>("distribution", run.id(), results.distribution())
            .text("unit", DistributionPoint::unit)
            .number("value", DistributionPoint::value)
            .estimate("probability", DistributionPoint::probability)
            .estimate("transformed_probability", DistributionPoint::transformedProbability),
        new ResultTable<>("runoff", run.id(), results.runoff())
            .text("unit", RunoffYear::unit)
            .column("year", Column.Type.INT, RunoffYear::year)
            .number("payment", RunoffYear::payment)
            .number("unpaid", RunoffYear::unpaid)
            .estimate("capital", RunoffYear::capital)
            .text("capital_method", RunoffYear::capitalMethod),
        new ResultTable<>("parameters", run.id(), results.parameters())
            .text("unit", Figure::unit)
            .text("name", Figure::name)
            .estimate("value", "std_error", Figure::value),
        new ResultTable<>("correlation", run.id(), results.correlations())
            .text("unit", UnitCorrelation::unit)
            .text("other", UnitCorrelation::other)
            .estimate("normal_score", "std_error", UnitCorrelation::normalScore)
            .estimate("pearson", UnitCorrelation::pearson),
        new ResultTable<>("review", run.id(), results.review())
            .text("unit", ReviewedUnit::unit)
            .text("status", row -> row.member() ? "member" : "candidate")
            .number("quantity", ReviewedUnit::quantity)
            .estimate("incremental_risk_load", ReviewedUnit::incrementalRiskLoad)
            .estimate("incremental_capital", ReviewedUnit::incrementalCapital)
            .optional("price", ReviewedUnit::price)
            .estimate("implied_lambda", ReviewedUnit::impliedLambda)
            .estimate("excess_lambda", ReviewedUnit::excessLambda)
            .column("rank", Column.Type.INT, ReviewedUnit::rank),
        new ResultTable<>("exceedance", run.id(), results.exceedance())
            .text("unit", ExceedancePoint::unit)
            .text("curve", ExceedancePoint::curve)
            .number("return_period", ExceedancePoint::returnPeriod)
            .estimate("loss", "std_error", ExceedancePoint::loss));
  }

  private static ResultTable<FairValue> fairValue(Results results, String runId) {
    return new ResultTable<>("fair_value", runId, results.fairValues())
        .text("unit", FairValue::unit)
        .text("kind", FairValue::kind)
        .text("side", row -> Words.key(row.side()))
        .text("method", FairValue::method)
        .estimate("expected", FairValue::expected)
        .estimate("best_estimate", FairValue::bestEstimate)
        .estimate("fair_value", "std_error", FairValue::fairValue)
        .estimate("risk_load", FairValue::riskLoad)
        .text("distortion", FairValue::distortion)
        .estimate("parameter", FairValue::parameter)
        .optional("lambda", FairValue::lambda)
        .number("duration", FairValue::duration)
        .estimate("confidence_level", FairValue::confidenceLevel);
  }

  private static ResultTable<Allocation> allocation(Results results, String runId) {
    return new ResultTable<>("allocation", runId, results.allocations())
        .text("unit", row -> row.position().unit())
        .text("method", Allocation::method)
        .number("quantity", row -> row.position().quantity())
        .estimate("best_estimate", Allocation::bestEstimate)
        .estimate("fair_value", "std_error", Allocation::fairValue)
        .estimate("risk_load", Allocation::riskLoad)
        .estimate("default_value", Allocation::defaultValue)
        .estimate("capital", Allocation::capital)
        .estimate("roe", Allocation::roe)
        .estimate("tail_value", Allocation::tailValue)
        .estimate("diversification_benefit", Allocation::diversificationBenefit);
  }
}
