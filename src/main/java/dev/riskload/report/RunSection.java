package dev.riskload.report;

import dev.riskload.job.Job;
import dev.riskload.report.Section.Fact;
import dev.riskload.valuation.Run;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What is needed to identify the run and to repeat it. */
final class RunSection {
  private RunSection() {}

  static Section of(Job job, Run run) {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Run", run.id()));
    facts.add(new Fact("Started", run.started().truncatedTo(ChronoUnit.SECONDS).toString()));
    facts.add(new Fact("riskload", run.productVersion()));
    if (isSimulated(run)) {
      facts.add(new Fact("Paths", Amounts.fixed((double) job.paths(), 0)));
      facts.add(new Fact("Seed", String.valueOf(job.seed())));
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

  static String basis(Job job, Run run) {
    return isSimulated(run)
        ? Amounts.fixed((double) job.paths(), 0) + " paths, seed " + job.seed()
        : "valued without simulation";
  }

  private static boolean isSimulated(Run run) {
    return !run.platform().kernel().equals(Run.Platform.NONE.kernel());
  }
}
