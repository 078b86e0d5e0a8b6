package dev.riskload.job;

/** What became of a row of a table. These words are stored in the table {@code inputs}. */
public enum Outcome {
  // A row whose cells fare differently counts under the first of their outcomes.
  USED("used"),
  REFUSED("its line was refused"),
  HEADING("part of the header"),
  NOTE("a note"),
  TOTAL("a total of other rows"),
  OTHER_TABLE("part of another table"),
  NOT_SELECTED("not selected by where"),
  LATER("after the valuation date"),
  EARLIER("before the period used"),
  INTERIM("between period ends"),
  BLANK("no amount"),
  FILLER("filler"),
  PRIOR("prior origins"),
  OTHER_SAMPLE("another kind of sample"),
  UNUSABLE("not usable"),
  NO_RISK("names no risk");

  private final String words;

  Outcome(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
