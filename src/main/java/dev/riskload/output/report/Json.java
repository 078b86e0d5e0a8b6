package dev.riskload.output.report;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Maps, lists, text and numbers as JSON, without a data binder's start-up time. */
public final class Json {
  private Json() {}

  public static String of(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? number.toString() : "null";
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Json::of).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Map<?, ?> fields) {
      var json = new StringJoiner(",", "{", "}");
      // Sorted, so that the same results give the same page.
      new TreeMap<Object, Object>(fields)
          .forEach((key, item) -> json.add(of(key) + ":" + of(item)));
      return json.toString();
    }
    var json = new StringBuilder("\"");
    for (char next : value.toString().toCharArray()) {
      boolean special = next < ' ' || next == '"' || next == '\\';
      json.append(special ? "\\u" + HexFormat.of().toHexDigits(next) : String.valueOf(next));
    }
    return json.append('"').toString();
  }
}
