package dev.riskload.input;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the words of a heading, a title or a label say, in English. */
public enum Meaning {
  ORIGIN(
      "origin|accident\\w*|acc|ay|aq|uy|uw|uwy|yoa|underwriting|cohort|occurrence|dol|date of (loss|service)|(loss|policy|report|incurred|service|event) "
          + Meaning.PERIOD),
  UNDERWRITING("uy|uw|uwy|yoa|py|underwriting|policy|treaty|year of account|inception"),
  DEVELOPMENT(
      "dev\\w*|lag|(?<!(driver|claimant|vehicle|insured) )age|delay|maturity|dy|dq|calendar|cy|e?valuation|date (paid|of payment)|as (at|of)"
          + "|(payments?|paid|pay|pmt|transaction|trans|txn|e?valuation|e?val|cal|book\\w*|accounting|acctg?|post\\w*|gl|cheque|check|settlement) "
          + Meaning.PERIOD),
  PAID("(cum|incr?)?paid\\w*|payments?"),
  INCURRED("(cum)?incur\\w*|reported|ultimates?|case|outstanding"),
  PREMIUM("prem\\w*|exposures?|policies|[gn][ew]p|ep"),
  AMOUNT("loss|losses|amounts?|amt|values?|claims|size|cost|severity|outcome|damage|total"),
  CUMULATIVE("cum\\w*|to date|itd|ptd"),
  INCREMENTAL(
      "incr|increments?|incremental|non cumulative|paid (in|during) (the )?(year|period|quarter|month)"),
  WEIGHT(
      "((period|year|scenario|sample|sampling|event|row|annual|sim\\w*|path|importance|occurrence|prob\\w*) )?(prob|probability|probabilities|likelihood|chance|weights?|wt|pmf)",
      true),
  IDENTIFIER(
      "(.* )?(id|no|nr|num|number|ref|reference|key|code|claim|policy|index|rownames)", true),
  DATE("date|dates|dt|datetime|timestamp|dol|day|datum|as (at|of)"),
  /** Of a date that may well lie ahead, or that follows the event itself. */
  LATER_DATE(
      "expir\\w*|rede\\w*|call|terminat\\w*|matur\\w*|renew\\w*|due|end|until|settle\\w*|clos\\w*|report\\w*|paid|pay\\w*|updated?|publish\\w*|created|loaded|extract\\w*"),
  YEARS("years?|yrs?|annual|yearly|ay|uy|uwy|dy|yoa|fy"),
  HALF_YEARS("half|semester|halves|hy"),
  QUARTERS("quarters?|quarterly|qtrs?|aq|dq"),
  MONTHS("months?|monthly|mths?|mos?"),
  DAYS("days"),
  PERCENT("%|percent|per cent|percentage|pct"),
  BASIS_POINTS("bps?|basis points"),
  CURRENCY("currency|ccy|curr");

  private static final String PERIOD = "(date|dt|year|yr|quarter|qtr|month|mth|mon|period|ym)";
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
