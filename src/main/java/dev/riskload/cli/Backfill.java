package dev.riskload.cli;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One job at each of a range of dates, oldest first. It stops at the first failure. */
final class Backfill {
  private static final int FAULTS_SHOWN = 10;

  interface Publisher {
    void publish(PendingRun pending) throws IOException;
  }

  private final JobOptions options;
  private final List<LocalDate> dates;
  private final PrintWriter err;

  Backfill(JobOptions options, List<LocalDate> dates, PrintWriter err) {
    options.requireNoDate();
    this.options = options;
    this.dates = dates;
    this.err = err;
  }

  /** The jobs are dropped again, so that memory does not grow with the number of dates. */
  void validate() {
    print("Checking the inputs of " + describe(dates));
    Map<String, List<LocalDate>> faults = new LinkedHashMap<>();
    for (LocalDate date : dates) {
      try {
        PendingRun.of(() -> options.readAt(date));
      } catch (InputException e) {
        faults.computeIfAbsent(e.getMessage(), message -> new ArrayList<>()).add(date);
      }
    }
    if (!faults.isEmpty()) {
      String shown =
          faults.entrySet().stream()
              .limit(FAULTS_SHOWN)
              .map(fault -> "\nFor " + describe(fault.getValue()) + ": " + fault.getKey())
              .collect(Collectors.joining());
      throw Place.of(options.file)
          .error(
              "%d of the %d dates cannot be valued, so none was run.%s%s"
                  .formatted(
                      faults.values().stream().mapToInt(List::size).sum(),
                      dates.size(),
                      shown,
                      faults.size() > FAULTS_SHOWN ? "\n..." : ""));
    }
  }

  void run(Publisher publisher) throws IOException {
    int done = 0;
    try {
      for (LocalDate date : dates) {
        print("Valuing %s (%d of %d)".formatted(date, done + 1, dates.size()));
        PendingRun pending = PendingRun.of(() -> options.readAt(date));
        JobOptions.warn(pending.job().warnings(), err);
        publisher.publish(pending);
        done++;
      }
    } finally {
      account(done);
    }
  }

  private void account(int done) {
    print("Published " + describe(dates.subList(0, done)) + ".");
    if (done < dates.size()) {
      print(
          "Not published: %s. Mend the fault below, and go on with --from %s."
              .formatted(describe(dates.subList(done, dates.size())), dates.get(done)));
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

  private void print(String line) {
    err.println(line);
    err.flush();
  }
}
