package dev.riskload.job;

import dev.riskload.input.Location;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;

/**
 * A job once it is parsed: all its keys are known, and no file but its own has been opened.
 *
 * @param file the job file, to which the job's paths are relative
 * @param looksBack whether the valuation date is known to be earlier than the data were made for
 */
public record Specification(
    Location file,
    String name,
    LocalDate valuationDate,
    boolean looksBack,
    Keys keys,
    YamlValue root) {
  public static final Key<String> NAME = Key.of("name", Specification::name);
  public static final Key<LocalDate> DATE = Key.of("valuation_date", Setting::date);

  /** In bytes, of which a character takes up to three once it is escaped or encoded. */
  private static final int LONGEST_FOLDER_NAME = 250;

  public static Specification parse(JobSource source, String text, Keys keys) {
    YamlValue root = Yaml.parseFile(text, source.file().toString());
    if (root.isEmpty()) {
      throw root.error("is empty. Give it a `risks` section.");
    }
    return of(source.file(), root, source.assignments(), source.looksBack(), keys);
  }

  private static Specification of(
      Location file,
      YamlValue written,
      List<Assignment> assignments,
      boolean looksBack,
      Keys keys) {
    YamlValue root = written;
    for (Assignment assignment : assignments) {
      root = assignment.applyTo(root);
    }
    var job = new Setting(root, new Defaults(new Notes()));
    keys.check(job);
    String name = job.get(NAME.orElse(file.fileName().replaceFirst("(?<=.)\\.[^.]*$", "")));
    LocalDate date = job.get(DATE.orElse(LocalDate.now(ZoneOffset.UTC)));
    YamlValue own = Objects.requireNonNull(written.entries()).get(DATE.name());
    String ownDate = own == null ? "" : Objects.toString(own.text(), "");
    boolean movedBack =
        ownDate.matches("\\d{4}-\\d\\d-\\d\\d") && ownDate.compareTo(date.toString()) > 0;
    return new Specification(file, name, date, looksBack || movedBack, keys, root);
  }

  public Specification with(List<Assignment> assignments) {
    return of(file, root, assignments, looksBack, keys);
  }

  /** The whole job, for one reading of it. */
  public Setting open(Notes notes) {
    var job = new Setting(root, new Defaults(notes));
    job.at(NAME.orElse(name));
    job.at(DATE.orElse(valuationDate));
    return job;
  }

  /** With the defaults that a reading has taken, which is all that a repeat of the run has. */
  public Specification resolvedBy(Setting reading) {
    return new Specification(file, name, valuationDate, looksBack, keys, reading.resolved());
  }

  private static String name(Setting name) {
    String text = name.requireName(name.text());
    int bytes = text.chars().map(c -> c < 128 && Character.isLetterOrDigit(c) ? 1 : 3).sum();
    if (bytes > LONGEST_FOLDER_NAME) {
      throw name.error("is too long to name a folder. Shorten it.");
    }
    return text;
  }
}
