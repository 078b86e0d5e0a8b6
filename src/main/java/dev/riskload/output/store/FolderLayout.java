package dev.riskload.output.store;

import dev.riskload.input.Place;

/**
 * The names in an output folder. Those that start with an underscore hold no Parquet file at the
 * depth of the tables' files, so that a glob over all the tables finds current results only.
 */
public final class FolderLayout {
  public static final String RUNS = "runs";
  public static final String SCENARIOS = "scenarios";
  static final String PART = "part-0.parquet";
  static final String REPORTS = "_report";
  static final String REPORT = "report.html";
  static final String SUPERSEDED = "_superseded";
  static final String PUBLISHING = "_publishing";

  /** Blamed when the folder cannot be used. */
  public static final Place OPTION = Place.of("--output");

  private FolderLayout() {}

  /** Where the results go that a run replaces. */
  static String supersededBy(String runId) {
    return SUPERSEDED + "/by=" + runId;
  }

  /** Holds a folder for the unfinished run of a partition, if there is one. */
  static String publishing(String key) {
    return PUBLISHING + "/" + key;
  }

  static String lock(String key) {
    return "_locks/" + key;
  }

  /** Hadoop's convention for what readers skip. */
  static boolean isHidden(String name) {
    return name.startsWith("_") || name.startsWith(".");
  }

  static boolean isData(String name) {
    return !isHidden(name) && name.endsWith(".parquet");
  }
}
