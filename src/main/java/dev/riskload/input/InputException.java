package dev.riskload.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Something that the user must mend. The message says where, what, and what to do. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private String[] suggestion = {};

  private final String reason;

  InputException(String place, String reason) {
    super(place + ": " + reason);
    this.reason = reason;
  }

  /** The first sentence after its place, for where the remedy does not apply. */
  public String reason() {
    return reason.split("(?<=\\.) ", 2)[0];
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The likeliest remedy, for {@code init} to try: keys beside {@code file}, and then a value. */
  public InputException suggesting(String... keysAndValue) {
    suggestion = keysAndValue.clone();
    return this;
  }

  /** Suggests, of some values and their titles, the only one whose title speaks of payments. */
  public InputException suggestingPaid(String key, Map<String, String> titles) {
    List<String> paid = new ArrayList<>(titles.keySet());
    paid.removeIf(value -> !Meaning.PAID.isIn(titles.getOrDefault(value, "")));
    return paid.size() == 1 ? suggesting(key, paid.get(0)) : this;
  }

  /** Empty if there is none. */
  public List<String> suggestion() {
    return List.of(suggestion);
  }
}
