package dev.riskload.store;

import dev.riskload.engine.Plan;
import dev.riskload.job.Job;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import java.util.List;
import java.util.stream.Collectors;

/** The table that records how a run was made. */
final class RunsTable {
  private RunsTable() {}

  static ResultTable<Run> of(Job job, Results results, Run run) {
    String checksums =
        job.checksums().entrySet().stream()
            .map(file -> file.getValue() + "  " + file.getKey())
            .collect(Collectors.joining("\n"));
    return new ResultTable<>("runs", run.id(), List.of(run))
        .text("product_version", Run::productVersion)
        .column("format_version", Column.Type.INT, row -> Schema.FORMAT_VERSION)
        .column("seed", Column.Type.LONG, row -> job.seed())
        .column("paths", Column.Type.LONG, row -> job.paths())
        .column("replicates", Column.Type.INT, row -> Plan.REPLICATES)
        .column("started_at", Column.Type.TIMESTAMP, Run::started)
        .number("simulation_seconds", Run::simulationSeconds)
        .number("total_seconds", Run::totalSeconds)
        .text("spark_version", row -> row.platform().sparkVersion())
        .text("master", row -> row.platform().master())
        .column("cores", Column.Type.INT, row -> row.platform().cores())
        .text("kernel", row -> row.platform().kernel())
        .text("resolved_job", row -> job.resolved())
        .text("input_checksums", row -> checksums)
        .text("warnings", row -> String.join("\n", results.warnings()));
  }
}
