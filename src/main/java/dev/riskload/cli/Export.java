package dev.riskload.cli;

import dev.riskload.input.InputException;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.output.store.TableQuery;
import java.io.BufferedOutputStream;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** A query's rows as a new file, which appears whole or not at all. */
record Export(TableQuery query, long limit, boolean verbatim, Consumer<String> warnings) {
  static final Place OPTION = Place.of("--export");

  /** Writes rows in one format. */
  interface Sink extends TableQuery.Sink {
    /** Returns what the user should know of the file. */
    Optional<String> finish() throws IOException;
  }

  void to(String target, PrintWriter out) throws IOException {
    if (target.equals("-")) {
      write(new CsvSink(checked(out), query.columns(), verbatim));
      return;
    }
    String extension = target.toLowerCase(Locale.ROOT).replaceFirst(".*\\.", "");
    if (!target.contains(".") || !List.of("csv", "xlsx").contains(extension)) {
      throw OPTION.error(Words.quote(target) + " does not show a format. End it in .csv or .xlsx.");
    }
    Path file = Location.of(target).localPath().orElse(null);
    if (file == null) {
      throw OPTION.error("%s is not on this machine. Name a local file.", target);
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw exists(target);
    }
    Path partial = file.resolveSibling(".riskload-" + UUID.randomUUID() + ".part");
    try {
      long rows;
      try (OutputStream stream = create(partial, target)) {
        rows = write(extension.equals("csv") ? csv(stream) : xlsx(stream));
      }
      Files.move(partial, file);
      out.println("Wrote " + Words.count(rows, "row") + " to " + target);
    } catch (FileAlreadyExistsException e) {
      throw exists(target);
    } finally {
      if (Files.exists(partial)) {
        Files.delete(partial);
      }
    }
  }

  private static OutputStream create(Path partial, String target) {
    try {
      return new BufferedOutputStream(Files.newOutputStream(partial));
    } catch (IOException e) {
      throw OPTION.error(
          "%s cannot be written. Name a file in a folder that exists and can be written to.",
          target);
    }
  }

  private static InputException exists(String target) {
    return OPTION.error(target + " exists, and was left alone. Name another file, or delete it.");
  }

  private Sink csv(OutputStream stream) throws IOException {
    var writer = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
    if (!verbatim) {
      // Without this mark, Excel reads UTF-8 in the machine's code page.
      writer.write('\uFEFF');
    }
    return new CsvSink(writer, query.columns(), verbatim);
  }

  private Sink xlsx(OutputStream stream) {
    return new XlsxSink(stream, query.name(), query.columns(), XlsxSink.EXCEL_ROWS);
  }

  private long write(Sink sink) throws IOException {
    TableQuery.Outcome outcome = query.stream(limit, sink);
    if (outcome.cut()) {
      warnings.accept("--limit left out the rows after the first " + outcome.rows() + ".");
    }
    sink.finish().ifPresent(warnings);
    return outcome.rows();
  }

  /** A {@link PrintWriter} keeps quiet about a full disk or a closed pipe. */
  static void requireOpen(PrintWriter out) throws IOException {
    if (out.checkError()) {
      throw new IOException("standard output is closed or full");
    }
  }

  private static Writer checked(PrintWriter target) {
    return new FilterWriter(target) {
      @Override
      public void write(char[] text, int offset, int length) throws IOException {
        super.write(text, offset, length);
        requireOpen(target);
      }
    };
  }
}
