package dev.riskload.run;

import dev.riskload.valuation.Effort;
import dev.riskload.valuation.Study;
import java.util.Comparator;
import java.util.stream.Collectors;

/** The headline results of a run, for the terminal. */
public final class Summary {
  private Summary() {}

  public static String of(RunRecord run) {
    Job job = run.job();
    String outcome =
        run.results().effort().stop() == Effort.Stop.TARGET_ERROR
            ? ", which reached"
            : ", the limit, which missed";
    String effort =
        run.paths()
            + " paths"
            + run.simulation()
                .target()
                .map(target -> outcome + " the target error of " + target)
                .orElse("");
    String title =
        run.isSimulated()
            ? JobDescription.title(job, effort)
            : job.name() + " at " + job.valuationDate() + ": valued without simulation";
    return job.studies().stream()
        .sorted(Comparator.comparing(Study::revalues))
        .map(study -> study.summary(run.results()))
        .collect(Collectors.joining("", title + "\n", ""));
  }
}
