package dev.riskload.report;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.riskload.job.Job;
import dev.riskload.numeric.Digests;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The results of a run as one HTML page, which needs no other file and makes no request. */
public final class HtmlReport {
  private static final String FOLDER = "/dev/riskload/report/";

  /** The version is that of the dependency in pom.xml. */
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  private HtmlReport() {}

  /**
   * Renders the page.
   *
   * @param history the job's stored valuations, in any order; one at the job's own date is ignored
   */
  public static String of(Job job, Results results, Run run, List<PastValuation> history) {
    List<PastValuation> timeline = HistorySection.timeline(job.valuationDate(), results, history);
    List<Section> sections =
        Stream.of(
                HeadlineSection.of(job, results),
                warnings(results),
                FairValueSection.of(results),
                DistributionSection.of(results),
                AllocationSection.of(results),
                DiversificationSection.of(results),
                RunoffSection.of(job, results),
                ChangeSection.of(job.valuationDate(), results, timeline),
                HistorySection.of(job.valuationDate(), timeline),
                StressSection.of(results),
                RegulatorySections.ifrs17(job, results),
                RegulatorySections.solvency2(job, results),
                CoverSection.of(results),
                ExceedanceSection.of(results),
                ReviewSection.of(results),
                AssumptionSection.of(job, results),
                RunSection.of(job, results, run))
            .filter(Section::hasContents)
            .toList();
    String library = resource(ECHARTS);
    String script = resource(FOLDER + "report.js");
    Map<String, Object> page =
        Map.of(
            "job", job.name(),
            "date", job.valuationDate().toString(),
            "basis", RunSection.basis(job, results, run),
            "run", run,
            "sections", sections,
            "css", resource(FOLDER + "report.css"),
            "library", library,
            "libraryHash", hash(library),
            "script", script,
            "scriptHash", hash(script));
    var html = new StringWriter(2 * library.length());
    new DefaultMustacheFactory()
        .compile(new StringReader(resource(FOLDER + "report.mustache")), "report")
        .execute(html, page);
    return html.toString();
  }

  private static Section warnings(Results results) {
    Section section = Section.of("warnings", "Warnings", "");
    section.warnings().addAll(results.warnings());
    return section;
  }

  /** The page's security policy lets only the scripts with these hashes run. */
  private static String hash(String script) {
    return Base64.getEncoder()
        .encodeToString(Digests.sha256().digest(script.getBytes(StandardCharsets.UTF_8)));
  }

  private static String resource(String name) {
    try (InputStream stream =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
