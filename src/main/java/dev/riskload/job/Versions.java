package dev.riskload.job;

import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Knows the columns that tell versions of one amount apart, which must never be added up. */
final class Versions {
  /** Within each list, any two stand for different versions. The first is the likeliest choice. */
  private static final List<List<Pattern>> FAMILIES =
      List.of(
          patterns(
              "(cum)?paid\\w*|payments?",
              "(cum)?incur\\w*|reported",
              "ultimates?",
              "case|outstanding|reserves?|os|ibnr",
              "premiums?|exposures?",
              "counts?"),
          patterns("gross", "net", "ground ?up", "ceded"),
          patterns("cum\\w*", "incr\\w*"),
          patterns("actuals?", "expected|budget|plan|forecast"),
          patterns("sampled?|numerical", "analytical"),
          patterns("aep", "oep"));

  /** Codes say too little, unless a column has nothing else. */
  private static final List<List<Pattern>> CODES =
      List.of(
          patterns("^(pd?|pay|pmt)$", "^(i|inc|rep|rptd?)$", "^(o|os|o s|r|res|rsv)$"),
          patterns("^(g|gr|grs)$", "^(n|nt|rl)$", "^(c|ced)$", "^gul?$"));

  /** Those of Oasis and other catastrophe models. */
  private static final Pattern MODEL_OUTPUT =
      Pattern.compile(
          "sample ?type|catalog(ue)? ?type( ?code)?|ep ?(calc|type)|(financial |loss )?persp\\w*( code)?");

  /** These may also just number the rows, so they count only where rows share a cell. */
  private static final Pattern REPEAT =
      Pattern.compile(
          "quantile|percentile|sidx|sample ?id|version|snapshot( date)?|as (at|of)( date)?|(e?valuation|eval|extract) date");

  private static final int MOST_VALUES = 50;

  private Versions() {}

  /** Whether the column's name says so. */
  static boolean byName(Table table, int column, Set<String> values, boolean shareCells) {
    String name = Meaning.words(table.header().text(column));
    return MODEL_OUTPUT.matcher(name).matches()
        || (shareCells && REPEAT.matcher(name).matches())
        || isKtoolsType(table, column, values);
  }

  /** Whether its values do, as Paid and Incurred or Gross and Net. */
  static boolean byValues(Set<String> values) {
    return family(values).isPresent();
  }

  /** The value that a job most likely wants, if one stands out. */
  static Optional<String> likeliest(Table table, int column, Set<String> values) {
    if (isKtoolsType(table, column, values)
        || Meaning.words(table.name(column)).equals("sample type")) {
      return Optional.of("2");
    }
    if (values.contains("STC")) {
      return Optional.of("STC");
    }
    List<String> first =
        family(values).stream()
            .flatMap(family -> values.stream().filter(value -> member(family, value) == 0))
            .toList();
    return first.size() == 1 ? Optional.of(first.get(0)) : Optional.empty();
  }

  /** 1 is the analytical mean, and 2 the mean of the samples. */
  private static boolean isKtoolsType(Table table, int column, Set<String> values) {
    return Meaning.words(table.header().text(column)).matches("(summary |mean )?type")
        && Set.of("1", "2").containsAll(values)
        && table.header().cells().stream()
            .anyMatch(name -> Meaning.words(name).matches("summary id|period no|event id"));
  }

  private static Optional<List<Pattern>> family(Set<String> values) {
    if (values.size() > MOST_VALUES) {
      return Optional.empty();
    }
    for (List<Pattern> family : FAMILIES) {
      List<Integer> members =
          values.stream()
              .map(value -> member(family, value))
              .filter(member -> member >= 0)
              .toList();
      if (Set.copyOf(members).size() > 1 && 3 * members.size() >= values.size()) {
        return Optional.of(family);
      }
    }
    return CODES.stream()
        .filter(
            codes ->
                values.stream().anyMatch(value -> member(codes, value) == 0)
                    && values.stream().allMatch(value -> member(codes, value) >= 0)
                    && values.stream().map(value -> member(codes, value)).distinct().count() > 1)
        .findFirst();
  }

  /** The last that matches, so that "paid count" is a count; or -1. */
  private static int member(List<Pattern> family, String value) {
    String words = Meaning.words(value);
    return IntStream.range(0, family.size())
        .filter(i -> family.get(i).matcher(words).find())
        .max()
        .orElse(-1);
  }

  private static List<Pattern> patterns(String... words) {
    return Stream.of(words).map(each -> Pattern.compile("\\b(" + each + ")\\b")).toList();
  }
}
