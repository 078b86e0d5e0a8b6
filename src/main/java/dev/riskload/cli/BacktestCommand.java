package dev.riskload.cli;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.run.BacktestRun;
import dev.riskload.study.backtest.Backtest;
import dev.riskload.study.backtest.Score;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code riskload backtest}. */
@Command(
    name = "backtest",
    description = "Score both reserve models on the latest diagonals of a job's triangles.")
final class BacktestCommand extends Subcommand {
  private static final int MOST_DIAGONALS = 20;

  private static final List<String> COLUMNS =
      List.of(
          "unit",
          "diagonals",
          "model",
          "outcome",
          "mean",
          "lower",
          "upper",
          "percentile",
          "crps",
          "premium");

  @Mixin JobOptions jobOptions = new JobOptions();

  @Option(
      names = "--diagonals",
      paramLabel = "N",
      split = ",",
      defaultValue = "1,2,3",
      description = "How many yearly diagonals to hold out. Default: each of 1,2,3.")
  List<Integer> diagonals = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The page to write, with the probability plots. Default: NAME-backtest.html.")
  @Nullable Path report;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Writes each outcome to a new .csv file.")
  @Nullable Path export;

  @Override
  int execute() throws IOException {
    if (diagonals.isEmpty()
        || diagonals.stream().anyMatch(count -> count < 1 || count > MOST_DIAGONALS)) {
      throw Place.of("--diagonals")
          .error("each must be from 1 to %s, as in 1,2,3.", MOST_DIAGONALS);
    }
    requireEnding("--report", report, ".html");
    requireEnding("--export", export, ".csv");
    if (export != null && Files.exists(export)) {
      throw exists(export);
    }
    if (jobOptions.paths != null) {
      throw Place.of("--paths")
          .error(
              "a back-test has %s paths for each forecast. Leave the option out.", Backtest.DRAWS);
    }
    BacktestRun run =
        BacktestRun.of(
            jobOptions.source(), diagonals.stream().distinct().sorted().toList(), this::warn);
    print(run.summary());
    if (export != null) {
      write(export, csv(run.test().scores()), StandardOpenOption.CREATE_NEW);
    }
    Path page =
        report != null
            ? report
            : Path.of(run.job().name().replaceAll("[^\\w-]", "_") + "-backtest.html");
    if (Files.isRegularFile(page) && !isBacktest(page)) {
      throw Place.of(page.toString())
          .error("this file is not a back-test, and was left alone. Name another with --report.");
    }
    write(page, run.page());
    return 0;
  }

  private static void requireEnding(String option, @Nullable Path file, String ending) {
    if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(ending)) {
      throw Place.of(option).error("%s must end in %s.", Words.quote(file.toString()), ending);
    }
  }

  private static InputException exists(Path file) {
    return Place.of(file.toString())
        .error("this file exists, and was left alone. Name another, or delete it.");
  }

  private static boolean isBacktest(Path page) throws IOException {
    try (InputStream stream = Files.newInputStream(page)) {
      return new String(stream.readNBytes(4096), StandardCharsets.UTF_8)
          .contains(": Back-test</title>");
    }
  }

  private String csv(List<Score> scores) throws IOException {
    var text = new StringWriter().append('\uFEFF');
    var sink = new CsvSink(text, COLUMNS, /* verbatim= */ false);
    for (Score score : scores) {
      List<@Nullable Object> row =
          new ArrayList<>(
              List.of(
                  score.unit(),
                  score.diagonals(),
                  score.model(),
                  score.outcome(),
                  score.mean(),
                  score.lower(),
                  score.upper(),
                  score.percentile(),
                  score.crps()));
      row.add(Double.isNaN(score.premium()) ? null : score.premium());
      sink.add(row);
    }
    sink.finish();
    return text.toString();
  }

  private void write(Path file, String text, OpenOption... options) {
    try {
      Files.writeString(file, text, options);
    } catch (FileAlreadyExistsException e) {
      throw exists(file);
    } catch (IOException e) {
      throw Place.of(file.toString())
          .error("this cannot be written (%s). Name another.", e.getClass().getSimpleName());
    }
    print("Wrote " + Words.printable(file.toString()));
  }
}
