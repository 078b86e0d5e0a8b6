package dev.riskload.cli;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.output.store.StoredResults;
import dev.riskload.output.store.StoredRun;
import dev.riskload.run.Runner;
import dev.riskload.run.Verification;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code riskload verify}. */
@Command(
    name = "verify",
    description = "Repeat a stored run, and confirm its figures or say what changed.")
final class VerifyCommand extends Subcommand {
  @Mixin RunChoice choice = new RunChoice();
  @Mixin MasterOption master = new MasterOption();

  @Override
  int execute() throws IOException {
    try (Runner runner = runner(master.url)) {
      var verification = new Verification(runner, chosen(), line -> print(Words.printable(line)));
      return verification.succeeds(StoredResults.open(choice.output.location())) ? 0 : 1;
    }
  }

  private StoredRun chosen() throws IOException {
    List<StoredRun> runs = choice.one();
    if (runs.size() > 1) {
      List<String> jobs = runs.stream().map(run -> run.partition().job()).toList();
      throw Place.of(choice.output.folder)
          .error("there are several jobs here. Name one with --job: %s.", jobs);
    }
    return runs.get(0);
  }
}
