package dev.svals.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** The columns of every Parquet file of the input. Spark itself looks at those of one file. */
final class ParquetFooters {
  /** The parts of a footer, which travels as arrays of text that every serializer knows. */
  private static final int FILE = 0;

  private static final int COLUMNS = 1;
  private static final int INDEX = 2;

  /** Each set of columns, and the first file that has it. */
  private final Map<Set<String>, String> layouts = new LinkedHashMap<>();

  private final Set<String> index = new LinkedHashSet<>();

  /** Reads the footers on the executors. */
  ParquetFooters(SparkSession spark, List<String> files) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    SerializableConfiguration configuration =
        new SerializableConfiguration(spark.sessionState().newHadoopConf());
    for (String[][] footer :
        context
            .parallelize(files, Math.min(files.size(), context.defaultParallelism()))
            .mapPartitions(some -> distinct(some, configuration.value()))
            .collect()) {
      layouts.putIfAbsent(new LinkedHashSet<>(List.of(footer[COLUMNS])), footer[FILE][0]);
      index.addAll(List.of(footer[INDEX]));
    }
  }

  /** Returns the columns in which pandas has stored an index. */
  Set<String> index() {
    return index;
  }

  /** Throws if a column of the matrix is in some files only. */
  void requireEverywhere(Predicate<String> wanted) {
    for (Map.Entry<Set<String>, String> one : layouts.entrySet()) {
      for (String column : one.getKey().stream().filter(wanted).toList()) {
        for (Map.Entry<Set<String>, String> other : layouts.entrySet()) {
          if (!other.getKey().contains(column)) {
            throw new IllegalArgumentException(
                "column '"
                    + column
                    + "' is in "
                    + one.getValue()
                    + ", but not in "
                    + other.getValue()
                    + "; --columns chooses the columns");
          }
        }
      }
    }
  }

  private static Iterator<String[][]> distinct(Iterator<String> files, Configuration configuration)
      throws IOException {
    Map<List<List<String>>, String[][]> footers = new LinkedHashMap<>();
    while (files.hasNext()) {
      String[][] footer = read(files.next(), configuration);
      footers.putIfAbsent(List.of(List.of(footer[COLUMNS]), List.of(footer[INDEX])), footer);
    }
    return footers.values().iterator();
  }

  private static String[][] read(String file, Configuration configuration) throws IOException {
    FileMetaData footer;
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(new Path(file), configuration))) {
      footer = reader.getFileMetaData();
    }
    List<String> index = new ArrayList<>();
    String pandas = footer.getKeyValueMetaData().getOrDefault("pandas", "{}");
    for (JsonNode level : new ObjectMapper().readTree(pandas).path("index_columns")) {
      if (level.isTextual()) { // A range is described by an object, and has no column.
        index.add(level.asText());
      }
    }
    return new String[][] {
      {file},
      footer.getSchema().getFields().stream().map(Type::getName).toArray(String[]::new),
      index.toArray(new String[0])
    };
  }
}
