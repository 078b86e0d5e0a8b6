package dev.riskload.run;

import dev.riskload.input.Words;
import dev.riskload.output.report.HtmlPage;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.Section.Fact;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The HTML report of a run: the sections of its studies, and those of the run as a whole. */
public final class Report {
  /** The order of the page. Any other section comes after these, and before the assumptions. */
  private static final List<String> FIRST =
      List.of(
          "headline",
          "warnings",
          "segments",
          "fair-values",
          "reserves",
          "distributions",
          "allocation",
          "diversification",
          "runoff",
          "change",
          "development",
          "history",
          "stresses",
          "ifrs17",
          "solvency2");

  private Report() {}

  public static String of(RunRecord run) {
    Section warnings = Section.of("warnings", "Warnings", "");
    warnings.warnings().addAll(run.results().warnings());
    List<Section> sections = new ArrayList<>(List.of(warnings));
    run.job().studies().forEach(study -> sections.addAll(study.sections(run.results())));
    sections.add(AssumptionSection.of(run.job().basis(), run.results()));
    sections.add(record(run));
    sections.sort(
        Comparator.comparingInt(
            s -> FIRST.contains(s.id()) ? FIRST.indexOf(s.id()) : FIRST.size()));
    String simulated = run.paths() + " paths, seed " + run.simulation().seed();
    Map<String, String> fields = new HashMap<>();
    fields.put("kind", "Valuation report");
    fields.put("job", run.job().name());
    fields.put("date", run.job().valuationDate().toString());
    String currency = run.results().inCurrency();
    fields.put(
        "basis",
        (run.isSimulated() ? simulated : "valued without simulation")
            + (currency.isEmpty() ? "" : " · amounts " + currency));
    fields.put("run", run.id());
    fields.put("version", run.productVersion());
    return HtmlPage.of(fields, sections);
  }

  /** What is needed to identify the run and to repeat it. */
  private static Section record(RunRecord run) {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Run", run.id()));
    facts.add(new Fact("Started", run.started().truncatedTo(ChronoUnit.SECONDS).toString()));
    facts.add(new Fact("riskload", run.productVersion()));
    if (run.isSimulated()) {
      facts.add(new Fact("Paths", run.paths()));
      facts.add(new Fact("Seed", String.valueOf(run.simulation().seed())));
      facts.add(new Fact("Sampler", Words.key(run.simulation().sampler())));
      run.simulation().target().ifPresent(t -> facts.add(new Fact("Target error", t.toString())));
      facts.add(new Fact("Spark", run.platform().sparkVersion()));
      facts.add(new Fact("Cores", String.valueOf(run.platform().cores())));
    }
    Section section = Section.of("run", "Record of the run", "");
    section.facts().add(new Section.Facts("Identity", facts));
    if (!run.checksums().isEmpty()) {
      section.listings().add(new Section.Listing("Inputs, with their SHA-256", run.checksums()));
    }
    String job = run.job().resolved();
    section.listings().add(new Section.Listing("The job, with options and defaults applied", job));
    return section;
  }
}
