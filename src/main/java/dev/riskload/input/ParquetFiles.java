package dev.riskload.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** A Parquet file, or a folder of them, as a list of row groups. Nested columns are ignored. */
public final class ParquetFiles implements Serializable {
  private static final long serialVersionUID = 1;

  private record Group(Location file, int index, long rowsBefore, long rows)
      implements Serializable {}

  private final Location location;
  private final Group[] groups;
  private final String[] names;

  ParquetFiles(Location location, List<Location> files) {
    this.location = location;
    List<Group> found = new ArrayList<>();
    List<String> header = List.of();
    for (Location file : files) {
      try (ParquetFileReader reader = open(file)) {
        header = flatFields(reader).map(Type::getName).toList();
        long before = 0;
        for (int index = 0; index < reader.getRowGroups().size(); index++) {
          long rows = reader.getRowGroups().get(index).getRowCount();
          if (rows > 0) {
            found.add(new Group(file, index, before, rows));
          }
          before += rows;
        }
      } catch (IOException | RuntimeException e) {
        throw unreadable(file, e);
      }
    }
    if (header.isEmpty()) {
      throw location.error(
          "there are no rows. Name a Parquet file, or a folder of them, that holds the data.");
    }
    groups = found.toArray(Group[]::new);
    names = header.toArray(String[]::new);
  }

  long cells() {
    return names.length * Arrays.stream(groups).mapToLong(Group::rows).sum();
  }

  /** All of it in memory. A row's line is its number within its file. */
  Table table() {
    Limits.requireSize(cells() / Math.max(1, names.length), names.length, location.place());
    List<Table.Row> rows = new ArrayList<>();
    for (Location file : Arrays.stream(groups).map(Group::file).distinct().toList()) {
      List<Group> own = Arrays.stream(groups).filter(group -> group.file.equals(file)).toList();
      read(own, List.of(names), (place, columns) -> rows.add(row(place.get(), columns)));
    }
    return Table.plain(header(), rows);
  }

  private static Table.Row row(Place place, List<ParquetColumn> columns) {
    return new Table.Row(place, columns.stream().map(ParquetColumn::nextText).toList());
  }

  /** Some numeric columns, a row group at a time. */
  LargeTable large(List<String> wanted) {
    var empty = Table.plain(header(), List.of());
    return new Large(this, wanted.stream().map(name -> names[empty.column(name)]).toList());
  }

  private record Large(ParquetFiles files, List<String> names) implements LargeTable {
    @Override
    public int parts() {
      return files.groups.length;
    }

    @Override
    public Place place() {
      return files.location.place();
    }

    @Override
    public List<String> header() {
      return List.of(files.names);
    }

    @Override
    public void read(int part, RowSink sink) {
      double[] values = new double[names.size()];
      ParquetFiles.read(
          List.of(files.groups[part]),
          names,
          (place, columns) -> {
            for (int i = 0; i < values.length; i++) {
              values[i] = columns.get(i).nextNumber();
              if (!Double.isFinite(values[i])) {
                String fault =
                    "column %s has no number in this row. Fill it in, or remove the row.";
                throw place.get().error(fault, Words.quote(names.get(i)));
              }
            }
            return sink.accept(values);
          });
    }
  }

  private Table.Row header() {
    return new Table.Row(location.place(), List.of(names));
  }

  /** Groups of one file. {@code use} takes a cell from each column, and says whether to go on. */
  private static void read(
      List<Group> groups,
      List<String> names,
      BiPredicate<Supplier<Place>, List<ParquetColumn>> use) {
    Location file = groups.get(0).file;
    try (ParquetFileReader reader = open(file)) {
      MessageType schema = request(reader, names::contains);
      for (Group group : groups) {
        ColumnReadStore store = decode(reader, schema, reader.readRowGroup(group.index));
        List<ParquetColumn> columns = new ArrayList<>();
        for (String name : names) {
          ColumnDescriptor descriptor = schema.getColumnDescription(new String[] {name});
          columns.add(new ParquetColumn(store.getColumnReader(descriptor)));
        }
        for (long row = 1; row <= group.rows; row++) {
          long line = group.rowsBefore + row;
          if (!use.test(() -> new Place(file.toString(), line), columns)) {
            return;
          }
        }
      }
    } catch (IOException | ParquetRuntimeException e) {
      throw unreadable(file, e);
    }
  }

  /** Limits a reader to the wanted columns, of those that hold one value a row. */
  public static MessageType request(ParquetFileReader reader, Predicate<String> wanted) {
    List<Type> fields = flatFields(reader).filter(field -> wanted.test(field.getName())).toList();
    var schema = new MessageType("table", fields);
    reader.setRequestedSchema(schema);
    return schema;
  }

  /** The requested columns of one row group. */
  public static ColumnReadStore decode(
      ParquetFileReader reader, MessageType schema, PageReadStore pages) {
    var converter = new DummyRecordConverter(schema).getRootConverter();
    return new ColumnReadStoreImpl(
        pages, converter, schema, reader.getFileMetaData().getCreatedBy());
  }

  private static Stream<Type> flatFields(ParquetFileReader reader) {
    return reader.getFileMetaData().getSchema().getFields().stream()
        .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED));
  }

  private static ParquetFileReader open(Location file) throws IOException {
    return ParquetFileReader.open(
        HadoopInputFile.fromPath(file.hadoopPath(), file.configuration()));
  }

  private static InputException unreadable(Location file, Exception cause) {
    return file.error(
        "this cannot be read as Parquet (%s). Write it again, with the same columns in every file.",
        Words.reason(cause));
  }
}
