package dev.riskload.cli;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.store.BusyException;
import dev.riskload.store.Comparison;
import dev.riskload.store.PublishedFigures;
import dev.riskload.store.StoredResults;
import dev.riskload.store.StoredRun;
import dev.riskload.valuation.EarlierValuation;
import dev.riskload.valuation.Run;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code riskload verify}. */
@Command(
    name = "verify",
    description = "Repeat a stored run, and confirm the same bits or say what changed.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class VerifyCommand implements Callable<Integer> {
  private static final int NOT_CONFIRMED = 1;

  @Spec CommandSpec spec;
  @ParentCommand Commands parent;
  @Mixin RunChoice choice;
  @Mixin MasterOption master;

  @Override
  public Integer call() throws IOException {
    Logging.configure(parent.verbose);
    try (var valuer = new Valuer(master.url, spec.commandLine().getErr())) {
      StoredRun stored = chosen();
      print(
          "Run %s of %s%s"
              .formatted(
                  stored.id(), stored.partition(), stored.isSuperseded() ? ", superseded" : ""));
      List<String> changed = stored.changedInputs();
      if (!changed.isEmpty()) {
        return inputsDiffer(changed);
      }
      PendingRun pending = PendingRun.of(stored.source()::read);
      List<String> added = stored.addedInputs(pending.job());
      if (!added.isEmpty()) {
        return inputsDiffer(added);
      }
      Optional<EarlierValuation> earlier;
      try {
        earlier = comparedWith(stored);
      } catch (InputException fault) {
        return inputsDiffer(List.of("its analysis of change: " + fault.getMessage()));
      }
      Valuer.Valued repeat = valuer.value(pending, earlier);
      return report(
          stored,
          Comparison.of(
              stored, pending.job(), repeat.results(), pending.valuation().export(), repeat.run()));
    }
  }

  private Optional<EarlierValuation> comparedWith(StoredRun stored) throws IOException {
    String id = PublishedFigures.comparedRun(stored).orElse(null);
    return id == null
        ? Optional.empty()
        : Optional.of(
            JobHistory.rebuild(
                StoredResults.open(choice.output.location())
                    .run(id)
                    .orElseThrow(
                        () -> Place.of("run " + id).error("this is no longer in the folder."))));
  }

  private StoredRun chosen() throws IOException {
    List<StoredRun> runs = choice.one();
    if (runs.size() > 1) {
      throw Place.of(choice.output.folder)
          .error(
              "there are several jobs here. Name one with --job: "
                  + Words.list(runs.stream().map(run -> run.partition().job()).toList())
                  + ".");
    }
    StoredRun run = runs.get(0);
    if (run.isBeingReplaced()) {
      throw new BusyException(
          run.partition()
              + " is being replaced, or a run died while replacing it. Verify it after the next `run` in this folder.");
    }
    return run;
  }

  private int inputsDiffer(List<String> changes) {
    changes.forEach(change -> print("  " + change));
    print("Not verified: the inputs are not those of the run. Restore them to repeat it.");
    return NOT_CONFIRMED;
  }

  private int report(StoredRun stored, Comparison comparison) {
    int inputs = stored.inputs().size();
    if (inputs > 0) {
      print("  inputs: " + count(inputs, "file") + ", unchanged");
    }
    comparison
        .same()
        .forEach((table, rows) -> print("  " + table + ": " + count(rows, "row") + ", the same"));
    comparison.skipped().forEach(table -> print("  " + table + ": not compared"));
    comparison.differences().forEach(difference -> print("  " + difference));
    if (comparison.differences().isEmpty() && !comparison.same().isEmpty()) {
      print("Verified: the same bits in " + count(comparison.same().size(), "table") + ".");
      return 0;
    }
    print(
        comparison.differences().isEmpty()
            ? "Not verified: the run has no tables to compare."
            : "Not verified: the inputs are the same, but the tables are not. " + versions(stored));
    return NOT_CONFIRMED;
  }

  private static String versions(StoredRun stored) {
    String release =
        stored.productVersion().equals(Bundled.version())
            ? "Both runs are by riskload " + Bundled.version() + "."
            : "The run was by riskload %s, and this is %s."
                .formatted(stored.productVersion(), Bundled.version());
    return release
        + stored
            .javaRuntime()
            .filter(runtime -> !runtime.equals(Run.javaRuntime()))
            .map(
                runtime ->
                    " It ran on Java %s, and this is %s.".formatted(runtime, Run.javaRuntime()))
            .orElse("");
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private void print(String line) {
    spec.commandLine().getOut().println(Words.printable(line));
    spec.commandLine().getOut().flush();
  }
}
