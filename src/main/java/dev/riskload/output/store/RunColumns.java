package dev.riskload.output.store;

import dev.riskload.output.RunTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of the {@code runs} table that are read back, to find a run and to repeat it. */
public final class RunColumns {
  public static final String PRODUCT_VERSION = "product_version";
  public static final String FORMAT_VERSION = "format_version";
  public static final String RESOLVED_JOB = "resolved_job";
  public static final String JOB_FILE = "job_file";
  public static final String JAVA_RUNTIME = "java_runtime";
  public static final String CHECKSUMS = "input_checksums";
  public static final String TABLES = "tables";

  /** Between a checksum and its file, as {@code sha256sum} prints them. */
  public static final String GAP = "  ";

  private RunColumns() {}

  /** Fills the last column, which is known only once the executors' files have been counted. */
  static <R> RunTable<R> listing(List<String> tables, RunTable<R> runs) {
    return new RunTable<>(
        runs.table().text(TABLES, row -> String.join("\n", tables)), runs.runId(), runs.rows());
  }

  /** The tables that a run wrote; none for release 0.1.0, which did not list them. */
  static List<String> tables(StoredRow run) {
    return run.text(TABLES).orElse("").lines().filter(name -> name.matches("\\w+")).toList();
  }

  /** By file, in the order of reading. */
  static Map<String, String> checksums(StoredRow run) {
    Map<String, String> checksums = new LinkedHashMap<>();
    for (String line : run.text(CHECKSUMS).orElse("").lines().toList()) {
      String[] fields = line.split(GAP, 2);
      if (fields.length == 2) {
        checksums.put(fields[1], fields[0]);
      }
    }
    return checksums;
  }
}
