package dev.riskload.run;

import dev.riskload.basis.Loader;
import dev.riskload.basis.RiskLoader;
import dev.riskload.basis.Simulation;
import dev.riskload.job.JobFiles;
import dev.riskload.job.JobSource;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.Specification;
import dev.riskload.job.Yaml;
import dev.riskload.model.RiskModel;
import dev.riskload.study.change.ChangeStudy;
import dev.riskload.study.dependence.Correlations;
import dev.riskload.study.exceedance.Exceedance;
import dev.riskload.study.export.PathExport;
import dev.riskload.study.ifrs17.Ifrs17;
import dev.riskload.study.inputs.Reconciliation;
import dev.riskload.study.reinsurance.Reinsurance;
import dev.riskload.study.reserves.Reserves;
import dev.riskload.study.review.PortfolioReview;
import dev.riskload.study.runoff.RunoffStudy;
import dev.riskload.study.segments.Segments;
import dev.riskload.study.solvency.Solvency;
import dev.riskload.study.stress.Stresses;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.capital.Capital;
import dev.riskload.valuation.fairvalue.FairValues;
import java.util.List;
import java.util.function.Function;

/** Parses a job and loads its data, given the models and the studies that there are. */
public record JobLoader(List<RiskModel> models, List<Study.Kind> studies) {
  /** A new study is registered here, after any whose rows it needs. */
  public static final JobLoader STANDARD =
      new JobLoader(
          RiskLoader.MODELS,
          List.of(
              FairValues.KIND,
              Reinsurance.KIND,
              Exceedance.KIND,
              Capital.KIND,
              Segments.KIND,
              RunoffStudy.KIND,
              Correlations.KIND,
              PortfolioReview.KIND,
              Stresses.KIND,
              ChangeStudy.KIND,
              Ifrs17.KIND,
              Solvency.KIND,
              PathExport.KIND,
              Reconciliation.KIND,
              Reserves.KIND));

  /** Every key that a job may have. */
  public Keys keys() {
    return Keys.of(
        Specification.NAME,
        Specification.DATE,
        Simulation.KEY,
        new Loader(models, new JobFiles()).keys(),
        Keys.of(studies.stream().map(Study.Kind::keys).toArray(Keys[]::new)));
  }

  public Job load(JobSource source) {
    var files = new JobFiles();
    Loader.Loaded loaded = assumptions(source, files);
    List<Study> read = studies.stream().map(kind -> kind.reader().apply(loaded)).toList();
    return new Job(
        loaded.assumptions(),
        loaded.basis(),
        read,
        loaded.notes().parameters(),
        loaded.notes().warnings(),
        Yaml.format(loaded.job()),
        files.checksums());
  }

  Loader.Loaded assumptions(JobSource source, JobFiles files) {
    return assumptions(source, files, new Notes());
  }

  Loader.Loaded assumptions(JobSource source, JobFiles files, Notes notes) {
    Specification specification = Specification.parse(source, files.text(source, notes), keys());
    return new Loader(models, files).load(specification, notes, Function.identity());
  }
}
