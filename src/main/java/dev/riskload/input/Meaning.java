package dev.riskload.input;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the words of a heading, a title or a label say, in English. */
public enum Meaning {
  ORIGIN(
      "origin|accident\\w*|acc|ay|aq|uy|uw|uwy|yoa|underwriting|cohort|occurrence|dol|date of (loss|service)"
          + "|(loss|policy|report|incurred|service|event) (date|year|quarter|month|period)"),
  UNDERWRITING("uy|uw|uwy|yoa|py|underwriting|policy|treaty|year of account|inception"),
  DEVELOPMENT(
      "dev\\w*|lag|(?<!(driver|claimant|vehicle|insured) )age|delay|maturity|dy|dq|calendar|cy|date (paid|of payment)|as (at|of)"
          + "|(payments?|paid|pay|transaction|trans|e?valuation|eval|booking|settlement) (date|year|quarter|month|period)"),
  PAID("(cum|incr?)?paid\\w*|payments?"),
  INCURRED("(cum)?incur\\w*|reported|ultimates?|case|outstanding"),
  PREMIUM("prem\\w*|exposures?|[gn][ew]p|ep"),
  AMOUNT("loss|losses|amounts?|amt|values?|claims|size|cost|severity|outcome|damage|total"),
  CUMULATIVE("cum\\w*|to date|itd|ptd"),
  INCREMENTAL("incr|increments?|incremental|non cumulative"),
  WEIGHT(
      "((?!exceed|cum|default|attach|exhaust|risk)\\w+ )?(prob|probability|probabilities|likelihood|weights?|wt|pmf)",
      true),
  IDENTIFIER(
      "(.* )?(id|no|nr|num|number|ref|reference|key|code|claim|policy|index|rownames)", true),
  DATE("date|dates|datetime|timestamp|dol|day|datum|as (at|of)"),
  /** Of a date that may well lie ahead, or that follows the event itself. */
  LATER_DATE(
      "expir\\w*|matur\\w*|renew\\w*|due|end|until|settle\\w*|clos\\w*|report\\w*|paid|pay\\w*|updated?|extract\\w*"),
  YEARS("years?|yrs?|annual|yearly|ay|uy|uwy|dy|yoa|fy"),
  HALF_YEARS("half|semester|halves|hy"),
  QUARTERS("quarters?|quarterly|qtrs?|aq|dq"),
  MONTHS("months?|monthly|mths?|mos?"),
  DAYS("days"),
  PERCENT("%|percent|per cent|percentage|pct"),
  BASIS_POINTS("bps?|basis points"),
  CURRENCY("currency|ccy|curr");

  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "[^\\p{L}\\d%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})|(?=%)|(?<=%)");

  private final Pattern pattern;

  Meaning(String words) {
    this(words, false);
  }

  Meaning(String words, boolean whole) {
    pattern =
        Pattern.compile(whole ? "^(?:" + words + ")(?: %)?$" : "(?<!\\S)(?:" + words + ")(?!\\S)");
  }

  public boolean isIn(String text) {
    return pattern.matcher(words(text)).find();
  }

  /** In lower case, with one space between words: CumPaid_12 is "cum paid 12". */
  public static String words(String text) {
    return WORD_BREAK
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining(" "))
        .toLowerCase(Locale.ROOT);
  }
}
