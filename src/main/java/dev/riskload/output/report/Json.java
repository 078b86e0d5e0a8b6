package dev.riskload.output.report;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes a chart's maps, lists, text and numbers as JSON, without a data binder's start-up time.
 */
final class Json {
  private Json() {}

  static String of(Object value) {
    var json = new StringBuilder();
    append(json, value);
    return json.toString();
  }

  private static void append(StringBuilder json, Object value) {
    if (value instanceof Double number) {
      json.append(Double.isFinite(number) ? number.toString() : "null");
    } else if (value instanceof List<?> items) {
      json.append('[');
      for (int at = 0; at < items.size(); at++) {
        append(json.append(at == 0 ? "" : ","), items.get(at));
      }
      json.append(']');
    } else if (value instanceof Map<?, ?> fields) {
      String separator = "";
      json.append('{');
      // Sorted, so that the same results give the same page.
      for (Map.Entry<?, ?> field : new TreeMap<Object, Object>(fields).entrySet()) {
        append(json.append(separator), field.getKey());
        append(json.append(':'), field.getValue());
        separator = ",";
      }
      json.append('}');
    } else {
      quote(json, value.toString());
    }
  }

  private static void quote(StringBuilder json, String text) {
    json.append('"');
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next < ' ' || next == '"' || next == '\\') {
        json.append("\\u").append(HexFormat.of().toHexDigits(next));
      } else {
        json.append(next);
      }
    }
    json.append('"');
  }
}
