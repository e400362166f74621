import io.lienrisk.Assumptions;
import io.lienrisk.io.AssumptionsFile;
import io.lienrisk.spark.SparkCreditRisk;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Assesses a Parquet tape and writes the results as Parquet. */
public final class AssessTape {
  private AssessTape() {}

  public static void main(String[] args) {
    if (args.length < 2 || args.length > 3) {
      System.err.println("usage: AssessTape TAPE RESULTS [ASSUMPTIONS.toml]");
      System.exit(2);
    }
    Assumptions assumptions =
        args.length == 3 ? AssumptionsFile.read(Path.of(args[2])) : Assumptions.defaults();
    SparkSession spark = SparkSession.builder().appName("Assess a tape").getOrCreate();
    try {
      Dataset<Row> tape = spark.read().parquet(args[0]);
      SparkCreditRisk.assess(tape, assumptions).write().parquet(args[1]);

      long refused = spark.read().parquet(args[1]).where("error is not null").count();
      System.out.println("Rows refused: " + refused);
    } finally {
      spark.stop();
    }
  }
}
