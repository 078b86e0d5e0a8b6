package dev.riskload.run;

import dev.riskload.input.InputException;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.job.JobSource;
import dev.riskload.output.store.ResultStore;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One job at each of a range of dates, oldest first. It stops at the first failure. */
public record Backfill(
    Runner runner, Function<LocalDate, JobSource> source, List<LocalDate> dates, Place blamed) {
  private static final int FAULTS_SHOWN = 10;

  /** The jobs are dropped again, so that memory does not grow with the number of dates. */
  private void validate() {
    runner.notice("Checking the inputs of " + describe(dates));
    Map<String, List<LocalDate>> faults = new LinkedHashMap<>();
    for (LocalDate date : dates) {
      try {
        runner.prepare(source.apply(date), false);
      } catch (InputException e) {
        faults.computeIfAbsent(e.getMessage(), message -> new ArrayList<>()).add(date);
      }
    }
    if (!faults.isEmpty()) {
      int bad = faults.values().stream().mapToInt(List::size).sum();
      String shown =
          faults.entrySet().stream()
              .limit(FAULTS_SHOWN)
              .map(fault -> "\nFor " + describe(fault.getValue()) + ": " + fault.getKey())
              .collect(Collectors.joining("", "", faults.size() > FAULTS_SHOWN ? "\n..." : ""));
      throw blamed.error(
          "%s of the %s dates cannot be valued, so none was run.%s", bad, dates.size(), shown);
    }
  }

  /** Checks every date before it runs any. */
  public void run(Location folder, Duration patience, Consumer<Runner.Published> published)
      throws IOException {
    validate();
    ResultStore store = ResultStore.open(folder, runner::notice);
    int done = 0;
    try {
      for (LocalDate date : dates) {
        runner.notice("Valuing %s (%d of %d)".formatted(date, done + 1, dates.size()));
        published.accept(runner.publish(runner.prepare(source.apply(date), true), store, patience));
        done++;
      }
    } finally {
      runner.notice("Published " + describe(dates.subList(0, done)) + ".");
      if (done < dates.size()) {
        runner.notice(
            "Not published: %s. Mend the fault below, and go on with --from %s."
                .formatted(describe(dates.subList(done, dates.size())), dates.get(done)));
      }
    }
  }

  private static String describe(List<LocalDate> some) {
    return switch (some.size()) {
      case 0 -> "no dates";
      case 1 -> some.get(0).toString();
      default ->
          "%d dates, %s to %s".formatted(some.size(), some.get(0), some.get(some.size() - 1));
    };
  }
}
