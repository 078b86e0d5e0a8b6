package dev.riskload.output.store;

import dev.riskload.input.Words;
import dev.riskload.numeric.Digests;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A job and a valuation date: what one run replaces. */
public record Partition(String job, LocalDate date) {
  private static final String JOB = "job=";
  private static final String DATE = "valuation_date=";
  private static final Pattern SPECIAL = Pattern.compile("[\\p{ASCII}&&[^\\w.-]]");
  private static final Pattern ESCAPED = Pattern.compile("%([0-7]\\p{XDigit})");

  /** The partitions that have a folder in a table's folder, in order. */
  static List<Partition> in(Volume volume, String table) throws IOException {
    List<Partition> found = new ArrayList<>();
    for (String job : volume.list(table)) {
      for (String date : job.startsWith(JOB) ? volume.list(table + "/" + job) : List.<String>of()) {
        parse(job, date).ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparing(Partition::job).thenComparing(Partition::date));
    return found;
  }

  /** The last of each job, from partitions in order. */
  public static List<Partition> latest(List<Partition> partitions) {
    Map<String, Partition> byJob = new LinkedHashMap<>();
    partitions.forEach(partition -> byJob.put(partition.job, partition));
    return List.copyOf(byJob.values());
  }

  private static Optional<Partition> parse(String job, String date) {
    if (!date.startsWith(DATE)) {
      return Optional.empty();
    }
    String name = ESCAPED.matcher(job.substring(JOB.length())).replaceAll(Partition::unescaped);
    try {
      return Optional.of(new Partition(name, LocalDate.parse(date.substring(DATE.length()))));
    } catch (DateTimeParseException notOurs) {
      return Optional.empty();
    }
  }

  private static String unescaped(MatchResult escape) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  /** Its folder in a table, with Hive's escaping, which Spark and DuckDB both undo. */
  String folder(String table) {
    String escaped =
        SPECIAL.matcher(job).replaceAll(match -> "%%%02X".formatted((int) match.group().charAt(0)));
    return table + "/" + JOB + escaped + "/" + DATE + date;
  }

  /** A short file name for it. Case is ignored, as some file systems ignore it. */
  String key() {
    byte[] name = job.toLowerCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8);
    return date + "-" + HexFormat.of().formatHex(Digests.sha256().digest(name), 0, 8);
  }

  @Override
  public String toString() {
    return Words.printable(job) + " at " + date;
  }
}
