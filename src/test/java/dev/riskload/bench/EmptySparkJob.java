package dev.riskload.bench;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark job with a Parquet result does: the yardstick for start-up. */
public final class EmptySparkJob {
  private EmptySparkJob() {}

  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .getOrCreate();
    spark.range(0, 1, 1, 1).write().parquet(args[0]);
    spark.stop();
  }
}
