package dev.riskload.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The examples on a page of the manual. */
final class Page {
  private Page() {}

  static List<String> examples(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)\n```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("docs", page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
