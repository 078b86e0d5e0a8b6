package dev.riskload.store;

import dev.riskload.engine.Plan;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The table that records how a run was made, with enough to repeat it. */
final class RunsTable {
  static final String PRODUCT_VERSION = "product_version";
  static final String RESOLVED_JOB = "resolved_job";
  static final String JOB_FILE = "job_file";
  static final String JAVA_RUNTIME = "java_runtime";
  private static final String CHECKSUMS = "input_checksums";
  private static final String TABLES = "tables";

  /** Between a checksum and its file, as {@code sha256sum} prints them. */
  private static final String GAP = "  ";

  private RunsTable() {}

  static ResultTable<Run> of(Job job, Results results, Run run) {
    String checksums =
        job.checksums().entrySet().stream()
            .map(file -> file.getValue() + GAP + file.getKey())
            .collect(Collectors.joining("\n"));
    return new ResultTable<>(Layout.RUNS, run.id(), List.of(run))
        .text(PRODUCT_VERSION, Run::productVersion)
        .column("format_version", Column.Type.INT, row -> Schema.FORMAT_VERSION)
        .column("seed", Column.Type.LONG, row -> job.seed())
        .column("paths", Column.Type.LONG, row -> results.effort().paths())
        .column("replicates", Column.Type.INT, row -> Plan.REPLICATES)
        .column("started_at", Column.Type.TIMESTAMP, Run::started)
        .number("simulation_seconds", Run::simulationSeconds)
        .number("total_seconds", Run::totalSeconds)
        .text("spark_version", row -> row.platform().sparkVersion())
        .text("master", row -> row.platform().master())
        .column("cores", Column.Type.INT, row -> row.platform().cores())
        .text("kernel", row -> row.platform().kernel())
        .text(RESOLVED_JOB, row -> job.resolved())
        .text(CHECKSUMS, row -> checksums)
        .text("warnings", row -> String.join("\n", results.warnings()))
        .text(JOB_FILE, row -> job.source().file().absolute())
        .text(JAVA_RUNTIME, row -> Run.javaRuntime())
        .text("sampler", row -> Words.key(job.simulation().sampler()))
        .text("stopped_by", row -> Words.key(results.effort().stop()));
  }

  /** Adds the last column, which is known only once the executors' files have been counted. */
  static void listTables(ResultTable<?> runs, List<String> tables) {
    runs.text(TABLES, row -> String.join("\n", tables));
  }

  /** The tables that a run wrote; none for release 0.1.0, which did not list them. */
  static List<String> tables(StoredRow run) {
    return run.text(TABLES).orElse("").lines().filter(name -> name.matches("\\w+")).toList();
  }

  /** By file, in the order of reading. */
  static Map<String, String> checksums(StoredRow run) {
    Map<String, String> checksums = new LinkedHashMap<>();
    run.text(CHECKSUMS)
        .orElse("")
        .lines()
        .map(line -> line.split(GAP, 2))
        .filter(fields -> fields.length == 2)
        .forEach(fields -> checksums.put(fields[1], fields[0]));
    return checksums;
  }
}
