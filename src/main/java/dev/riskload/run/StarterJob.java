package dev.riskload.run;

import dev.riskload.basis.Basis;
import dev.riskload.basis.Loader;
import dev.riskload.input.InputException;
import dev.riskload.input.Location;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Assignment;
import dev.riskload.job.JobFiles;
import dev.riskload.job.JobSource;
import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.job.Specification;
import dev.riskload.job.Tables;
import dev.riskload.model.HoldOut;
import dev.riskload.model.Projection;
import dev.riskload.model.Runoff;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A commented job for a table, which has been loaded and so is known to pass {@code check}.
 *
 * @param inferences what was made of the table
 */
public record StarterJob(String text, List<String> inferences, List<String> warnings) {
  private static final int MOST_ATTEMPTS = 10;
  private static final Key<Setting> RISKS = Key.any("risks");

  /** What the readers infer, and a job had better state. */
  private static final List<String> STATED =
      List.of("origin", "development", "value", "cumulative", "year_end");

  private static final List<String> DYNAMIC =
      List.of(
          "estimate: {method: chain_ladder}  # or your own; with none, the dynamic model's",
          "uncertainty: dynamic              # or mack; `riskload backtest` compares them",
          "fallback: mack");

  /** {@code given} are keys to put beside {@code file}. */
  public static StarterJob of(Location file, Path target, List<Assignment> given) {
    var starter = new Starter(file, target);
    var format = new Draft("", "");
    given.forEach(format::set);
    Table table = starter.table(format);
    Draft draft =
        new Layouts(table)
            .recognise()
            .orElseThrow(
                () ->
                    file.error(
                        "init does not know this file. Its columns, %s, are not those of a triangle, a listing, a catastrophe table, a sample, prices, a curve, quotes or correlations. Write the job by hand, from docs/risks.md.",
                        table.columns().mapToObj(table::name).map(Words::quote).toList()));
    draft.adopt(format);
    return starter.complete(draft);
  }

  private record Starter(Location file, Path target) {
    /** Read as far as the keys for its format allow. */
    Table table(Draft format) {
      while (true) {
        var notes = new Notes();

        String text =
            format.tableKeys().stream()
                .map(line -> "  " + line + "\n")
                .collect(
                    Collectors.joining(
                        "",
                        RISKS.name() + ":\n  file: " + Draft.scalar(file.relativeTo(target)) + "\n",
                        ""));
        Specification job = Specification.parse(source(text), text, RISKS);
        try {
          return new Tables(job, new JobFiles(), notes)
              .read(job.open(notes).get(RISKS), Layouts.USUAL_NAMES);
        } catch (InputException refusal) {
          if (!format.take(refusal.suggestion())) {
            throw file.error("init cannot read this file. %s", reason(refusal));
          }
        }
      }
    }

    /** Loads the draft, takes the remedies that its refusals suggest, and dates it by its data. */
    StarterJob complete(Draft draft) {
      LocalDate today = LocalDate.now(ZoneOffset.UTC);
      // At first so late that no row is left out.
      LocalDate date = LocalDate.of(today.getYear() + 1, 12, 31);
      boolean dated = false;
      for (int attempt = 1; ; attempt++) {
        var notes = new Notes();
        InputException refusal = null;
        try {
          state(
              JobLoader.STANDARD.assumptions(
                  source(draft.text(file.relativeTo(target), date, List.of())),
                  new JobFiles(),
                  notes),
              draft);
        } catch (InputException e) {
          refusal = e;
        }
        if (refusal != null && draft.take(refusal.suggestion()) && attempt < MOST_ATTEMPTS) {
          continue;
        }
        if (!dated) {
          date = notes.dataDate(today).orElse(today);
          dated = true;
        } else if (refusal != null) {
          throw file.error(
              "init does not know enough of this file, and wrote no job. It seems to be %s. %s",
              draft.kind(), reason(refusal));
        } else {
          return finish(draft, date, today, notes);
        }
      }
    }

    private StarterJob finish(Draft draft, LocalDate date, LocalDate today, Notes notes) {
      List<String> inferences = new ArrayList<>(List.of("The file is " + draft.kind() + "."));
      notes.accounts().stream()
          .flatMap(account -> account.remarks().stream())
          .distinct()
          .forEach(inferences::add);
      inferences.add(
          notes.dataDate(today).isPresent()
              ? "The job is dated " + date + ", to which the data run."
              : "The data have no date, so the job has today's.");
      if (draft.hasReserve()) {
        inferences.add(chooseUncertainty(draft, date, notes));
      }
      String text = draft.text(file.relativeTo(target), date, inferences);
      if (!draft.tableKeys().isEmpty()) {
        inferences.add(
            "It is read with " + Words.printable(String.join("; ", draft.tableKeys())) + ".");
      }
      List<String> warnings = new ArrayList<>(notes.warnings());
      if (date.isAfter(today)) {
        warnings.add(
            "by their labels the data run to "
                + date
                + ", which is still to come. Correct the job's `valuation_date`.");
      }
      if (text.contains("year_end: 06-30")) {
        warnings.add(
            "fiscal years are taken to end on 30 June. If they do not, correct `year_end` and `valuation_date`.");
      }
      return new StarterJob(text, inferences, warnings);
    }

    /**
     * Takes the dynamic model if it fits with no more warnings than Mack's drew, and says which.
     */
    private String chooseUncertainty(Draft draft, LocalDate date, Notes byMack) {
      var notes = new Notes();
      String reason;
      try {
        draft.uncertainty(DYNAMIC);
        Basis basis =
            JobLoader.STANDARD
                .assumptions(
                    source(draft.text(file.relativeTo(target), date, List.of())),
                    new JobFiles(),
                    notes)
                .basis();
        List<Optional<String>> models =
            basis.book().risks().stream()
                .flatMap(risk -> risk.runoff().flatMap(Runoff::projection).stream())
                .map(Projection::model)
                .toList();
        long others =
            models.stream().filter(model -> !model.equals(Optional.of(HoldOut.DYNAMIC))).count();
        if (others == 0 && notes.warnings().size() == byMack.warnings().size()) {
          draft.uncertainty(DYNAMIC.subList(0, 2));
          return "The reserve is the chain ladder's, and its spread the dynamic model's.";
        }
        if (others > 0 && others < models.size()) {
          return Words.format(
              "The reserves are the chain ladder's. Their spread is the dynamic model's, but Mack's for %s that it cannot fit.",
              Words.count(others, "line"));
        }
        reason =
            others > 0
                ? "the triangle is too short, too long or too sparse for it"
                : "its spread would be too wide to be of use";
      } catch (InputException refusal) {
        reason = "it cannot be matched to this reserve";
      }
      draft.uncertainty(List.of("uncertainty: mack"));
      return "The spread is Mack's, which back-tests too narrow, and not the dynamic model's, since "
          + reason
          + ".";
    }

    private static void state(Loader.Loaded loaded, Draft draft) {
      Setting resolved = loaded.assumptions().terms().open(new Notes());
      for (Setting risk : resolved.entriesOf(RISKS).values()) {
        Map<String, Setting> triangle = risk.entriesOf(Key.any("triangle"));
        STATED.stream()
            .filter(
                key ->
                    triangle.containsKey(key)
                        && !Objects.requireNonNull(triangle.get(key)).is("true"))
            .forEach(key -> draft.with(key, Objects.requireNonNull(triangle.get(key)).text()));
      }
    }

    private JobSource source(String text) {
      return new JobSource(Location.of(target.toString()), Optional.of(text), List.of());
    }

    /** Less the lines of a job that was never written. */
    private String reason(InputException refusal) {
      String job = Pattern.quote(Location.of(target.toString()).toString());
      String cause =
          refusal
              .getMessage()
              .replaceAll(job + ":\\d+: ", "")
              .replaceAll(
                  "\\b(risks\\.\\w+(\\.(triangle|claims|history))?|discount) (?=has|needs|gives)",
                  "Its job ");
      return cause + "\nA key that goes beside `file` can be given to init as --set key=value.";
    }
  }
}
