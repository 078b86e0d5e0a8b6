package dev.riskload.report;

import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.report.Section.Fact;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What is needed to identify the run and to repeat it. */
final class RunSection {
  private RunSection() {}

  static Section of(Job job, Results results, Run run) {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Run", run.id()));
    facts.add(new Fact("Started", run.started().truncatedTo(ChronoUnit.SECONDS).toString()));
    facts.add(new Fact("riskload", run.productVersion()));
    if (isSimulated(run)) {
      facts.add(new Fact("Paths", paths(results)));
      facts.add(new Fact("Seed", String.valueOf(job.seed())));
      facts.add(new Fact("Sampler", Words.key(job.simulation().sampler())));
      job.simulation()
          .target()
          .ifPresent(target -> facts.add(new Fact("Target error", target.toString())));
      facts.add(new Fact("Spark", run.platform().sparkVersion()));
      facts.add(new Fact("Cores", String.valueOf(run.platform().cores())));
    }
    Section section = Section.of("run", "Record of the run", "");
    section.facts().add(new Section.Facts("Identity", facts));
    var checksums = new StringJoiner("\n");
    job.checksums().forEach((file, sum) -> checksums.add(sum + "  " + file));
    if (checksums.length() > 0) {
      section
          .listings()
          .add(new Section.Listing("Inputs, with their SHA-256", checksums.toString()));
    }
    section
        .listings()
        .add(new Section.Listing("The job, with options and defaults applied", job.resolved()));
    return section;
  }

  static String basis(Job job, Results results, Run run) {
    return isSimulated(run)
        ? paths(results) + " paths, seed " + job.seed()
        : "valued without simulation";
  }

  /** Those that were used: with a target error, the job's number is only a limit. */
  private static String paths(Results results) {
    return Amounts.fixed((double) results.effort().paths(), 0);
  }

  private static boolean isSimulated(Run run) {
    return !run.platform().kernel().equals(Run.Platform.NONE.kernel());
  }
}
